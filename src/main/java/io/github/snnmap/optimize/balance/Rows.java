package io.github.snnmap.optimize.balance;

/**
 * Arithmetic on rows that hold a value for each step. The JIT vectorises only short loops that use one index for all arrays
 * and add nothing up, so each loop here does one small thing.
 */
final class Rows {
    private Rows() {}

    /** Writes one row of a flat table, times a factor and plus a constant, in the units of each step. */
    static void scale(float[] table, int number, float factor, float constant, float[] units, float[] row) {
        System.arraycopy(table, number * row.length, row, 0, row.length);
        for (int i = 0; i < row.length; i++) {
            row[i] = (row[i] * factor + constant) * units[i];
        }
    }

    static void add(float[] row, float[] other) {
        for (int i = 0; i < row.length; i++) {
            row[i] += other[i];
        }
    }

    static void subtract(float[] row, float[] other) {
        for (int i = 0; i < row.length; i++) {
            row[i] -= other[i];
        }
    }

    static void sum(float[] first, float[] second, float[] result) {
        for (int i = 0; i < result.length; i++) {
            result[i] = first[i] + second[i];
        }
    }

    static void replace(float[] sums, float[] before, float[] after, float[] result) {
        for (int i = 0; i < result.length; i++) {
            result[i] = sums[i] + (after[i] - before[i]);
        }
    }

    static void difference(float[] first, float[] second, float[] result) {
        for (int i = 0; i < result.length; i++) {
            result[i] = first[i] - second[i];
        }
    }

    /** Writes the sum of two rows' values, each squared 4 to 6 times, but never so small that it is denormal and slow. */
    static void powers(float[] first, float[] second, int squarings, float[] result, float[] scratch) {
        powers(first, squarings, result);
        powers(second, squarings, scratch);
        add(result, scratch);
    }

    static void powers(float[] row, int squarings, float[] result) {
        for (int i = 0; i < result.length; i++) {
            float power = eighth(row[i]);
            result[i] = power * power + 1e-7f;
        }
        for (int done = 4; done < squarings; done++) {
            for (int i = 0; i < result.length; i++) {
                result[i] *= result[i];
            }
        }
    }

    private static float eighth(float value) {
        float power = value * value + 1e-4f;
        power *= power;
        return power * power;
    }

    /** Undoes that many squarings. Rounding may have left a value just below 0. */
    static void roots(float[] row, int squarings) {
        for (int i = 0; i < row.length; i++) {
            row[i] = (float) Math.sqrt((float) Math.sqrt(Math.abs(row[i])));
        }
        for (int done = 2; done < squarings; done++) {
            for (int i = 0; i < row.length; i++) {
                row[i] = (float) Math.sqrt(row[i]);
            }
        }
    }

    /** Overwrites {@code row}. */
    static float dot(float[] weights, float[] row) {
        for (int i = 0; i < row.length; i++) {
            row[i] *= weights[i];
        }
        return total(row);
    }

    /** In several sums, since each addition has to wait for the one before. */
    private static float total(float[] row) {
        float first = 0;
        float second = 0;
        int i = 0;
        for (; i + 7 < row.length; i += 8) {
            first += (row[i] + row[i + 1]) + (row[i + 2] + row[i + 3]);
            second += (row[i + 4] + row[i + 5]) + (row[i + 6] + row[i + 7]);
        }
        for (; i < row.length; i++) {
            first += row[i];
        }
        return first + second;
    }
}

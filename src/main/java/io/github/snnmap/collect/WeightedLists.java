package io.github.snnmap.collect;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/** A sparse matrix by rows: {@link IntLists} with a weight on each item. Rows are ascending. Immutable. */
public final class WeightedLists {
    private final IntLists lists;
    private final double[] weights;

    public WeightedLists(IntLists lists, double[] weights) {
        this.lists = lists;
        this.weights = weights;
    }

    /** Adds up the entries of one row. */
    @FunctionalInterface
    public interface RowSource {
        void fill(int row, SparseSums entries);
    }

    public static WeightedLists build(int rows, int columns, RowSource source) {
        int[] starts = new int[rows + 1];
        int[] items = new int[rows];
        double[] weights = new double[rows];
        SparseSums entries = new SparseSums(columns);
        for (int row = 0; row < rows; row++) {
            source.fill(row, entries);
            entries.sortKeys();
            starts[row + 1] = starts[row] + entries.size();
            if (starts[row + 1] > items.length) {
                items = IntArrays.grow(items, starts[row + 1]);
                weights = Arrays.copyOf(weights, items.length);
            }
            entries.drainTo(items, weights, starts[row]);
        }
        return new WeightedLists(
                new IntLists(starts, IntArrays.trim(items, starts[rows])), DoubleArrays.trim(weights, starts[rows]));
    }

    public IntLists lists() {
        return lists;
    }

    public int count() {
        return lists.count();
    }

    public int start(int row) {
        return lists.start(row);
    }

    public int end(int row) {
        return lists.end(row);
    }

    public int size(int row) {
        return lists.size(row);
    }

    public int item(int position) {
        return lists.item(position);
    }

    public double weight(int position) {
        return weights[position];
    }

    public double rowSum(int row) {
        double sum = 0;
        for (int at = start(row); at < end(row); at++) {
            sum += weights[at];
        }
        return sum;
    }

    public void addRowTo(int row, SparseSums sums) {
        for (int at = start(row); at < end(row); at++) {
            sums.add(item(at), weights[at]);
        }
    }

    public WeightedLists transposed(int columns) {
        IntLists flipped = lists.transposed(columns);
        int[] next = new int[columns];
        Arrays.setAll(next, flipped::start);
        double[] flippedWeights = new double[weights.length];
        for (int at = 0; at < weights.length; at++) {
            flippedWeights[next[lists.item(at)]++] = weights[at];
        }
        return new WeightedLists(flipped, flippedWeights);
    }

    /** This square matrix plus its transpose. */
    public WeightedLists symmetric() {
        WeightedLists flipped = transposed(count());
        return build(count(), count(), (row, entries) -> {
            addRowTo(row, entries);
            flipped.addRowTo(row, entries);
        });
    }
}

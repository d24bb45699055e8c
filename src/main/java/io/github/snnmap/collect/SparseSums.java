package io.github.snnmap.collect;

import java.util.Arrays;

/** Sums by key, for few keys out of many; clearing costs only the keys that were touched. */
public final class SparseSums {
    /** Sorting a key takes as long as looking at this many. */
    private static final int SCANNED_PER_SORTED = 32;

    private final double[] sums;
    private final boolean[] touched;
    private final int[] keys;
    private int size;

    public SparseSums(int keyCount) {
        sums = new double[keyCount];
        touched = new boolean[keyCount];
        keys = new int[keyCount];
    }

    public void add(int key, double amount) {
        if (!touched[key]) {
            touched[key] = true;
            keys[size++] = key;
        }
        sums[key] += amount;
    }

    public int size() {
        return size;
    }

    /** The touched keys, in the order of their first touch unless sorted since. */
    public int key(int index) {
        return keys[index];
    }

    public double sum(int key) {
        return sums[key];
    }

    public void sortKeys() {
        if (size < 2 || size < touched.length / SCANNED_PER_SORTED) {
            Arrays.sort(keys, 0, size);
            return;
        }
        for (int key = 0, found = 0; found < size; key++) {
            keys[found] = key;
            found += touched[key] ? 1 : 0;
        }
    }

    /** Writes the keys and their sums from a position on, and clears them. */
    void drainTo(int[] keysOut, double[] sumsOut, int first) {
        for (int i = 0; i < size; i++) {
            keysOut[first + i] = keys[i];
            sumsOut[first + i] = sums[keys[i]];
        }
        clear();
    }

    public void clear() {
        for (int i = 0; i < size; i++) {
            sums[keys[i]] = 0;
            touched[keys[i]] = false;
        }
        size = 0;
    }
}

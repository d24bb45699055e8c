package io.github.snnmap.collect;

import java.util.Arrays;

/** Sums by key, for few keys out of many; clearing costs only the keys that were touched. */
public final class SparseSums {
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
        Arrays.sort(keys, 0, size);
    }

    public void clear() {
        for (int i = 0; i < size; i++) {
            sums[keys[i]] = 0;
            touched[keys[i]] = false;
        }
        size = 0;
    }
}

package io.github.snnmap.collect;

import java.util.Arrays;

/** A binary heap over the ids below a bound, whose keys can be raised. Equal keys pop in a fixed order. */
public final class MaxHeap {
    private static final int ABSENT = -1;

    private final int[] ids;
    private final double[] keys;
    private final int[] positions;
    private int size;

    public MaxHeap(int idCount) {
        ids = new int[idCount];
        keys = new double[idCount];
        positions = new int[idCount];
        Arrays.fill(positions, ABSENT);
    }

    public boolean isEmpty() {
        return size == 0;
    }

    /** The key of an id, or 0 if it is not in the heap. */
    public double key(int id) {
        return positions[id] == ABSENT ? 0 : keys[positions[id]];
    }

    /** Inserts the id, or gives it this key if that is higher than its own. */
    public void raise(int id, double key) {
        int at = positions[id];
        if (at == ABSENT) {
            at = size++;
        } else if (keys[at] >= key) {
            return;
        }
        while (at > 0 && keys[(at - 1) >> 1] < key) {
            int parent = (at - 1) >> 1;
            put(at, ids[parent], keys[parent]);
            at = parent;
        }
        put(at, id, key);
    }

    public int peek() {
        return ids[0];
    }

    public int pop() {
        int top = ids[0];
        size--;
        int id = ids[size];
        double key = keys[size];
        int at = 0;
        for (int child = 1; child < size; child = 2 * at + 1) {
            if (child + 1 < size && keys[child + 1] > keys[child]) {
                child++;
            }
            if (keys[child] <= key) {
                break;
            }
            put(at, ids[child], keys[child]);
            at = child;
        }
        put(at, id, key);
        positions[top] = ABSENT;
        return top;
    }

    public void clear() {
        for (int at = 0; at < size; at++) {
            positions[ids[at]] = ABSENT;
        }
        size = 0;
    }

    private void put(int at, int id, double key) {
        ids[at] = id;
        keys[at] = key;
        positions[id] = at;
    }
}

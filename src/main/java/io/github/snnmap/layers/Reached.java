package io.github.snnmap.layers;

import io.github.snnmap.collect.SetTable;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** A list of elements or neurons, into which a link can write many at once with no check for each. */
public final class Reached extends IntArrayList {
    private static final long serialVersionUID = 1L;

    Reached() {
        // A list without an array of its own ignores small requests for room.
        super(DEFAULT_INITIAL_CAPACITY);
    }

    /** The array behind the list, with room for this many more after {@link #size}. {@link #endAt} must follow. */
    int[] room(int more) {
        if (a.length - size < more) {
            ensureCapacity((int) Math.min(SetTable.MAX_ITEMS, Math.max((long) size + more, 3L * size / 2)));
        }
        return a;
    }

    void endAt(int newSize) {
        size = newSize;
    }

    void addShifted(Reached other, int offset) {
        int[] items = room(other.size);
        for (int i = 0; i < other.size; i++) {
            items[size + i] = other.a[i] + offset;
        }
        size += other.size;
    }
}

package io.github.snnmap.collect;

import io.github.snnmap.run.Rng;
import java.util.Arrays;

/**
 * Many lists of ints in one array: list {@code i} is {@code item(start(i))} up to {@code item(end(i) - 1)}.
 * Immutable; it owns the arrays that it is given.
 */
public final class IntLists {
    private final int[] starts;
    private final int[] items;

    /** {@code starts} has one entry more than there are lists. */
    public IntLists(int[] starts, int[] items) {
        this.starts = starts;
        this.items = items;
    }

    /** List {@code k} holds, in ascending order, each index whose key is {@code k}. */
    public static IntLists groupedBy(int[] keys, int keyCount) {
        int[] starts = startsFor(keys, keys.length, keyCount);
        int[] next = starts.clone();
        int[] items = new int[keys.length];
        for (int index = 0; index < keys.length; index++) {
            items[next[keys[index]]++] = index;
        }
        return new IntLists(starts, items);
    }

    public int count() {
        return starts.length - 1;
    }

    public int start(int list) {
        return starts[list];
    }

    public int end(int list) {
        return starts[list + 1];
    }

    public int size(int list) {
        return starts[list + 1] - starts[list];
    }

    public int item(int position) {
        return items[position];
    }

    public int totalSize() {
        return starts[starts.length - 1];
    }

    public int[] toArray(int list) {
        return Arrays.copyOfRange(items, start(list), end(list));
    }

    public int longestSize() {
        int longest = 0;
        for (int list = 0; list < count(); list++) {
            longest = Math.max(longest, size(list));
        }
        return longest;
    }

    /**
     * Writes {@code table[item]} for each item of a list into {@code values}, and returns their number. In a loop of their
     * own the cache misses overlap; in one that also stores by the value found, each waits for the one before.
     */
    public int lookUp(int list, int[] table, int[] values) {
        int start = starts[list];
        int size = size(list);
        for (int i = 0; i < size; i++) {
            values[i] = table[items[start + i]];
        }
        return size;
    }

    /** The lists with {@code table[item]} in place of each item. */
    public IntLists mapped(int[] table) {
        return new IntLists(starts, lookedUp(items, totalSize(), table));
    }

    /** A new array with {@code table[key]} for each of the first {@code length} keys. */
    public static int[] lookedUp(int[] keys, int length, int[] table) {
        int[] values = new int[length];
        for (int i = 0; i < length; i++) {
            values[i] = table[keys[i]];
        }
        return values;
    }

    /** The position of {@code value} in an ascending list, or a negative number. */
    public int find(int list, int value) {
        return Arrays.binarySearch(items, start(list), end(list), value);
    }

    public boolean areEqual(int list, int other) {
        return size(list) == size(other) && sameItems(items, start(list), items, start(other), size(list));
    }

    /** On JDK 17, {@link Arrays#equals} reads the wrong memory for a range that starts 2 GiB or more into an array. */
    static boolean sameItems(int[] first, int from, int[] second, int secondFrom, int length) {
        if (Math.max(from, secondFrom) < 1 << 28) {
            return Arrays.equals(first, from, from + length, second, secondFrom, secondFrom + length);
        }
        int same = 0;
        while (same < length && first[from + same] == second[secondFrom + same]) {
            same++;
        }
        return same == length;
    }

    public long hash(int list) {
        return hash(items, start(list), end(list));
    }

    static long hash(int[] values, int from, int to) {
        long hash = (long) to - from;
        for (int at = from; at < to; at++) {
            hash = hash * 0x9E3779B1L + values[at];
        }
        return Rng.mix(hash);
    }

    /** For each value below {@code valueCount}, the lists that hold it, in ascending order. */
    public IntLists transposed(int valueCount) {
        int[] newStarts = startsFor(items, totalSize(), valueCount);
        int[] next = newStarts.clone();
        int[] newItems = new int[totalSize()];
        int[] positions = new int[longestSize()];
        for (int list = 0; list < count(); list++) {
            int start = starts[list];
            int size = size(list);
            // Two loops, for the reason given at lookUp.
            for (int i = 0; i < size; i++) {
                positions[i] = next[items[start + i]]++;
            }
            for (int i = 0; i < size; i++) {
                newItems[positions[i]] = list;
            }
        }
        return new IntLists(newStarts, newItems);
    }

    private static int[] startsFor(int[] keys, int length, int keyCount) {
        int[] starts = new int[keyCount + 1];
        for (int i = 0; i < length; i++) {
            starts[keys[i] + 1]++;
        }
        for (int key = 0; key < keyCount; key++) {
            starts[key + 1] += starts[key];
        }
        return starts;
    }
}

package io.github.snnmap.collect;

import io.github.snnmap.text.UserException;
import io.github.snnmap.text.Words;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;

/** Numbers sets of ints so that equal sets get one number and are stored once. */
public final class SetTable {
    /** The most items that all distinct sets together can hold: what one Java array does. */
    public static final int MAX_ITEMS = Integer.MAX_VALUE - 16;

    private static final int EMPTY_SLOT = 0;
    private static final int SHORT_SET = 40;

    private final IntArrayList starts = IntArrayList.of(0);
    private final IntArrayList hashes = new IntArrayList();
    private int[] items = new int[64];
    private int[] slots = new int[64];
    private int latest = -1;
    private int[] unsorted = {};
    private final int[] byteStarts = new int[(1 << Byte.SIZE) + 1];

    public int count() {
        return hashes.size();
    }

    public int size(int set) {
        return starts.getInt(set + 1) - starts.getInt(set);
    }

    public int totalSize() {
        return starts.getInt(count());
    }

    /** The number, if sets may hold that many items in all. */
    public static int requireRoomFor(long items) {
        if (items > MAX_ITEMS) {
            throw new UserException("The network's distinct destination sets hold more than " + Words.count(MAX_ITEMS)
                    + " neurons in all, which is the limit. Split the network and map its pieces one by one.");
        }
        return (int) items;
    }

    /** Makes room for this many items in all, which spares the copies of growing. */
    public void reserve(int totalItems) {
        if (totalItems > items.length) {
            items = Arrays.copyOf(items, totalItems);
        }
    }

    /** The number of the set of the first {@code length} values. They may repeat, and are reordered in place. */
    public int intern(int[] values, int length) {
        // Runs of one set are the common case, and comparing is far faster than hashing.
        if (latest >= 0 && holds(latest, values, length)) {
            return latest;
        }
        int size = sortDistinct(values, length);
        int hash = (int) IntLists.hash(values, 0, size);
        int slot = hash & (slots.length - 1);
        for (; slots[slot] != EMPTY_SLOT; slot = (slot + 1) & (slots.length - 1)) {
            int set = slots[slot] - 1;
            if (hashes.getInt(set) == hash && holds(set, values, size)) {
                latest = set;
                return set;
            }
        }
        latest = count();
        slots[slot] = latest + 1;
        append(values, size, hash);
        return latest;
    }

    /** The places in a set of the first {@code length} values, which it must all hold. They are reordered in place. */
    public BitSet placesOf(int set, int[] values, int length) {
        BitSet places = new BitSet(size(set));
        int start = starts.getInt(set);
        for (int i = 0, at = start, size = sortDistinct(values, length); i < size; i++) {
            while (items[at] != values[i]) {
                at++;
            }
            places.set(at - start);
        }
        return places;
    }

    /** The sets, each ascending. The table must not be used afterwards. */
    public IntLists toLists() {
        int total = starts.getInt(count());
        boolean wasteful = items.length - total > total / 8;
        if (wasteful) {
            items = Arrays.copyOf(items, total);
        }
        return new IntLists(starts.toIntArray(), items);
    }

    private boolean holds(int set, int[] values, int length) {
        return size(set) == length && IntLists.sameItems(items, starts.getInt(set), values, 0, length);
    }

    private void append(int[] values, int size, int hash) {
        int start = starts.getInt(count());
        long end = requireRoomFor((long) start + size);
        if (end > items.length) {
            reserve((int) Math.min(MAX_ITEMS, end + end / 2));
        }
        System.arraycopy(values, 0, items, start, size);
        starts.add((int) end);
        hashes.add(hash);
        if (count() > slots.length / 2) {
            rehash();
        }
    }

    private void rehash() {
        slots = new int[slots.length * 2];
        for (int set = 0; set < count(); set++) {
            int slot = hashes.getInt(set) & (slots.length - 1);
            while (slots[slot] != EMPTY_SLOT) {
                slot = (slot + 1) & (slots.length - 1);
            }
            slots[slot] = set + 1;
        }
    }

    private int sortDistinct(int[] values, int length) {
        int ascending = Math.min(1, length);
        while (ascending < length && values[ascending - 1] < values[ascending]) {
            ascending++;
        }
        if (ascending == length) {
            return length;
        }
        sort(values, length);
        int size = 1;
        for (int i = 1; i < length; i++) {
            if (values[i] != values[size - 1]) {
                values[size++] = values[i];
            }
        }
        return size;
    }

    /** Comparing mispredicts every other branch, so all but short sets are sorted by their bytes. No value is negative. */
    private void sort(int[] values, int length) {
        if (length < SHORT_SET) {
            for (int i = 1; i < length; i++) {
                int value = values[i];
                int at = i;
                for (; at > 0 && values[at - 1] > value; at--) {
                    values[at] = values[at - 1];
                }
                values[at] = value;
            }
            return;
        }
        unsorted = IntArrays.grow(unsorted, length, 0);
        for (int shift = 0, higher = 1; higher != 0; shift += Byte.SIZE) {
            System.arraycopy(values, 0, unsorted, 0, length);
            higher = sortByByte(values, length, shift) >>> Byte.SIZE;
        }
    }

    /** Returns the bits from {@code shift} on that any value has. */
    private int sortByByte(int[] values, int length, int shift) {
        Arrays.fill(byteStarts, 0);
        int bits = 0;
        for (int i = 0; i < length; i++) {
            bits |= unsorted[i];
            byteStarts[(unsorted[i] >>> shift & 0xff) + 1]++;
        }
        for (int digit = 1; digit < byteStarts.length; digit++) {
            byteStarts[digit] += byteStarts[digit - 1];
        }
        for (int i = 0; i < length; i++) {
            values[byteStarts[unsorted[i] >>> shift & 0xff]++] = unsorted[i];
        }
        return bits >>> shift;
    }
}

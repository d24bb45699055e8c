package io.github.snnmap.partition;

import io.github.snnmap.collect.IntLists;
import io.github.snnmap.collect.MaxHeap;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Wiring;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.stream.IntStream;

/**
 * The order in which {@link OverlapPartitioner} visits sets: by rate times the pins on the open core over the pins yet
 * to assign, and by size while the open core touches none.
 */
final class AxonQueue {
    // The fields of a set lie side by side, since sets are touched in no order and each touch is a cache miss.
    private static final int FIELDS = 4;
    private static final int WAITING = 0;
    private static final int HITS = 1;
    private static final int FLAGS = 2;
    private static final int TOP_RATE = 3;

    private static final int VISITED = 1;
    private static final int STALE = 2;
    private static final int TOP_SOURCE_ASSIGNED = 4;
    private static final int TOP_SOURCE_HERE = 8;
    private static final int TOUCHED = 16;

    private final Network network;
    private final int[] state;
    private final int[] topAxon;
    private final int[] bySize;
    private final MaxHeap heap;
    private final IntArrayList stale = new IntArrayList();
    private final IntArrayList touched = new IntArrayList();
    private final double[] priorities = new double[256];
    private int nextBySize;

    AxonQueue(Network network) {
        this.network = network;
        Wiring wiring = network.listSynapses();
        state = new int[Math.multiplyExact(FIELDS, wiring.setCount())];
        topAxon = new int[wiring.setCount()];
        int[] negatedSizes = new int[wiring.setCount()];
        IntLists axons = wiring.setAxons();
        for (int set = 0; set < wiring.setCount(); set++) {
            int top = axons.item(axons.start(set));
            for (int at = axons.start(set); at < axons.end(set); at++) {
                top = network.rate(axons.item(at)) > network.rate(top) ? axons.item(at) : top;
            }
            topAxon[set] = top;
            state[FIELDS * set + TOP_RATE] = Float.floatToRawIntBits((float) network.rate(top));
            state[FIELDS * set + WAITING] = wiring.destinations().size(set);
            negatedSizes[set] = -wiring.destinations().size(set);
        }
        bySize = IntStream.range(0, wiring.setCount()).toArray();
        IntArrays.radixSortIndirect(bySize, negatedSizes, true);
        heap = new MaxHeap(wiring.setCount());
    }

    /** Takes the next set. There must be one. */
    int next() {
        // Rated in batches, apart from the heap's branches, so that the cache misses overlap.
        for (int from = 0; from < stale.size(); from += priorities.length) {
            int count = Math.min(priorities.length, stale.size() - from);
            for (int i = 0; i < count; i++) {
                priorities[i] = rerate(stale.getInt(from + i));
            }
            for (int i = 0; i < count; i++) {
                heap.raise(stale.getInt(from + i), priorities[i]);
            }
        }
        stale.clear();
        while ((state[FIELDS * bySize[nextBySize] + FLAGS] & VISITED) != 0) {
            nextBySize++;
        }
        int set = heap.isEmpty() ? bySize[nextBySize] : heap.pop();
        state[FIELDS * set + FLAGS] |= VISITED;
        return set;
    }

    boolean hasUnassignedDestinations(int set) {
        return state[FIELDS * set + WAITING] > 0;
    }

    /** {@code count} neurons, each in all the sets of one list, have joined the open core. */
    void destinationsAssigned(IntLists sets, int list, int count) {
        // The first loop has no branch, so its cache misses overlap.
        for (int at = sets.start(list), end = sets.end(list); at < end; at++) {
            state[FIELDS * sets.item(at) + WAITING] -= count;
            state[FIELDS * sets.item(at) + HITS] += count;
        }
        for (int at = sets.start(list), end = sets.end(list); at < end; at++) {
            int set = sets.item(at);
            if ((state[FIELDS * set + FLAGS] & (VISITED | STALE)) == 0) {
                touch(set, STALE);
                stale.add(set);
            }
        }
    }

    void sourceAssigned(int axon) {
        int set = network.listSynapses().setOf(axon);
        int at = FIELDS * set;
        if ((state[at + FLAGS] & VISITED) == 0) {
            touch(set, axon == topAxon[set] ? TOP_SOURCE_ASSIGNED | TOP_SOURCE_HERE : 0);
            if (state[at + WAITING] > 0) {
                heap.raise(set, network.rate(axon) * (state[at + HITS] + 1) / state[at + WAITING]);
            }
        }
    }

    /** Forgets the open core. */
    void flush() {
        for (int i = 0; i < touched.size(); i++) {
            state[FIELDS * touched.getInt(i) + HITS] = 0;
            state[FIELDS * touched.getInt(i) + FLAGS] &= VISITED | TOP_SOURCE_ASSIGNED;
        }
        touched.clear();
        stale.clear();
        heap.clear();
    }

    private void touch(int set, int flags) {
        if ((state[FIELDS * set + FLAGS] & TOUCHED) == 0) {
            touched.add(set);
        }
        state[FIELDS * set + FLAGS] |= TOUCHED | flags;
    }

    private double rerate(int set) {
        int at = FIELDS * set;
        int flags = state[at + FLAGS];
        state[at + FLAGS] = flags & ~STALE;
        int hits = state[at + HITS] + ((flags & TOP_SOURCE_HERE) == 0 ? 0 : 1);
        int waiting = state[at + WAITING] + ((flags & TOP_SOURCE_ASSIGNED) == 0 ? 1 : 0);
        return (double) Float.intBitsToFloat(state[at + TOP_RATE]) * hits / Math.max(1, waiting);
    }
}

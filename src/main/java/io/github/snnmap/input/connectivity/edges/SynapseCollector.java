package io.github.snnmap.input.connectivity.edges;

import io.github.snnmap.collect.SetTable;
import io.github.snnmap.network.NetworkBuilder;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Gathers synapses that come in any order, at about four bytes each, and hands them over as one axon a source. */
public final class SynapseCollector {
    private static final int[] NONE = {};
    /** Synapses are stored in batches: unordered sources miss the cache, and in a tight loop those misses overlap. */
    private static final int BATCH = 1 << 12;

    private final int[] pending = new int[2 * BATCH];
    private int pendingSize;
    private int[][] destinations = new int[0][];
    private int[] sizes = new int[0];

    public void add(int source, int destination) {
        pending[pendingSize++] = source;
        pending[pendingSize++] = destination;
        if (pendingSize == pending.length) {
            storePending();
        }
    }

    private void storePending() {
        for (int at = 0; at < pendingSize; at += 2) {
            store(pending[at], pending[at + 1]);
        }
        pendingSize = 0;
    }

    private void store(int source, int destination) {
        if (source >= sizes.length) {
            int known = sizes.length;
            sizes = Arrays.copyOf(sizes, Math.max(source + 1, known + known / 2));
            destinations = Arrays.copyOf(destinations, sizes.length);
            Arrays.fill(destinations, known, sizes.length, NONE);
        }
        int size = sizes[source];
        // The contacts of one pair usually come in a run, and are one synapse.
        if (size > 0 && destinations[source][size - 1] == destination) {
            return;
        }
        if (size == destinations[source].length) {
            destinations[source] = Arrays.copyOf(destinations[source], size + size / 2 + 4);
        }
        destinations[source][sizes[source]++] = destination;
    }

    /** The synapses so far; a pair that was added twice may count twice. */
    public long size() {
        storePending();
        return IntStream.of(sizes).asLongStream().sum();
    }

    /** Appends a source's destinations, each raised by {@code offset}. */
    public void addDestinations(int source, int offset, IntArrayList into) {
        storePending();
        for (int i = 0; source < sizes.length && i < sizes[source]; i++) {
            into.add(offset + destinations[source][i]);
        }
    }

    /** Moves everything into the builder. The functions take the numbers that {@link #add} was given. */
    public void drainInto(
            NetworkBuilder builder,
            IntUnaryOperator sourceOf,
            IntUnaryOperator destinationOf,
            IntToDoubleFunction rateOf) {
        storePending();
        builder.expectDestinations((int) Math.min(SetTable.MAX_ITEMS, size()));
        for (int source = 0; source < sizes.length; source++) {
            int[] own = destinations[source];
            destinations[source] = NONE;
            for (int i = 0; i < sizes[source]; i++) {
                own[i] = destinationOf.applyAsInt(own[i]);
            }
            if (sizes[source] > 0) {
                builder.addAxon(
                        sourceOf.applyAsInt(source),
                        builder.destinationSet(own, sizes[source]),
                        rateOf.applyAsDouble(source));
            }
        }
    }
}

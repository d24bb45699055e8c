package io.github.snnmap.input.edges;

import io.github.snnmap.collect.SetTable;
import io.github.snnmap.network.NetworkBuilder;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Gathers synapses that come in any order, at about four bytes each, and hands them over as one axon a source. */
public final class SynapseCollector {
    private static final int[] NONE = {};

    private int[][] destinations = new int[0][];
    private int[] sizes = new int[0];

    public void add(int source, int destination) {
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

    /** Moves everything into the builder. Both functions take the numbers that {@link #add} was given. */
    public void drainInto(NetworkBuilder builder, IntUnaryOperator neuronOf, IntToDoubleFunction rateOf) {
        builder.expectDestinations((int)
                Math.min(SetTable.MAX_ITEMS, IntStream.of(sizes).asLongStream().sum()));
        for (int source = 0; source < sizes.length; source++) {
            int[] own = destinations[source];
            destinations[source] = NONE;
            for (int i = 0; i < sizes[source]; i++) {
                own[i] = neuronOf.applyAsInt(own[i]);
            }
            if (sizes[source] > 0) {
                builder.addAxon(
                        neuronOf.applyAsInt(source),
                        builder.destinationSet(own, sizes[source]),
                        rateOf.applyAsDouble(source));
            }
        }
    }
}

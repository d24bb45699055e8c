package io.github.snnmap.chip.nengo;

import io.github.snnmap.collect.IntLists;
import io.github.snnmap.layers.Connection;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Synapses;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One connection in Nengo, between two of the network's senders.
 *
 * @param kernel null for a matrix, which takes only those sources that have a weight
 */
record NengoConnection(
        int from, int to, long synapses, @Nullable SharedKernel kernel) {
    private record FromTo(int from, int to) {}

    /** By target, and then by source. A kernel counts even if all its weights are zero. */
    static List<NengoConnection> of(Network network) {
        Map<FromTo, Long> synapses =
                new TreeMap<>(Comparator.comparingInt(FromTo::to).thenComparingInt(FromTo::from));
        Synapses stored = network.synapses();
        IntLists axons = stored.setAxons();
        int[] populationOf = IntStream.range(0, network.neuronCount())
                .map(network::populationIndexOf)
                .toArray();
        stored.tally(populationOf, network.populations().size(), (set, targets, weights, size) -> {
            for (int at = axons.start(set); at < axons.end(set); at++) {
                int from = network.populationIndexOf(stored.source(axons.item(at)));
                for (int i = 0; i < size; i++) {
                    synapses.merge(new FromTo(from, targets[i]), (long) weights[i], Long::sum);
                }
            }
        });
        Map<FromTo, SharedKernel> kernels = new HashMap<>();
        for (Connection connection : NengoLoihi.connections(network)) {
            FromTo ends = new FromTo(connection.from(), connection.to());
            SharedKernel.of(network, connection).ifPresent(kernel -> {
                kernels.put(ends, kernel);
                synapses.putIfAbsent(ends, 0L);
            });
        }
        return synapses.entrySet().stream()
                .map(entry -> new NengoConnection(
                        entry.getKey().from(), entry.getKey().to(), entry.getValue(), kernels.get(entry.getKey())))
                .toList();
    }
}

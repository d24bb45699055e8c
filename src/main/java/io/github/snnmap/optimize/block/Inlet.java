package io.github.snnmap.optimize.block;

import io.github.snnmap.layers.Architecture;
import io.github.snnmap.layers.Connection;
import io.github.snnmap.layers.geometry.PooledSources;
import io.github.snnmap.mapping.Cut;
import io.github.snnmap.network.Network;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/**
 * The synapses from one population into another.
 *
 * @param from the source's place among the network's senders
 * @param hearings one for each path
 * @param tariff what counts against the limits
 * @param listedWork of pricing one cut; 0 where the layers do that
 * @param overstates whether the paths are only a bound on the synapses, which a list would give exactly
 */
record Inlet(
        int from,
        List<Function<Cut, Pricing.Hearing>> hearings,
        BlockPricing.Tariff tariff,
        int listedWork,
        boolean overstates) {
    /** The inlets of each population. Those that the layers only bound are listed if their target is one of {@code exactly}. */
    static List<List<Inlet>> of(Network network, BlockPricing pricing, IntPredicate exactly) {
        int onChip = network.populations().size();
        List<List<Inlet>> inlets =
                Stream.<List<Inlet>>generate(ArrayList::new).limit(onChip).toList();
        Map<Integer, Map<Integer, PooledSources>> toList = new TreeMap<>();
        for (Connection connection :
                network.architecture().map(Architecture::connections).orElse(List.of())) {
            BlockPricing.Tariff tariff = pricing.of(network, connection);
            boolean overstates = !connection.isExact() && !tariff.chargesZeros();
            if (connection.paths().isEmpty() || (overstates && exactly.test(connection.to()))) {
                toList.computeIfAbsent(connection.from(), key -> new TreeMap<>())
                        .put(connection.to(), connection.pooling());
            } else {
                inlets.get(connection.to())
                        .add(new Inlet(
                                connection.from(),
                                connection.paths().stream()
                                        .map(path -> ProductPricing.of(connection, path))
                                        .toList(),
                                tariff,
                                0,
                                overstates));
            }
        }
        for (int from = 0; from < network.senders().size(); from++) {
            int source = from;
            Map<Integer, PooledSources> wanted = toList.getOrDefault(from, Map.of());
            boolean layerless = network.architecture().isEmpty();
            if (layerless || !wanted.isEmpty()) {
                BlockPricing.Tariff tariff = pricing.ofListed(network, from);
                ListedSynapses.from(
                                network,
                                from,
                                whole(network, from),
                                to -> layerless ? PooledSources.NONE : wanted.get(to))
                        .forEach((to, listed) -> inlets.get(to)
                                .add(new Inlet(source, List.of(listed::on), tariff, listed.size(), false)));
            }
        }
        return inlets;
    }

    /** A sender as one block. */
    static Cut whole(Network network, int sender) {
        return Cut.of(network.blockedShape(sender), network.blockedShape(sender));
    }
}

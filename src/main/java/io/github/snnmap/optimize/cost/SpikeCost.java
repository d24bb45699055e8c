package io.github.snnmap.optimize.cost;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.hardware.PacketCost;
import io.github.snnmap.metrics.Metrics;
import org.jspecify.annotations.Nullable;

/**
 * What a spike costs while neurons move.
 *
 * @param packets paid for each other core that it reaches
 * @param tree under multicast, paid for the hops of its tree
 * @param message paid for each core that it reaches, its own too
 */
public record SpikeCost(PacketCost packets, @Nullable PacketCost tree, double message) {
    public SpikeCost(PacketCost packets, @Nullable PacketCost tree) {
        this(packets, tree, 0);
    }

    /** What all spikes of a mapping cost. */
    public double total(Metrics metrics) {
        return metrics.overPackets(packets)
                + (tree == null ? 0 : metrics.routed(tree))
                + (message == 0
                        ? 0
                        : message
                                * metrics.get(Metric.MESSAGES)
                                / metrics.mapping().network().stepLength());
    }
}

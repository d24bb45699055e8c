package io.github.snnmap.optimize.cost;

import io.github.snnmap.hardware.PacketCost;
import org.jspecify.annotations.Nullable;

/**
 * What a spike costs while neurons move.
 *
 * @param packets paid for each core that it reaches
 * @param tree under multicast, paid for the hops of its tree
 */
public record SpikeCost(PacketCost packets, @Nullable PacketCost tree) {}

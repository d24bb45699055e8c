package io.github.snnmap.cluster;

import io.github.snnmap.collect.IntLists;
import io.github.snnmap.collect.SparseSums;
import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.mapping.Partition;
import io.github.snnmap.network.Wiring;
import java.util.Arrays;

/**
 * Bundles neurons that belong together whatever the mapping: twins, which hear the same sets, and failing that neurons that
 * send to the same set, as the channels of a pooled pixel do. A layered network shrinks to a node or a few for each pixel.
 */
public final class Bundles {
    private Bundles() {}

    /** Bundles of at most {@code share} of a core, or of one neuron, each within one part of {@code within}. */
    public static Partition of(Wiring wiring, Twins twins, CoreLimits limits, double share, Partition within) {
        int[] kinds = new int[wiring.neuronCount()];
        Arrays.setAll(kinds, neuron -> kindOf(wiring, twins, neuron));
        IntLists alike = IntLists.groupedBy(kinds, twins.groupCount() + wiring.setCount());
        int[] bundleOf = new int[wiring.neuronCount()];
        SparseSums demands = new SparseSums(within.partCount());
        double[] taken = new double[within.partCount()];
        int[] firstBundle = new int[within.partCount()];
        int bundles = 0;
        for (int kind = 0; kind < alike.count(); kind++) {
            boolean hearAlike = kind < twins.groupCount();
            for (int at = alike.start(kind); at < alike.end(kind); at++) {
                demands.add(within.partOf(alike.item(at)), demand(wiring, limits, alike.item(at), hearAlike));
            }
            for (int i = 0; i < demands.size(); i++) {
                firstBundle[demands.key(i)] = bundles;
                taken[demands.key(i)] = 0;
                bundles += pieces(demands.sum(demands.key(i)), share);
            }
            for (int at = alike.start(kind); at < alike.end(kind); at++) {
                int neuron = alike.item(at);
                int part = within.partOf(neuron);
                double demand = demand(wiring, limits, neuron, hearAlike);
                bundleOf[neuron] = firstBundle[part]
                        + (int) ((taken[part] + demand / 2) / demands.sum(part) * pieces(demands.sum(part), share));
                taken[part] += demand;
            }
            demands.clear();
        }
        return Partition.inOrderOfAppearance(bundleOf);
    }

    private static int kindOf(Wiring wiring, Twins twins, int neuron) {
        int group = twins.groupOf(neuron);
        boolean sends = wiring.endAxon(neuron) > wiring.firstAxon(neuron);
        return twins.members().size(group) == 1 && sends
                ? twins.groupCount() + wiring.setOf(wiring.firstAxon(neuron))
                : group;
    }

    /** The share of a core that a neuron takes. Twins add no axons to each other's. */
    private static double demand(Wiring wiring, CoreLimits limits, int neuron, boolean hearAlike) {
        long fanInLimit = hearAlike ? limits.synapses() : limits.fanIn();
        return Math.max(1.0 / limits.neurons(), (double) wiring.fanIn(neuron) / fanInLimit);
    }

    private static int pieces(double demand, double share) {
        return (int) Math.ceil(demand / share);
    }
}

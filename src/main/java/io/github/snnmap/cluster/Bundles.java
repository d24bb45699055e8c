package io.github.snnmap.cluster;

import io.github.snnmap.collect.IntLists;
import io.github.snnmap.collect.SparseSums;
import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.mapping.Partition;
import io.github.snnmap.network.Wiring;
import java.util.BitSet;

/** Cuts {@link Kinds} into bundles that fit a core. A layered network shrinks to a node or a few for each pixel. Immutable. */
public final class Bundles {
    private final Wiring wiring;
    private final CoreLimits limits;
    private final IntLists alike;
    /** The kinds whose members add few axons to each other's, and can all be heard by one core. */
    private final BitSet hearAlike = new BitSet();

    public Bundles(Wiring wiring, Twins twins, Kinds kinds, CoreLimits limits) {
        this.wiring = wiring;
        this.limits = limits;
        alike = kinds.members();
        IntLists inbound = twins.inboundSets();
        int[] heardByKind = new int[wiring.setCount()];
        for (int kind = 0; kind < alike.count(); kind++) {
            long together = 0;
            long apart = 0;
            for (int member = alike.start(kind), previous = -1;
                    alike.size(kind) > 1 && member < alike.end(kind);
                    member++) {
                int group = twins.groupOf(alike.item(member));
                apart += wiring.heardAxons(alike.item(member));
                for (int at = inbound.start(group), end = group == previous ? 0 : inbound.end(group); at < end; at++) {
                    together += heardByKind[inbound.item(at)] > kind
                            ? 0
                            : wiring.setAxons().size(inbound.item(at));
                    heardByKind[inbound.item(at)] = kind + 1;
                }
                previous = group;
            }
            hearAlike.set(kind, together <= limits.axons() && 2 * together <= apart);
        }
    }

    /** Bundles of at most {@code share} of a core, or of one neuron, each within one part of {@code within}. */
    public Partition within(Partition within, double share) {
        int[] bundleOf = new int[wiring.neuronCount()];
        SparseSums demands = new SparseSums(within.partCount());
        double[] taken = new double[within.partCount()];
        int[] firstBundle = new int[within.partCount()];
        int bundles = 0;
        for (int kind = 0; kind < alike.count(); kind++) {
            boolean sharing = hearAlike.get(kind);
            for (int at = alike.start(kind); at < alike.end(kind); at++) {
                demands.add(within.partOf(alike.item(at)), demand(alike.item(at), sharing));
            }
            for (int i = 0; i < demands.size(); i++) {
                firstBundle[demands.key(i)] = bundles;
                taken[demands.key(i)] = 0;
                bundles += pieces(demands.sum(demands.key(i)), share);
            }
            for (int at = alike.start(kind); at < alike.end(kind); at++) {
                int neuron = alike.item(at);
                int part = within.partOf(neuron);
                double demand = demand(neuron, sharing);
                bundleOf[neuron] = firstBundle[part]
                        + (int) ((taken[part] + demand / 2) / demands.sum(part) * pieces(demands.sum(part), share));
                taken[part] += demand;
            }
            demands.clear();
        }
        return Partition.inOrderOfAppearance(bundleOf);
    }

    /** The share of a core that a neuron takes. */
    private double demand(int neuron, boolean sharesAxons) {
        return Math.max(
                Math.max(1.0 / limits.neurons(), (double) wiring.fanIn(neuron) / limits.synapses()),
                sharesAxons ? 0 : (double) wiring.heardAxons(neuron) / limits.axons());
    }

    private static int pieces(double demand, double share) {
        return (int) Math.ceil(demand / share);
    }
}

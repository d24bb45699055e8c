package io.github.snnmap.optimize.move;

import io.github.snnmap.cluster.Level;
import io.github.snnmap.collect.IntLists;
import io.github.snnmap.collect.WeightedLists;
import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.Partition;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Wiring;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The constraints that reach beyond one core's contents: pins, and the limit on outbound routes. */
public final class GlobalLimits {
    private final NodePins pins;

    private final long outboundLimit;
    private final WeightedLists axonsOfNode;
    private final WeightedLists axonsIntoSet;

    /** For each set with just one axon, as most have in a network without layers, its node; otherwise -1. */
    private final int[] soleSenders;

    private final int[] coreOf;
    private final int[] receiverCounts;
    private final long[] outbound;
    private long excess;

    public GlobalLimits(Network network, Target target, Level level, int[] coreOfNode) {
        Mesh mesh = target.mesh();
        pins = new NodePins(network, mesh, level);
        outboundLimit = target.limits().outbound();
        int sets = countsRoutes() ? level.graph().setCount() : 0;
        axonsOfNode = countsRoutes()
                ? countAxons(network.listSynapses(), level)
                : WeightedLists.build(0, 0, (node, axons) -> {});
        axonsIntoSet = axonsOfNode.transposed(sets);
        soleSenders = IntStream.range(0, sets)
                .map(set -> axonsIntoSet.rowSum(set) == 1 ? axonsIntoSet.item(axonsIntoSet.start(set)) : -1)
                .toArray();
        coreOf = countsRoutes() ? coreOfNode.clone() : new int[0];
        receiverCounts = new int[sets];
        outbound = new long[countsRoutes() ? mesh.coreCount() : 0];
        if (countsRoutes()) {
            int[] spreadOfSet = new int[sets];
            IntLists spreads = Partition.of(coreOf).spreadsOf(level.graph().destinations(), spreadOfSet);
            for (int set = 0; set < sets; set++) {
                receiversChanged(set, spreads.size(spreadOfSet[set]));
            }
        }
    }

    /** The same limits, with counts of its own. */
    GlobalLimits(GlobalLimits other) {
        pins = other.pins;
        outboundLimit = other.outboundLimit;
        axonsOfNode = other.axonsOfNode;
        axonsIntoSet = other.axonsIntoSet;
        soleSenders = other.soleSenders;
        coreOf = other.coreOf.clone();
        receiverCounts = other.receiverCounts.clone();
        outbound = other.outbound.clone();
        excess = other.excess;
    }

    /** What one window has changed: the nodes that it has moved, and pairs of a set and its change in receivers. */
    record WindowChanges(IntArrayList nodes, IntArrayList receivers) {}

    void resetTo(GlobalLimits other) {
        System.arraycopy(other.coreOf, 0, coreOf, 0, coreOf.length);
        System.arraycopy(other.receiverCounts, 0, receiverCounts, 0, receiverCounts.length);
        System.arraycopy(other.outbound, 0, outbound, 0, outbound.length);
        excess = other.excess;
    }

    WindowChanges changesSince(GlobalLimits before) {
        WindowChanges changes = new WindowChanges(new IntArrayList(), new IntArrayList());
        for (int node = 0; node < coreOf.length; node++) {
            if (coreOf[node] != before.coreOf[node]) {
                changes.nodes().add(node);
            }
        }
        for (int set = 0; set < receiverCounts.length; set++) {
            if (receiverCounts[set] != before.receiverCounts[set]) {
                changes.receivers().add(set);
                changes.receivers().add(receiverCounts[set] - before.receiverCounts[set]);
            }
        }
        return changes;
    }

    /** Takes over a window's changes, unless they break the limit; {@code coresBefore} then gives back what they moved. */
    boolean tryChanges(WindowChanges changes, int[] coresBefore, int[] coresAfter) {
        long excessBefore = excess;
        apply(changes, 1, coresAfter);
        if (excess <= excessBefore) {
            return true;
        }
        changes.nodes().forEach(node -> coresAfter[node] = coresBefore[node]);
        apply(changes, -1, coresAfter);
        return false;
    }

    private void apply(WindowChanges changes, int sign, int[] cores) {
        changes.nodes().forEach(node -> moved(node, cores[node]));
        for (int at = 0; at < changes.receivers().size(); at += 2) {
            receiversChanged(
                    changes.receivers().getInt(at), sign * changes.receivers().getInt(at + 1));
        }
    }

    /** For each node, how many axons it has into each set. */
    private static WeightedLists countAxons(Wiring wiring, Level level) {
        int[] nodeOfAxon = new int[wiring.firstAxon(wiring.neuronCount())];
        Arrays.setAll(nodeOfAxon, axon -> level.nodeOf(wiring.source(axon)));
        IntLists axons = IntLists.groupedBy(nodeOfAxon, level.graph().nodeCount());
        return WeightedLists.build(axons.count(), level.graph().setCount(), (node, counts) -> {
            for (int at = axons.start(node); at < axons.end(node); at++) {
                counts.add(level.graph().setOf(wiring.setOf(axons.item(at))), 1);
            }
        });
    }

    /** Whether outbound routes are limited. A move then changes the load of cores outside its window. */
    public boolean countsRoutes() {
        return outboundLimit != CoreLimits.UNLIMITED;
    }

    boolean allows(int node, int core) {
        return pins.allow(node, core);
    }

    /** Whether no core is over the outbound limit. */
    boolean hold() {
        return excess == 0;
    }

    void moved(int node, int core) {
        if (countsRoutes()) {
            for (int at = axonsOfNode.start(node); at < axonsOfNode.end(node); at++) {
                long routes = ((long) axonsOfNode.weight(at)) * receiverCounts[axonsOfNode.item(at)];
                add(coreOf[node], -routes);
                add(core, routes);
            }
            coreOf[node] = core;
        }
    }

    void receiversChanged(int set, int change) {
        if (countsRoutes()) {
            receiverCounts[set] += change;
            if (soleSenders[set] >= 0) {
                add(coreOf[soleSenders[set]], change);
                return;
            }
            for (int at = axonsIntoSet.start(set); change != 0 && at < axonsIntoSet.end(set); at++) {
                add(coreOf[axonsIntoSet.item(at)], change * (long) axonsIntoSet.weight(at));
            }
        }
    }

    private void add(int core, long routes) {
        long over = outbound[core] - outboundLimit;
        outbound[core] += routes;
        // Without branches, since cores at the limit would make them unpredictable.
        excess += ((over + routes) & ~((over + routes) >> 63)) - (over & ~(over >> 63));
    }
}

package io.github.snnmap.partition;

import io.github.snnmap.cluster.ClusterGraph;
import io.github.snnmap.cluster.PartLoads;
import io.github.snnmap.collect.IntLists;
import io.github.snnmap.collect.SparseSums;
import io.github.snnmap.collect.WeightedLists;
import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.mapping.Partition;
import io.github.snnmap.run.Run;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * The paper's graph-based control. In one pass by index, a neuron joins the part with the best score: 100 times the
 * rates of their direct connections, less 1 + 2 times the part's size. A part is opened only when none has room.
 */
public final class EdgeMapPartitioner {
    private static final double CONNECTION_WEIGHT = 100;

    private EdgeMapPartitioner() {}

    public static Partition partition(ClusterGraph neurons, CoreLimits limits, Run run) {
        PartLoads loads = new PartLoads(neurons, limits);
        SparseSums connections = new SparseSums(neurons.nodeCount());
        IntArrayList openParts = new IntArrayList();
        for (int neuron = 0; neuron < neurons.nodeCount(); neuron++) {
            if (neuron % 1024 == 0) {
                run.progress().report("partitioning", (double) neuron / neurons.nodeCount());
            }
            addConnections(neurons, loads, neuron, connections);
            int best = -1;
            double bestScore = Double.NEGATIVE_INFINITY;
            for (int i = 0; i < openParts.size(); i++) {
                int part = openParts.getInt(i);
                double score = CONNECTION_WEIGHT * connections.sum(part) - (1 + 2.0 * loads.neurons(part));
                if (score > bestScore && loads.fits(neuron, part)) {
                    best = part;
                    bestScore = score;
                }
            }
            if (best < 0) {
                best = loads.openPart();
                openParts.add(best);
            }
            loads.add(neuron, best);
            if (loads.neurons(best) == limits.neurons()) {
                openParts.rem(best);
            }
            connections.clear();
        }
        return loads.toPartition();
    }

    private static void addConnections(ClusterGraph neurons, PartLoads loads, int neuron, SparseSums connections) {
        IntLists inbound = neurons.inbound();
        WeightedLists sources = neurons.sources();
        for (int at = inbound.start(neuron); at < inbound.end(neuron); at++) {
            int set = inbound.item(at);
            for (int link = sources.start(set); link < sources.end(set) && sources.item(link) < neuron; link++) {
                connections.add(loads.partOf(sources.item(link)), sources.weight(link));
            }
        }
        WeightedLists outbound = neurons.outbound();
        for (int at = outbound.start(neuron); at < outbound.end(neuron); at++) {
            int set = outbound.item(at);
            for (int i = 0; i < loads.receiverCount(set); i++) {
                connections.add(loads.receiver(set, i), outbound.weight(at) * loads.pins(set, i));
            }
        }
    }
}

package io.github.snnmap.optimize.start;

import io.github.snnmap.cluster.ClusterGraph;
import io.github.snnmap.collect.IntLists;
import io.github.snnmap.collect.MaxHeap;
import io.github.snnmap.collect.SparseSums;
import io.github.snnmap.collect.WeightedLists;
import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.mapping.Partition;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Grows one part after another, always by the node that has the largest share of its traffic in common with the part. */
final class Grower {
    private static final int UNASSIGNED = -1;
    private static final double TRACE = 1e-12;

    /** A part that runs out of neighbours below this fill goes on from another seed. */
    private static final double LEAST_FILL = 0.6;

    /** A node with less than this share in common would only fill room that a closer one can use later. */
    private static final double LEAST_SHARE = 0.1;

    private final ClusterGraph graph;
    private final CoreLimits limits;
    private final int[] partOf;
    private final int[] heardOnPart;
    private final double[] traffic;
    private final SparseSums savings;
    private final MaxHeap frontier;
    private int part;
    private long neurons;
    private long axons;
    private long synapses;

    private Grower(ClusterGraph graph, CoreLimits limits) {
        this.graph = graph;
        this.limits = limits;
        partOf = new int[graph.nodeCount()];
        Arrays.fill(partOf, UNASSIGNED);
        heardOnPart = new int[graph.setCount()];
        Arrays.fill(heardOnPart, UNASSIGNED);
        traffic = new double[graph.nodeCount()];
        Arrays.setAll(
                traffic,
                node -> TRACE
                        + graph.outbound().rowSum(node)
                        + IntStream.of(graph.inbound().toArray(node))
                                .mapToDouble(graph::rate)
                                .sum());
        savings = new SparseSums(graph.nodeCount());
        frontier = new MaxHeap(graph.nodeCount());
    }

    /** Seeds are taken by falling fan-in, so that light nodes fill the gaps that heavy ones leave. */
    static Partition partition(ClusterGraph graph, CoreLimits limits) {
        Grower grower = new Grower(graph, limits);
        int[] order = IntStream.range(0, graph.nodeCount()).toArray();
        IntArrays.mergeSort(
                order,
                (a, b) -> Long.compare(graph.synapses(b) / graph.neurons(b), graph.synapses(a) / graph.neurons(a)));
        for (int seed : order) {
            if (grower.partOf[seed] == UNASSIGNED) {
                grower.growFrom(seed);
            }
        }
        return Partition.of(grower.partOf);
    }

    private void growFrom(int seed) {
        if (!fits(seed)
                || Math.max((double) neurons / limits.neurons(), (double) synapses / limits.synapses()) > LEAST_FILL) {
            part++;
            neurons = 0;
            axons = 0;
            synapses = 0;
            savings.clear();
        }
        add(seed);
        while (!frontier.isEmpty()) {
            int node = frontier.pop();
            if (partOf[node] == UNASSIGNED && savings.sum(node) >= LEAST_SHARE * traffic[node] && fits(node)) {
                add(node);
            }
        }
    }

    private boolean fits(int node) {
        if (neurons + graph.neurons(node) > limits.neurons() || synapses + graph.synapses(node) > limits.synapses()) {
            return false;
        }
        long total = axons;
        IntLists inbound = graph.inbound();
        for (int at = inbound.start(node); at < inbound.end(node); at++) {
            total += heardOnPart[inbound.item(at)] == part ? 0 : graph.axons(inbound.item(at));
        }
        return total <= limits.axons();
    }

    private void add(int node) {
        partOf[node] = part;
        neurons += graph.neurons(node);
        synapses += graph.synapses(node);
        IntLists inbound = graph.inbound();
        WeightedLists sources = graph.sources();
        for (int at = inbound.start(node); at < inbound.end(node); at++) {
            int set = inbound.item(at);
            if (heardOnPart[set] != part) {
                heardOnPart[set] = part;
                axons += graph.axons(set);
                double unsent = graph.rate(set);
                for (int link = sources.start(set); link < sources.end(set); link++) {
                    unsent -= partOf[sources.item(link)] == part ? sources.weight(link) : 0;
                    offer(sources.item(link), sources.weight(link));
                }
                offerDestinations(set, unsent);
            }
        }
        WeightedLists outbound = graph.outbound();
        for (int at = outbound.start(node); at < outbound.end(node); at++) {
            if (heardOnPart[outbound.item(at)] != part) {
                offerDestinations(outbound.item(at), outbound.weight(at));
            }
        }
    }

    private void offerDestinations(int set, double saving) {
        IntLists destinations = graph.destinations();
        for (int at = destinations.start(set); at < destinations.end(set); at++) {
            offer(destinations.item(at), saving);
        }
    }

    private void offer(int node, double saving) {
        if (partOf[node] == UNASSIGNED) {
            savings.add(node, saving + TRACE);
            frontier.raise(node, savings.sum(node) / traffic[node]);
        }
    }
}

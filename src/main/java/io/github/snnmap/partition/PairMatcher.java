package io.github.snnmap.partition;

import io.github.snnmap.cluster.ClusterGraph;
import io.github.snnmap.collect.IntLists;
import io.github.snnmap.collect.SparseSums;
import io.github.snnmap.collect.WeightedLists;
import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.mapping.Partition;
import io.github.snnmap.run.Progress;
import io.github.snnmap.run.Rng;
import io.github.snnmap.text.Words;
import java.util.Arrays;

/** One round of the paper's edge coarsening: in random order, each node pairs with the free node that shares most rate. */
public final class PairMatcher {
    private static final int FREE = -1;

    /** Makes a silent axon count for something. */
    private static final double TRACE = 1e-12;

    private final ClusterGraph graph;
    private final CoreLimits limits;
    private final int[] labels;
    private final boolean favoursSmallSets;
    private final int[] pairOf;
    private final int[] heardBy;
    private final SparseSums scores;

    // Each set's nodes, from which paired ones are dropped as they are met.
    private final int[] freeNodes;
    private final int[] freeEnds;

    private PairMatcher(ClusterGraph graph, CoreLimits limits, int[] labels, boolean favoursSmallSets) {
        this.labels = labels;
        this.favoursSmallSets = favoursSmallSets;
        this.graph = graph;
        this.limits = limits;
        pairOf = new int[graph.nodeCount()];
        Arrays.fill(pairOf, FREE);
        heardBy = new int[graph.setCount()];
        Arrays.fill(heardBy, FREE);
        scores = new SparseSums(graph.nodeCount());
        freeNodes = new int[graph.destinations().totalSize()];
        Arrays.setAll(freeNodes, graph.destinations()::item);
        freeEnds = new int[graph.setCount()];
        Arrays.setAll(freeEnds, graph.destinations()::end);
    }

    static Partition match(ClusterGraph graph, CoreLimits limits, Rng rng, Progress progress) {
        return match(new PairMatcher(graph, limits, new int[graph.nodeCount()], false), rng, progress);
    }

    /** Pairs only nodes that have the same label, and divides a set's rate by its size, as hMETIS does. */
    public static Partition matchWithin(ClusterGraph graph, CoreLimits limits, int[] labels, Rng rng) {
        return match(new PairMatcher(graph, limits, labels, true), rng, Progress.NONE);
    }

    private static Partition match(PairMatcher matcher, Rng rng, Progress progress) {
        ClusterGraph graph = matcher.graph;
        int waitingIsolated = FREE;
        int visited = 0;
        for (int node : rng.permutation(graph.nodeCount())) {
            if (visited++ % 256 == 0) {
                progress.report(
                        "coarsening " + Words.count(graph.nodeCount(), "node"), (double) visited / graph.nodeCount());
            }
            if (matcher.pairOf[node] != FREE) {
                continue;
            }
            matcher.pairOf[node] = node;
            int partner = matcher.bestPartner(node);
            // Nodes that touch no other would otherwise each take a whole core.
            if (matcher.isIsolated(node)) {
                partner =
                        waitingIsolated != FREE && matcher.fitTogether(node, waitingIsolated) ? waitingIsolated : FREE;
                waitingIsolated = partner == FREE ? node : FREE;
            }
            if (partner != FREE) {
                matcher.pairOf[partner] = node;
            }
        }
        return Partition.of(matcher.pairOf);
    }

    private double share(int set) {
        return favoursSmallSets ? 1.0 / graph.destinations().size(set) : 1;
    }

    private int bestPartner(int node) {
        IntLists inbound = graph.inbound();
        WeightedLists sources = graph.sources();
        for (int at = inbound.start(node); at < inbound.end(node); at++) {
            int set = inbound.item(at);
            heardBy[set] = node;
            scoreDestinations(set, graph.rate(set));

            for (int link = sources.start(set); link < sources.end(set); link++) {
                int source = sources.item(link);
                if (pairOf[source] == FREE && graph.destinations().find(set, source) < 0) {
                    scores.add(source, sources.weight(link) * share(set) + TRACE);
                }
            }
        }
        WeightedLists outbound = graph.outbound();
        for (int at = outbound.start(node); at < outbound.end(node); at++) {
            if (heardBy[outbound.item(at)] != node) {
                scoreDestinations(outbound.item(at), outbound.weight(at));
            }
        }
        int best = FREE;
        for (int i = 0; i < scores.size(); i++) {
            int other = scores.key(i);
            if ((best == FREE || scores.sum(other) > scores.sum(best)) && fitTogether(node, other)) {
                best = other;
            }
        }
        scores.clear();
        return best;
    }

    private void scoreDestinations(int set, double rate) {
        double score = rate * share(set) + TRACE;
        int kept = graph.destinations().start(set);
        for (int at = kept, end = freeEnds[set]; at < end; at++) {
            int other = freeNodes[at];
            if (pairOf[other] == FREE) {
                freeNodes[kept++] = other;
                scores.add(other, score);
            }
        }
        freeEnds[set] = kept;
    }

    /** The sets of {@code node} must be marked in {@link #heardBy}. */
    private boolean fitTogether(int node, int other) {
        long synapses = graph.synapses(node) + graph.synapses(other);
        if (labels[node] != labels[other]
                || synapses > limits.synapses()
                || graph.neurons(node) + graph.neurons(other) > limits.neurons()) {
            return false;
        }
        if (graph.mostAxons(node) + graph.mostAxons(other) <= limits.axons()) {
            return true;
        }
        IntLists inbound = graph.inbound();
        long axons = 0;
        for (int at = inbound.start(node); at < inbound.end(node); at++) {
            axons += graph.axons(inbound.item(at));
        }
        for (int at = inbound.start(other); at < inbound.end(other); at++) {
            axons += heardBy[inbound.item(at)] == node ? 0 : graph.axons(inbound.item(at));
        }
        return axons <= limits.axons();
    }

    private boolean isIsolated(int node) {
        IntLists inbound = graph.inbound();
        WeightedLists outbound = graph.outbound();
        for (int at = inbound.start(node); at < inbound.end(node); at++) {
            if (!holdsOnly(graph.destinations(), inbound.item(at), node)
                    || !holdsOnly(graph.sources().lists(), inbound.item(at), node)) {
                return false;
            }
        }
        return outbound.size(node) == inbound.size(node);
    }

    private static boolean holdsOnly(IntLists lists, int list, int node) {
        return lists.size(list) == 1 && lists.item(lists.start(list)) == node;
    }
}

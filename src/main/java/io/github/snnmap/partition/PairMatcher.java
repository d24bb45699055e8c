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
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;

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

    // Each set's nodes by label, from which paired ones are dropped as they are met.
    private final int[] freeNodes;
    /** For each set and each label among its nodes, one run of them: where it starts and ends. */
    private final IntLists labelsOfSet;

    private final int[] freeStarts;
    private final int[] freeEnds;
    private final int mostRated;

    private PairMatcher(ClusterGraph graph, CoreLimits limits, int[] labels, boolean favoursSmallSets, int mostRated) {
        this.mostRated = mostRated;
        this.labels = labels;
        this.favoursSmallSets = favoursSmallSets;
        this.graph = graph;
        this.limits = limits;
        pairOf = new int[graph.nodeCount()];
        Arrays.fill(pairOf, FREE);
        heardBy = new int[graph.setCount()];
        Arrays.fill(heardBy, FREE);
        scores = new SparseSums(graph.nodeCount());
        IntLists destinations = graph.destinations();
        freeNodes = new int[destinations.totalSize()];
        int[] next = new int[graph.setCount()];
        Arrays.setAll(next, destinations::start);
        IntLists byLabel = IntLists.groupedBy(labels, IntStream.of(labels).max().orElse(0) + 1);
        IntLists inbound = graph.inbound();
        for (int i = 0; i < labels.length; i++) {
            int node = byLabel.item(i);
            for (int at = inbound.start(node), end = inbound.end(node); at < end; at++) {
                freeNodes[next[inbound.item(at)]++] = node;
            }
        }
        int[] firstRuns = new int[graph.setCount() + 1];
        IntArrayList runStarts = new IntArrayList();
        IntArrayList runLabels = new IntArrayList();
        for (int set = 0; set < graph.setCount(); set++) {
            for (int at = destinations.start(set), end = destinations.end(set), previous = -1; at < end; at++) {
                if (labels[freeNodes[at]] != previous) {
                    previous = labels[freeNodes[at]];
                    runStarts.add(at);
                    runLabels.add(previous);
                }
            }
            firstRuns[set + 1] = runStarts.size();
        }
        runStarts.add(freeNodes.length);
        labelsOfSet = new IntLists(firstRuns, runLabels.elements());
        freeStarts = runStarts.elements();
        freeEnds = Arrays.copyOfRange(freeStarts, 1, runStarts.size());
    }

    static Partition match(ClusterGraph graph, CoreLimits limits, Rng rng, Progress progress) {
        return match(
                new PairMatcher(graph, limits, new int[graph.nodeCount()], false, Integer.MAX_VALUE), rng, progress);
    }

    /** Pairs only nodes that have the same label, and divides a set's rate by its size, as hMETIS does. A node rates
     * at most {@code mostRated} others in each of its sets. */
    public static Partition matchWithin(ClusterGraph graph, CoreLimits limits, int[] labels, int mostRated, Rng rng) {
        return match(new PairMatcher(graph, limits, labels, true, mostRated), rng, Progress.NONE);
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
            scoreDestinations(set, labels[node], graph.rate(set));

            for (int link = sources.start(set); link < sources.end(set); link++) {
                int source = sources.item(link);
                if (labels[source] == labels[node]
                        && pairOf[source] == FREE
                        && graph.destinations().find(set, source) < 0) {
                    scores.add(source, sources.weight(link) * share(set) + TRACE);
                }
            }
        }
        WeightedLists outbound = graph.outbound();
        for (int at = outbound.start(node); at < outbound.end(node); at++) {
            if (heardBy[outbound.item(at)] != node) {
                scoreDestinations(outbound.item(at), labels[node], outbound.weight(at));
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

    private void scoreDestinations(int set, int label, double rate) {
        int run = labelsOfSet.find(set, label);
        if (run < 0) {
            return;
        }
        double score = rate * share(set) + TRACE;
        // Scans start at the run's front, so drop paired nodes by shifting the free ones seen towards its back.
        int stop = freeStarts[run];
        for (int rated = 0; stop < freeEnds[run] && rated < mostRated; stop++) {
            if (pairOf[freeNodes[stop]] == FREE) {
                scores.add(freeNodes[stop], score);
                rated++;
            }
        }
        int kept = stop;
        for (int at = stop - 1; at >= freeStarts[run]; at--) {
            if (pairOf[freeNodes[at]] == FREE) {
                freeNodes[--kept] = freeNodes[at];
            }
        }
        freeStarts[run] = kept;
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

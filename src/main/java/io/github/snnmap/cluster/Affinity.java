package io.github.snnmap.cluster;

import io.github.snnmap.collect.IntLists;
import io.github.snnmap.collect.SparseSums;
import io.github.snnmap.collect.WeightedLists;

/** How much connectivity a node saves in each part, against being in a part of its own. */
public final class Affinity {
    private final ClusterGraph graph;
    private final PartLoads loads;
    private final SparseSums savings;
    private final long[] hearsInVisit;
    private long visit;

    public Affinity(ClusterGraph graph, PartLoads loads) {
        this.graph = graph;
        this.loads = loads;
        savings = new SparseSums(loads.partCount());
        hearsInVisit = new long[loads.partCount()];
    }

    /** The savings by part, which hold until the next call. */
    public SparseSums of(int node) {
        savings.clear();
        int home = loads.partOf(node);
        IntLists inbound = graph.inbound();
        WeightedLists sources = graph.sources();
        for (int at = inbound.start(node); at < inbound.end(node); at++) {
            int set = inbound.item(at);
            visit++;
            for (int i = 0; i < loads.receiverCount(set); i++) {
                int part = loads.receiver(set, i);
                if (part != home || loads.pins(set, i) > 1) {
                    savings.add(part, graph.rate(set));
                    hearsInVisit[part] = visit;
                }
            }
            for (int link = sources.start(set); link < sources.end(set); link++) {
                int part = loads.partOf(sources.item(link));
                if (sources.item(link) != node && part != PartLoads.UNASSIGNED && hearsInVisit[part] != visit) {
                    savings.add(part, sources.weight(link));
                }
            }
        }
        WeightedLists outbound = graph.outbound();
        for (int at = outbound.start(node); at < outbound.end(node); at++) {
            int set = outbound.item(at);
            if (inbound.find(node, set) < 0) {
                for (int i = 0; i < loads.receiverCount(set); i++) {
                    savings.add(loads.receiver(set, i), outbound.weight(at));
                }
            }
        }
        return savings;
    }

    /** The other part that saves most, more than {@code least}, and has room; or {@link PartLoads#UNASSIGNED}. */
    public int bestPart(int node, SparseSums savingsOfNode, double least) {
        int best = PartLoads.UNASSIGNED;
        double bestSaving = least;
        for (int i = 0; i < savingsOfNode.size(); i++) {
            int part = savingsOfNode.key(i);
            if (savingsOfNode.sum(part) > bestSaving && part != loads.partOf(node) && loads.fits(node, part)) {
                best = part;
                bestSaving = savingsOfNode.sum(part);
            }
        }
        return best;
    }
}

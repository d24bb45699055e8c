package io.github.snnmap.partition;

import io.github.snnmap.cluster.Affinity;
import io.github.snnmap.cluster.ClusterGraph;
import io.github.snnmap.cluster.PartLoads;
import io.github.snnmap.collect.SparseSums;
import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.mapping.Partition;
import io.github.snnmap.run.Rng;
import io.github.snnmap.run.Run;
import java.util.ArrayList;
import java.util.List;

/**
 * The paper's multilevel method: pair nodes until no pair fits a core, take the coarsest nodes as parts, then undo the
 * levels, greedily moving nodes on each.
 */
public final class HierarchicalPartitioner {
    private static final double LEAST_GAIN = 1e-9;

    private HierarchicalPartitioner() {}

    public static Partition partition(ClusterGraph neurons, CoreLimits limits, Run run) {
        Rng rng = run.rng();
        List<ClusterGraph> levels = new ArrayList<>();
        List<Partition> pairings = new ArrayList<>();
        ClusterGraph coarsest = neurons;
        Partition parts = PairMatcher.match(coarsest, limits, rng, run.progress());
        while (parts.partCount() < coarsest.nodeCount()) {
            levels.add(coarsest);
            pairings.add(parts);
            coarsest = coarsest.contract(parts);
            parts = PairMatcher.match(coarsest, limits, rng, run.progress());
        }
        for (int level = levels.size() - 1; level >= 0; level--) {
            run.progress().report("refining the levels", 1 - (level + 1.0) / pairings.size());
            parts = refine(levels.remove(level), limits, parts.projectedOnto(pairings.get(level)), rng);
        }
        return parts;
    }

    private static Partition refine(ClusterGraph graph, CoreLimits limits, Partition start, Rng rng) {
        PartLoads loads = new PartLoads(graph, limits, start);
        Affinity affinity = new Affinity(graph, loads);
        for (int node : rng.permutation(graph.nodeCount())) {
            SparseSums savings = affinity.of(node);
            int better = affinity.bestPart(node, savings, savings.sum(loads.partOf(node)) * (1 + LEAST_GAIN));
            if (better != PartLoads.UNASSIGNED) {
                loads.remove(node);
                loads.add(node, better);
            }
        }
        return loads.toPartition();
    }
}

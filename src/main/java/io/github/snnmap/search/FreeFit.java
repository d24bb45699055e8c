package io.github.snnmap.search;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.cluster.Twins;
import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.hardware.Resource;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.Fit;
import io.github.snnmap.mapping.PartGraph;
import io.github.snnmap.mapping.Partition;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Wiring;
import io.github.snnmap.optimize.problem.Effort;
import io.github.snnmap.optimize.problem.Problem;
import io.github.snnmap.optimize.problem.SearchView;
import io.github.snnmap.optimize.start.Legaliser;
import io.github.snnmap.optimize.start.StartingPartitions;
import io.github.snnmap.partition.SequentialPartitioner;
import io.github.snnmap.plan.Plan;
import io.github.snnmap.plan.Stages;
import io.github.snnmap.run.Lazy;
import io.github.snnmap.run.Run;
import io.github.snnmap.text.Words;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Whether a network fits, for the goals that must know before it is mapped. Their tests differ from each other, and from that of
 * {@link FreeSearch#map}, which refuses when none of its starts can be placed.
 */
final class FreeFit {
    /** A partition is repacked onto a smaller grid only if it has at most this many times that grid's cores. */
    private static final double MOST_REPACKING = 1.3;

    private static final int MOST_REPACKED_PINS = 10_000_000;

    private FreeFit() {}

    /** By the partitions that the plan is certain to start from. */
    static Target forAutoChips(Problem largest, List<Target> grids, Plan plan, Run run) {
        Network network = largest.network();
        CoreLimits limits = largest.target().limits();
        Fit.requireNoObstacle(network, largest.target());
        long least = Fit.leastCores(network, limits, Fit.tightestLimit(network, limits));
        SearchView view = SearchView.of(largest, Metric.CORES_USED, plan.effort());
        Problem ample = plan.candidates().isEmpty() ? view.outlined() : largest;
        List<Supplier<Partition>> partitions = (plan.candidates().isEmpty()
                        ? new StartingPartitions(ample, view.quota(), run).certain()
                        : plan.candidates().stream()
                                .map(Stages::partitioner)
                                .distinct()
                                .<Supplier<Partition>>map(partitioner -> () -> partitioner.partition(ample, run)))
                .<Supplier<Partition>>map(Lazy::new)
                .toList();
        boolean repacks = ample.network().listSynapses().inboundSets().totalSize() <= MOST_REPACKED_PINS;
        boolean legalises = plan.candidates().isEmpty() && ample.hasGlobalLimits();
        for (Target grid : grids) {
            int cores = grid.mesh().liveCoreCount();
            double most = repacks ? MOST_REPACKING * cores : cores;
            if (cores < least
                    || partitions.stream()
                            .noneMatch(partition -> partition.get().partCount() <= most)) {
                continue;
            }
            boolean roomy =
                    partitions.stream().anyMatch(partition -> partition.get().partCount() <= cores);
            Problem problem = ample.on(grid);
            if (partitions.stream()
                    .map(Supplier::get)
                    .anyMatch(partition -> legalises
                            ? canBeLegalised(problem, partition)
                            : roomy || problem.packed(partition).partCount() <= cores)) {
                return grid;
            }
        }
        return largest.target();
    }

    /** By filling cores in order, on the grid that the quickest search would choose. */
    static Search.Assessment forInspection(Problem largest, List<Target> grids) {
        Network network = largest.network();
        Target grid = grids.size() == 1
                ? largest.target()
                : forAutoChips(largest, grids, Plan.of(Effort.FAST, Metric.CORES_USED, 1), Run.plain(1));
        Map<Resource, Long> leastCores = new EnumMap<>(Resource.class);
        for (Resource resource : grid.limits().resources()) {
            if (grid.limits().of(resource) != CoreLimits.UNLIMITED) {
                leastCores.put(resource, Fit.leastCores(network, grid.limits(), resource));
            }
        }
        return new Search.Assessment(
                grid, leastCores, null, Fit.obstacle(network, grid).orElseGet(() -> verdict(network, grid)));
    }

    private static String verdict(Network network, Target target) {
        Wiring outline = network.outline(target.limits().axons()).listSynapses();
        int filled = SequentialPartitioner.inOwnOrder(outline, new Twins(outline), target.limits())
                .partCount();
        boolean certain = filled <= target.mesh().liveCoreCount()
                && network.pins().isEmpty()
                && target.limits().outbound() == CoreLimits.UNLIMITED;
        return (certain ? "It fits: " : "It may fit; only a mapping can tell. Leaving pins and outbound routes aside, ")
                + "filling cores in the network's own order takes " + Words.count(filled) + ".";
    }

    private static boolean canBeLegalised(Problem problem, Partition partition) {
        Legaliser legaliser = new Legaliser(problem);
        PartGraph graph = legaliser.legalise(partition);
        // More chips do not help a neuron that has too many routes by itself.
        return graph.mostLoad(Resource.OUTBOUND) > problem.target().limits().outbound()
                || legaliser.obstacle(graph, "").isEmpty();
    }
}

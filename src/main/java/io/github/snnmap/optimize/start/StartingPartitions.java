package io.github.snnmap.optimize.start;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.cluster.ClusterGraph;
import io.github.snnmap.cluster.ImageOrder;
import io.github.snnmap.cluster.Level;
import io.github.snnmap.collect.IntLists;
import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.mapping.PartGraph;
import io.github.snnmap.mapping.Partition;
import io.github.snnmap.network.Wiring;
import io.github.snnmap.optimize.problem.Problem;
import io.github.snnmap.optimize.problem.WorkQuota;
import io.github.snnmap.partition.HierarchicalPartitioner;
import io.github.snnmap.partition.OverlapPartitioner;
import io.github.snnmap.partition.SequentialPartitioner;
import io.github.snnmap.run.Lazy;
import io.github.snnmap.run.Run;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The partitions from which the search starts. Which suits a network best only shows once they are placed. */
public final class StartingPartitions {
    private static final String SEQUENTIAL = "sequential";
    private static final int SAMPLED_SETS = 512;

    private final Problem problem;
    private final Wiring wiring;
    private final CoreLimits limits;
    private final Legaliser legaliser;
    private final WorkQuota quota;
    private final Run run;
    private final Supplier<Optional<Level>> affordableBundles = new Lazy<>(this::findAffordableBundles);

    /** A way to partition, which may find that it would take too long. */
    private record Maker(String name, Supplier<Optional<Partition>> partition) {}

    public StartingPartitions(Problem problem, WorkQuota quota, Run run) {
        this.problem = problem;
        wiring = problem.network().listSynapses();
        limits = problem.target().limits();
        legaliser = new Legaliser(problem);
        this.quota = quota;
        this.run = run;
    }

    /** The partitions before they are made to keep pins, routes and the mesh. One that would take too long is empty. */
    public List<Supplier<Optional<Partition>>> unconstrained() {
        return makers(Metric.CORES_USED).stream().map(Maker::partition).toList();
    }

    /** The paper's sequential partition, if it is among the starts and needed no change for pins or outbound routes. */
    public static Optional<PartGraph> sequentialAmong(List<Start> starts, Problem problem) {
        return starts.stream()
                .filter(start -> start.name().equals(SEQUENTIAL) && !problem.hasGlobalLimits())
                .map(Start::graph)
                .findFirst();
    }

    /** Those that can be placed, which may be none. The overlap partition comes first, if it is among them. */
    public List<Start> make(Metric metric) {
        List<Maker> makers = makers(metric);
        return run
                .workers()
                .map(
                        makers.size(),
                        i -> i > 0 && run.shouldStop()
                                ? Optional.<Start>empty()
                                : makers.get(i)
                                        .partition()
                                        .get()
                                        .flatMap(legaliser::legalise)
                                        .map(graph -> new Start(makers.get(i).name(), graph)))
                .stream()
                .flatMap(Optional::stream)
                .toList();
    }

    private List<Maker> makers(Metric metric) {
        List<Maker> makers = new ArrayList<>();
        if (!quota.followsImage(problem.network()) || metric == Metric.CONNECTIVITY || metric == Metric.CORES_USED) {
            makers.add(new Maker("overlap", () -> Optional.of(overlap())));
        }
        makers.add(new Maker(SEQUENTIAL, () -> Optional.of(sequential()).filter(parts -> !isScattered(parts))));
        // With channels last, the network's own order is much the same, and bundles do better than either.
        if (problem.network()
                .locatingLayers()
                .filter(layers -> problem.isOutline() || layers.hasChannelsFirst() || !quota.bundles())
                .isPresent()) {
            makers.add(new Maker("pixels in order", () -> Optional.of(pixelsInOrder())));
        }
        if (problem.isLayered() && quota.triesPairingBundles(metric == Metric.CONNECTIVITY)) {
            makers.add(ofBundles("paired bundles", graph -> HierarchicalPartitioner.partition(graph, limits, run)));
        }
        if (problem.isLayered() && quota.bundles()) {
            makers.add(ofBundles("grown bundles", graph -> Grower.partition(graph, limits)));
        }
        if (!problem.isLayered() && quota.affordsPairing()) {
            makers.add(new Maker(
                    "paired neurons",
                    () -> Optional.of(HierarchicalPartitioner.partition(problem.neurons(), limits, run.step(0)))));
        }
        return makers;
    }

    private Partition overlap() {
        return OverlapPartitioner.partition(problem.network(), problem.twins(), limits, run);
    }

    private Partition sequential() {
        return SequentialPartitioner.inOwnOrder(wiring, problem.twins(), limits);
    }

    private Partition pixelsInOrder() {
        int[] order = ImageOrder.of(
                problem.network(), problem.network().locatingLayers().orElseThrow());
        return SequentialPartitioner.inOrder(wiring, problem.twins(), limits, at -> order[at]);
    }

    private Maker ofBundles(String name, Function<ClusterGraph, Partition> partitioner) {
        return new Maker(
                name,
                () -> affordableBundles
                        .get()
                        .map(bundles -> Partition.of(bundles.labelsOfNeurons(
                                partitioner.apply(bundles.graph()).toArray()))));
    }

    /** The usual bundles, or larger ones where those are too many to pair. Bundles of whole cores leave nothing to pair. */
    private Optional<Level> findAffordableBundles() {
        Level bundles = problem.bundles();
        for (double share = 2 * Problem.BUNDLE_SHARE;
                share < 1 && !quota.affordsPairingBundles(bundles.graph());
                share *= 2) {
            bundles = problem.bundlesWithin(Partition.of(new int[wiring.neuronCount()]), share);
        }
        return Optional.of(bundles).filter(level -> quota.affordsPairingBundles(level.graph()));
    }

    /** Whether a partition scatters the sets so widely that it is worthless, and even measuring it would be slow. */
    private boolean isScattered(Partition partition) {
        IntLists sets = wiring.destinations();
        double parts = 0;
        double pins = 0;
        for (int set = 0; set < sets.count(); set += 1 + sets.count() / SAMPLED_SETS) {
            parts += (double) IntStream.of(sets.toArray(set))
                    .map(partition::partOf)
                    .distinct()
                    .count();
            pins += sets.size(set);
        }
        return parts > 16 * SAMPLED_SETS && parts > pins / 4 && parts / pins * sets.totalSize() > 1e6;
    }
}

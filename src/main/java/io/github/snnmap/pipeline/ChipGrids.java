package io.github.snnmap.pipeline;

import io.github.snnmap.hardware.Extent;
import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.hardware.Resource;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.Fit;
import io.github.snnmap.mapping.PartGraph;
import io.github.snnmap.mapping.Partition;
import io.github.snnmap.network.Network;
import io.github.snnmap.optimize.block.BlockChooser;
import io.github.snnmap.optimize.layout.PinnedParts;
import io.github.snnmap.optimize.problem.Budget;
import io.github.snnmap.optimize.problem.Effort;
import io.github.snnmap.optimize.problem.Problem;
import io.github.snnmap.optimize.start.Legaliser;
import io.github.snnmap.optimize.start.StartingPartitions;
import io.github.snnmap.plan.Plan;
import io.github.snnmap.plan.Stages;
import io.github.snnmap.run.Lazy;
import io.github.snnmap.run.Run;
import io.github.snnmap.text.UserException;
import io.github.snnmap.text.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Chooses the grid for a target with {@code chips: {count: auto}}: the fewest chips that will do, and of those the squarest. */
public final class ChipGrids {
    /** A longer strip of chips would save one or two, but send packets much further. */
    private static final int MOST_ASPECT = 3;

    /** A partition is repacked onto a smaller grid only if it has at most this many times that grid's cores. */
    private static final double MOST_REPACKING = 1.3;

    private static final int MOST_REPACKED_PINS = 10_000_000;

    private ChipGrids() {}

    /** A definite target on which the plan's pipeline finds room for the network, if any has. */
    public static Target fitted(Network network, Target target, Plan plan, Run run) {
        if (!target.autoChips()) {
            return target;
        }
        List<Extent> grids = grids(network, target);
        Target largest = target.withChips(grids.get(grids.size() - 1));
        if (target.rules().holdsBlocks()) {
            return holdingBlocks(network, grids.stream().map(target::withChips), largest, plan);
        }
        Fit.requireNoObstacle(network, largest);
        long least = Fit.leastCores(network, target.limits(), Fit.tightestLimit(network, target.limits()));
        Problem ample = plan.candidates().isEmpty()
                ? new Problem(network, largest).smoothed().outlined()
                : new Problem(network, largest);

        List<Supplier<Partition>> partitions = (plan.candidates().isEmpty()
                        ? new StartingPartitions(
                                        ample, new Budget(ample.network().listSynapses(), plan.effort()), run)
                                .certain()
                        : plan.candidates().stream()
                                .map(Stages::partitioner)
                                .distinct()
                                .<Supplier<Partition>>map(partitioner -> () -> partitioner.partition(ample, run)))
                .<Supplier<Partition>>map(Lazy::new)
                .toList();
        boolean repacks = ample.network().listSynapses().inboundSets().totalSize() <= MOST_REPACKED_PINS;
        boolean legalises = plan.candidates().isEmpty() && ample.hasGlobalLimits();
        for (Extent grid : grids) {
            long cores = liveCores(target, grid);
            if (cores < least) {
                continue;
            }
            boolean roomy =
                    partitions.stream().anyMatch(partition -> partition.get().partCount() <= cores);
            if (!roomy
                    && !(repacks
                            && partitions.stream()
                                    .anyMatch(partition -> partition.get().partCount() <= MOST_REPACKING * cores))) {
                continue;
            }
            Problem problem = new Problem(ample.network(), target.withChips(grid));
            if (partitions.stream()
                    .map(Supplier::get)
                    .anyMatch(partition -> legalises
                            ? canBeLegalised(problem, partition)
                            : roomy || problem.packed(partition).partCount() <= cores)) {
                return problem.target();
            }
        }
        return largest;
    }

    private static Target holdingBlocks(Network network, Stream<Target> targets, Target largest, Plan plan) {
        if (!plan.candidates().isEmpty()) {
            Pipeline.requireNoBlocks(largest);
        }
        Partition fewest = fewestBlocks(network, largest, plan.effort());
        Supplier<PartGraph> graph = new Lazy<>(() -> new PartGraph(network, fewest));
        return targets.filter(target -> target.mesh().liveCoreCount() >= fewest.partCount())
                .filter(target -> network.pins().isEmpty()
                        || new PinnedParts(graph.get(), target.mesh()).unmet().isEmpty())
                .findFirst()
                .orElse(largest);
    }

    /** However many cores the target has. Refuses a network for which no block fits. */
    public static Partition fewestBlocks(Network network, Target target, Effort effort) {
        Problem problem = new Problem(network, target).smoothed();
        return new BlockChooser(problem, new Budget(problem.outlined().network().listSynapses(), effort)).fewest();
    }

    /** The smallest grid with room for so many cores. */
    public static Target holding(Network network, Target target, int cores) {
        if (!target.autoChips()) {
            return target;
        }
        List<Extent> grids = grids(network, target);
        return target.withChips(grids.stream()
                .filter(grid -> liveCores(target, grid) >= cores)
                .findFirst()
                .orElse(grids.get(grids.size() - 1)));
    }

    /** The grid that reaches as far as an assignment does, which spans so many cores. */
    public static Target spanning(Target target, Extent cores) {
        Extent chip = target.mesh().chip();
        Extent grid = new Extent((cores.width() - 1) / chip.width() + 1, (cores.height() - 1) / chip.height() + 1);
        if (!isAllowed(chip, grid)) {
            throw new UserException("The assignment spans " + cores + " cores, and a mesh has at most "
                    + Words.count(Mesh.MAX_CORES) + ". Check its x and y.");
        }
        return target.withChips(grid);
    }

    private static boolean canBeLegalised(Problem problem, Partition partition) {
        Legaliser legaliser = new Legaliser(problem);
        PartGraph graph = legaliser.legalise(partition);
        // More chips do not help a neuron that has too many routes by itself, so the pipeline may as well refuse it
        // here.
        return graph.mostLoad(Resource.OUTBOUND) > problem.target().limits().outbound()
                || legaliser.obstacle(graph, "").isEmpty();
    }

    private static long liveCores(Target target, Extent grid) {
        return (long) (grid.area() - 1) * target.mesh().coreCount()
                + target.mesh().liveCoreCount();
    }

    /** Fewest chips first. Each grid takes in the network's pins; only if none does is there one that does not. */
    private static List<Extent> grids(Network network, Target target) {
        Extent chip = target.mesh().chip();
        List<Extent> grids = new ArrayList<>();
        // No network needs more cores than it has neurons.
        long most = MOST_ASPECT
                * ((long) network.neuronCount() / Math.max(1, target.mesh().liveCoreCount()) + 1);
        int right = network.pins().stream()
                .mapToInt(pin -> pin.x() + pin.width())
                .max()
                .orElse(1);
        int bottom = network.pins().stream()
                .mapToInt(pin -> pin.y() + pin.height())
                .max()
                .orElse(1);
        Extent least = new Extent((right - 1) / chip.width() + 1, (bottom - 1) / chip.height() + 1);
        for (int height = least.height(); isAllowed(chip, new Extent(least.width(), height)); height++) {
            for (int width = Math.max(least.width(), (height + MOST_ASPECT - 1) / MOST_ASPECT);
                    width <= Math.max(least.width(), MOST_ASPECT * height)
                            && (long) width * height <= most + least.area()
                            && isAllowed(chip, new Extent(width, height));
                    width++) {
                grids.add(new Extent(width, height));
            }
        }
        grids.sort(Comparator.comparingInt(Extent::area)
                .thenComparingInt(grid -> Math.abs(grid.width() - grid.height()))
                .thenComparingLong(grid -> (long) grid.width() * chip.width() + (long) grid.height() * chip.height()));
        return grids.isEmpty() ? List.of(Extent.ONE) : grids;
    }

    private static boolean isAllowed(Extent chip, Extent grid) {
        long width = (long) chip.width() * grid.width();
        long height = (long) chip.height() * grid.height();
        return Math.max(width, height) <= Mesh.MAX_SIDE && width * height <= Mesh.MAX_CORES;
    }
}

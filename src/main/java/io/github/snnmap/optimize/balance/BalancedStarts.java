package io.github.snnmap.optimize.balance;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.hardware.WorkCosts;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.mapping.Partition;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.optimize.cost.Objective;
import io.github.snnmap.optimize.layout.LayoutSearch;
import io.github.snnmap.optimize.problem.Candidate;
import io.github.snnmap.optimize.problem.Problem;
import io.github.snnmap.optimize.problem.WorkQuota;
import io.github.snnmap.optimize.start.Legaliser;
import io.github.snnmap.run.Run;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Tries caps on a core's load, from a perfect spread upwards, and places the partitions of the most promising. */
final class BalancedStarts {
    private static final String STAGE = "blocks of equal load";
    private static final int MOST_BLOCKS_PER_CORE = 4;

    /** Caps on updating, as shares of the cap on receiving. Smaller blocks of that kind can join cores that mostly receive. */
    private static final double[] UPDATING_SHARES = {1, 0.5};

    private final Problem problem;
    private final Objective objective;
    private final WorkQuota quota;
    private final Run run;
    private final Metrics reference;
    private final WorkCosts work;
    private final Positions positions;
    private final BlockCutter cutter;

    /** Two caps, the blocks that they give, and the objective's estimate from the mean step. */
    private record Caps(double receiving, double updating, int blocks, double estimate) {
        boolean resembles(Caps other) {
            return blocks == other.blocks
                    || (Math.abs(receiving / other.receiving - 1) < 0.06
                            && Math.abs(updating / other.updating - 1) < 0.2);
        }
    }

    /** {@code reference} is any placed mapping, from which the estimates take what no mapping changes. */
    BalancedStarts(Problem problem, Objective objective, Metrics reference, WorkQuota quota, Run run) {
        this.problem = problem;
        this.objective = objective;
        work = objective.work();
        this.reference = reference;
        this.quota = quota;
        this.run = run;
        positions = Positions.of(problem, reference.mapping(), run.workers());
        cutter = new BlockCutter(problem, work, positions);
    }

    /** Valid mappings, which may be none. */
    List<Candidate> make() {
        double lowest = reference.stepTimes().perfectSpread() - work.barrierTime();
        double highest = reference.get(Metric.STEP_TIME) - work.barrierTime();
        if (!(lowest > 0 && highest > lowest)) {
            return List.of();
        }
        // The tasks below only read the reference's figures once it has computed them.
        reference.get(Metric.STEP_ENERGY);
        reference.get(Metric.MESSAGES);
        int points = quota.loadCaps() / 2;
        double ratio = StrictMath.pow(highest / lowest, 1.0 / points);
        List<Caps> tried = new ArrayList<>(tryCaps(points, i -> lowest * StrictMath.pow(ratio, i + 1), 1));
        if (!tried.isEmpty()) {
            double middle = Collections.min(tried, Comparator.comparingDouble(Caps::estimate))
                    .receiving();
            double reach = Math.max(ratio, 1.35);
            int fine = (points + 1) / UPDATING_SHARES.length;
            for (double share : UPDATING_SHARES) {
                tried.addAll(tryCaps(fine, i -> middle * StrictMath.pow(reach, (2 * i + 1.0) / fine - 1), share));
            }
        }
        // The estimate cannot see what annealing will mend, so the caps that go on should differ.
        List<Caps> chosen = new ArrayList<>();
        tried.sort(Comparator.comparingDouble(Caps::estimate));
        for (Caps caps : tried) {
            if (chosen.size() < quota.balancedStarts() && chosen.stream().noneMatch(caps::resembles)) {
                chosen.add(caps);
            }
        }
        return run.workers().map(chosen.size(), i -> place(chosen.get(i), chosen.size(), run.step(i))).stream()
                .flatMap(Optional::stream)
                .toList();
    }

    private List<Caps> tryCaps(int count, IntToDoubleFunction cap, double updatingShare) {
        run.progress().report("sharing out the cores", Double.NaN);
        return run
                .workers()
                .map(count, i -> estimate(cap.applyAsDouble(i), updatingShare * cap.applyAsDouble(i)))
                .stream()
                .flatMap(Optional::stream)
                .toList();
    }

    private Optional<BlockCutter.LoadBlocks> cut(double receivingCap, double updatingCap) {
        return run.shouldStop()
                ? Optional.empty()
                : cutter.cut(
                        receivingCap,
                        updatingCap,
                        MOST_BLOCKS_PER_CORE * problem.target().mesh().liveCoreCount());
    }

    private Optional<Caps> estimate(double receivingCap, double updatingCap) {
        return cut(receivingCap, updatingCap)
                .flatMap(cut -> BlockPacker.pack(cut.blocks, problem.target()).map(packed -> {
                    double messages = Math.max(1e-12, reference.get(Metric.MESSAGES));
                    double traffic =
                            reference.get(Metric.ENERGY) * problem.network().stepLength();
                    // Packets go further as the mapping widens.
                    double widening = Math.sqrt(
                            (double) packed.usedCores() / reference.mapping().partCount());
                    double energy = reference.get(Metric.STEP_ENERGY)
                            + (cut.messages - messages) * objective.messageEnergy()
                            + traffic * (cut.messages / messages * widening - 1);
                    double time = work.barrierTime() + packed.slowest();
                    return new Caps(
                            receivingCap,
                            updatingCap,
                            cut.blocks.size(),
                            time * StrictMath.pow(Math.max(energy, 1e-12), objective.energyExponent()));
                }));
    }

    private Optional<Candidate> place(Caps caps, int starts, Run step) {
        Legaliser legaliser = new Legaliser(problem);
        return cut(caps.receiving(), caps.updating())
                .flatMap(cut -> BlockPacker.pack(cut.blocks, problem.target())
                        .map(packed -> Partition.of(
                                IntStream.of(cut.blockOf).map(packed::coreOf).toArray())))
                .flatMap(legaliser::keepingRoutes)
                .map(graph -> {
                    Mapping first = new Mapping(
                            graph, new LayoutSearch(graph, objective).geometricLayout(positions.ofParts(graph)));
                    double placing = quota.briefPlacing(graph.partCount()) / starts / 2;
                    return Candidate.of(
                            STAGE, LayoutSearch.reannealed(first, objective, placing, step), problem.target());
                });
    }
}

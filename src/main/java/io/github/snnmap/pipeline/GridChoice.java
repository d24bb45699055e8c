package io.github.snnmap.pipeline;

import io.github.snnmap.aim.Budget;
import io.github.snnmap.aim.Metric;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.Packing;
import io.github.snnmap.optimize.problem.Demand;
import io.github.snnmap.optimize.problem.Effort;
import io.github.snnmap.optimize.problem.Problem;
import io.github.snnmap.run.Timings;
import io.github.snnmap.search.Search;
import io.github.snnmap.search.SearchTask;
import io.github.snnmap.text.Words;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Chooses the grid of the default pipeline for {@code chips: {count: auto}}. {@code grids} has the fewest chips first. */
record GridChoice(Search search, SearchTask task, Problem problem, List<Target> grids, Consumer<String> warnings) {
    /** A quick search that is this near to a budget of time may keep it at the plan's effort. */
    private static final double NEAR = 1.1;

    /** Where twice the chips gain less than this, more will not help. */
    private static final double LEAST_GAIN = 0.98;

    /** The fewest chips on which the network fits and keeps any budget of time. If it fits none, the largest grid. */
    Target choose() {
        int fewest = task.timings.time(Timings.Phase.PARTITION, this::fewestThatFit);
        List<Target> roomy = grids.subList(Math.max(fewest, offered()), grids.size());
        return task.plan.budget().times().isEmpty() || problem.rules().runsInRealTime() || roomy.size() == 1
                ? roomy.get(0)
                : fastEnough(distinctSizes(roomy));
    }

    /** "The fastest within 60 cores" offers all 60, so it takes a grid that has them. */
    private int offered() {
        Budget counts = task.plan.budget().counts();
        if (counts.isEmpty() || !task.plan.objective().needsWork()) {
            return 0;
        }
        return IntStream.range(0, grids.size())
                .filter(index -> cores(index) >= counts.count(Metric.CORES_USED)
                        || chips(grids.get(index)) >= counts.count(Metric.CHIPS_USED))
                .findFirst()
                .orElse(grids.size() - 1);
    }

    /** Each grid that has room is followed by an attempt at the next smaller one. */
    private int fewestThatFit() {
        Problem largest = problem.on(grids.get(grids.size() - 1));
        Packing packing = search.verdict(largest);
        int index = grids.size() - 1;
        while (index > 0 && packing.coresTaken() <= cores(index)) {
            if (packing.coresTaken() > cores(index - 1) && packing.bound().cores() <= cores(index - 1)) {
                packing = tighter(largest, index - 1).orElse(packing);
            }
            if (packing.coresTaken() > cores(index - 1)) {
                break;
            }
            index--;
        }
        return index;
    }

    /** The attempt may list all synapses of a pruned network, for which a heap that maps it can be too small. */
    private Optional<Packing> tighter(Problem largest, int index) {
        try {
            return Optional.of(search.pack(largest, Demand.saving(cores(index))));
        } catch (OutOfMemoryError shortage) {
            warnings.accept("The heap was too small to find out whether '"
                    + problem.network().name() + "' fits " + Words.count(chips(grids.get(index)), "chip")
                    + ", so it takes more. Raise -Xmx in MAVEN_OPTS to try.");
            return Optional.empty();
        }
    }

    /** Doubles the chips until the budget is kept, and then bisects. If none keeps it, the grid that came nearest. */
    private Target fastEnough(List<Target> sizes) {
        int low = -1;
        int high = 0;
        for (double use = use(sizes.get(0)); use > 1; ) {
            int next = high;
            while (next + 1 < sizes.size() && chips(sizes.get(next)) < 2 * chips(sizes.get(high))) {
                next++;
            }
            double nextUse = next == high || task.run.shouldStop() ? use : use(sizes.get(next));
            if (nextUse > 1 && nextUse > LEAST_GAIN * use) {
                return sizes.get(high);
            }
            low = high;
            high = next;
            use = nextUse;
        }
        while (high - low > 1 && !task.run.shouldStop()) {
            int middle = (low + high) / 2;
            boolean kept = use(sizes.get(middle)) <= 1;
            high = kept ? middle : high;
            low = kept ? low : middle;
        }
        return sizes.get(high);
    }

    private double use(Target grid) {
        Budget budget = task.plan.budget();
        Optional<Problem> allowed =
                AllowedCores.of(search, problem.on(grid), budget).widest();
        ToDoubleFunction<Effort> use = effort -> allowed.flatMap(
                        narrowed -> search.map(narrowed, TimeBudgetSearch.shortestSteps(budget), effort))
                .map(result -> budget.times().use(result.metrics()::get))
                .orElse(Double.MAX_VALUE);
        double quick = use.applyAsDouble(Effort.FAST);
        return quick > 1 && quick < NEAR && task.plan.effort() != Effort.FAST
                ? Math.min(quick, use.applyAsDouble(task.plan.effort()))
                : quick;
    }

    private static List<Target> distinctSizes(List<Target> grids) {
        return IntStream.range(0, grids.size())
                .filter(index -> index == 0 || chips(grids.get(index)) > chips(grids.get(index - 1)))
                .mapToObj(grids::get)
                .toList();
    }

    private static int chips(Target grid) {
        return grid.mesh().chips().area();
    }

    private int cores(int index) {
        return grids.get(index).mesh().liveCoreCount();
    }
}

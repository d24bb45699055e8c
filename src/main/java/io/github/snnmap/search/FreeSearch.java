package io.github.snnmap.search;

import io.github.snnmap.collect.SetTable;
import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.Fit;
import io.github.snnmap.mapping.PartGraph;
import io.github.snnmap.mapping.Partition;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.metrics.StageFigures;
import io.github.snnmap.optimize.Optimizer;
import io.github.snnmap.optimize.problem.Candidate;
import io.github.snnmap.optimize.problem.Effort;
import io.github.snnmap.optimize.problem.Problem;
import io.github.snnmap.optimize.problem.SearchView;
import io.github.snnmap.optimize.problem.WorkQuota;
import io.github.snnmap.optimize.resume.Resumption;
import io.github.snnmap.optimize.start.Start;
import io.github.snnmap.optimize.start.StartingPartitions;
import io.github.snnmap.partition.SequentialPartitioner;
import io.github.snnmap.plan.Ensemble;
import io.github.snnmap.plan.Partitioner;
import io.github.snnmap.plan.Plan;
import io.github.snnmap.plan.Result;
import io.github.snnmap.plan.Stages;
import io.github.snnmap.run.Run;
import io.github.snnmap.run.Timings;
import io.github.snnmap.run.Timings.Phase;
import io.github.snnmap.text.UserException;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts any neuron on any core. */
final class FreeSearch implements Search {
    private final SearchTask task;
    private final Plan plan;
    private final Timings timings;
    private final Run run;

    /** A problem as the search sees it, and the partitions that it starts from. */
    private record Outset(Problem searched, Optimizer optimizer, List<Start> starts) {}

    FreeSearch(SearchTask task) {
        this.task = task;
        plan = task.plan();
        timings = task.timings();
        run = task.run();
    }

    @Override
    public Target chooseGrid(Problem largest, List<Target> grids) {
        return FreeFit.forAutoChips(largest, grids, plan, run);
    }

    @Override
    public Assessment assess(Problem largest, List<Target> grids) {
        return FreeFit.forInspection(largest, grids);
    }

    @Override
    public Result map(Problem problem, Effort effort) {
        Fit.requireNoObstacle(problem.network(), problem.target());
        Outset outset = timings.time(Phase.PARTITION, () -> outset(problem, effort));
        StageFigures baseline = timings.time(
                Phase.METRICS,
                () -> sequential(problem, outset)
                        .map(graph -> paperBaseline(problem, graph))
                        .orElse(null));
        List<Candidate> placed =
                timings.time(Phase.PLACE, () -> outset.optimizer().place(outset.starts()));
        Candidate best = timings.time(
                Phase.REFINE, () -> outset.optimizer().refine(placed).measuredOn(problem.network()));
        return task.result(best, effort, baseline);
    }

    @Override
    public Optional<Resumed> resume(Problem problem, EarlierMapping earlier) {
        Fit.requireNoObstacle(problem.network(), problem.target());
        Resumption resumption =
                new Resumption(task.view(problem, plan.effort()), plan.objective(), earlier.cores(), run);
        return timings.time(Phase.PARTITION, resumption::repair)
                .map(repaired -> timings.time(Phase.REFINE, () -> improved(problem, earlier, resumption, repaired)))
                .map(best -> new Resumed(best, earlier.hasDecayedTo(best.metrics(), plan.objective())));
    }

    private Candidate improved(Problem problem, EarlierMapping earlier, Resumption resumption, Candidate repaired) {
        Candidate kept = repaired.measuredOn(problem.network());
        if (earlier.isUnchangedIn(kept.metrics(), plan.objective())) {
            return kept;
        }
        // The search sees smoothed rates, so its gain is checked on those that were given.
        Candidate moved = resumption.improve(repaired).measuredOn(problem.network());
        return moved.metrics().get(plan.objective())
                        < (1 - EarlierMapping.UNCHANGED) * kept.metrics().get(plan.objective())
                ? moved
                : kept;
    }

    /** An outline overstates the loads, so a network may fit where its outline does not. */
    private Outset outset(Problem problem, Effort effort) {
        SearchView view = task.view(problem, effort);
        try {
            return outsetOf(view);
        } catch (UserException refusal) {
            if (!view.outlined().isOutline() || problem.network().synapses().listedSize() > SetTable.MAX_ITEMS) {
                throw refusal;
            }
            return outsetOf(view.withEverySynapseListed());
        }
    }

    private Outset outsetOf(SearchView view) {
        Problem searched = view.outlined();
        Optimizer optimizer = new Optimizer(view, plan.objective(), run);
        List<Supplier<Partition>> published = Stream.of(Partitioner.values())
                .filter(partitioner -> partitioner != Partitioner.OVERLAP)
                .<Supplier<Partition>>map(partitioner -> () -> partitioner.partition(searched, run))
                .toList();
        return new Outset(searched, optimizer, optimizer.partition(published));
    }

    /** The paper's sequential partition, where it is cheap to get. */
    private Optional<PartGraph> sequential(Problem problem, Outset outset) {
        Problem searched = outset.searched();
        Optional<PartGraph> start = StartingPartitions.sequentialAmong(outset.starts(), problem);
        if (start.isEmpty() || !searched.isOutline()) {
            return start.map(graph -> graph.on(problem.network()));
        }
        // An outline has only its axons wrong. If the true ones never close a core, they can be left out.
        CoreLimits limits = problem.target().limits();
        PartGraph graph = new PartGraph(
                problem.network(),
                SequentialPartitioner.inOwnOrder(
                        searched.network().listSynapses(),
                        searched.twins(),
                        new CoreLimits(limits.neurons(), CoreLimits.UNLIMITED, limits.synapses())));
        if (graph.keeps(limits) && graph.partCount() <= problem.target().mesh().liveCoreCount()) {
            return Optional.of(graph);
        }
        return WorkQuota.affordsListing(problem.network().synapses())
                ? Optional.of(problem.packed(Partitioner.SEQUENTIAL.partition(problem, run)))
                        .filter(parts ->
                                parts.partCount() <= problem.target().mesh().liveCoreCount())
                        .map(parts -> new PartGraph(problem.network(), parts))
                : Optional.empty();
    }

    private @Nullable StageFigures paperBaseline(Problem problem, PartGraph sequential) {
        Metrics metrics = new Ensemble(problem, plan, run)
                .place(sequential, Stages.PAPER_BASELINE, new Timings())
                .metrics();
        return run.shouldStop()
                ? null
                : StageFigures.after(Stages.PAPER_BASELINE.toString(), metrics, plan.objective());
    }
}

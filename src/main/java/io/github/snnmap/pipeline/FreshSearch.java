package io.github.snnmap.pipeline;

import io.github.snnmap.collect.SetTable;
import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.mapping.PartGraph;
import io.github.snnmap.mapping.Partition;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.metrics.StageFigures;
import io.github.snnmap.optimize.Optimizer;
import io.github.snnmap.optimize.block.BlockChooser;
import io.github.snnmap.optimize.problem.Budget;
import io.github.snnmap.optimize.problem.Candidate;
import io.github.snnmap.optimize.problem.Effort;
import io.github.snnmap.optimize.problem.Problem;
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

/** The default pipeline, with no earlier mapping to start from. */
record FreshSearch(Problem problem, Plan plan, Effort effort, Timings timings, Run run) {
    /** A problem as the search sees it, and the partitions that it starts from. */
    private record Outset(Problem searched, Optimizer optimizer, List<Start> starts) {}

    Result map() {
        if (problem.target().rules().holdsBlocks()) {
            return inBlocks();
        }
        Outset outset = timings.time(Phase.PARTITION, this::outset);
        StageFigures baseline = timings.time(
                Phase.METRICS, () -> sequential(outset).map(this::paperBaseline).orElse(null));
        List<Candidate> placed =
                timings.time(Phase.PLACE, () -> outset.optimizer().place(outset.starts()));
        Candidate best = timings.time(
                Phase.REFINE, () -> outset.optimizer().refine(placed).measuredOn(problem.network()));
        return result(best, baseline);
    }

    private Result inBlocks() {
        Problem smoothed = problem.smoothedFor(plan.objective());
        Problem outlined = smoothed.outlined();
        List<Start> starts = timings.time(
                Phase.PARTITION,
                () -> new BlockChooser(smoothed, new Budget(outlined.network().listSynapses(), effort))
                        .starts(plan.objective(), run));
        Candidate best = timings.time(
                Phase.PLACE,
                () -> new Optimizer(outlined, plan.objective(), effort, run)
                        .placeUnchanged(starts)
                        .measuredOn(problem.network()));
        return result(best, null);
    }

    private Result result(Candidate best, @Nullable StageFigures baseline) {
        List<StageFigures> steps = timings.time(Phase.METRICS, () -> best.steps(plan.objective()));
        return new Result(best.metrics(), "default pipeline, effort " + effort, null, steps, baseline);
    }

    /** An outline overstates the loads, so a network may fit where its outline does not. */
    private Outset outset() {
        Problem smoothed = problem.smoothedFor(plan.objective());
        Problem outlined = smoothed.outlined();
        try {
            return outsetOf(outlined);
        } catch (UserException refusal) {
            if (outlined == smoothed || problem.network().synapses().listedSize() > SetTable.MAX_ITEMS) {
                throw refusal;
            }
            return outsetOf(smoothed);
        }
    }

    private Outset outsetOf(Problem searched) {
        Optimizer optimizer = new Optimizer(searched, plan.objective(), effort, run);
        List<Supplier<Partition>> published = Stream.of(Partitioner.values())
                .filter(partitioner -> partitioner != Partitioner.OVERLAP)
                .<Supplier<Partition>>map(partitioner -> () -> partitioner.partition(searched, run))
                .toList();
        return new Outset(searched, optimizer, optimizer.partition(published));
    }

    /** The paper's sequential partition, where it is cheap to get. */
    private Optional<PartGraph> sequential(Outset outset) {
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
        return Budget.affordsListing(problem.network().synapses())
                ? Optional.of(problem.packed(Partitioner.SEQUENTIAL.partition(problem, run)))
                        .filter(parts ->
                                parts.partCount() <= problem.target().mesh().liveCoreCount())
                        .map(parts -> new PartGraph(problem.network(), parts))
                : Optional.empty();
    }

    private @Nullable StageFigures paperBaseline(PartGraph sequential) {
        Metrics metrics = new Ensemble(problem, plan, run)
                .place(sequential, Stages.PAPER_BASELINE, new Timings())
                .metrics();
        return run.shouldStop()
                ? null
                : StageFigures.after(Stages.PAPER_BASELINE.toString(), metrics, plan.objective());
    }
}

package io.github.snnmap.search;

import io.github.snnmap.aim.Budget;
import io.github.snnmap.aim.Metric;
import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.hardware.Resource;
import io.github.snnmap.mapping.Fit;
import io.github.snnmap.mapping.Packing;
import io.github.snnmap.mapping.PartGraph;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.metrics.StageFigures;
import io.github.snnmap.network.Network;
import io.github.snnmap.optimize.Optimizer;
import io.github.snnmap.optimize.problem.Candidate;
import io.github.snnmap.optimize.problem.Demand;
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
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts any neuron on any core. */
final class FreeSearch implements Search {
    private final SearchTask task;
    private final Plan plan;
    private final Timings timings;
    private final Run run;

    private final FreePacking packing;

    /** A problem as the search sees it, and the partitions that it starts from. */
    private record Outset(Problem searched, Optimizer optimizer, List<Start> starts) {}

    FreeSearch(SearchTask task) {
        this.task = task;
        plan = task.plan;
        timings = task.timings;
        run = task.run;
        packing = new FreePacking(task);
    }

    @Override
    public Packing pack(Problem problem, Demand demand) {
        return packing.pack(problem, demand);
    }

    @Override
    public int estimate(Problem eased) {
        return packing.estimate(eased);
    }

    @Override
    public Map<Resource, Long> leastCores(Problem problem) {
        CoreLimits limits = problem.target().limits();
        Map<Resource, Long> least = new EnumMap<>(Resource.class);
        limits.limited().forEach(resource -> least.put(resource, Fit.leastCores(problem.network(), limits, resource)));
        return least;
    }

    @Override
    public Optional<Result> map(Problem problem, Metric objective, Effort effort) {
        return timings.time(Phase.PARTITION, () -> outset(problem, objective, effort))
                .map(outset -> {
                    StageFigures baseline = timings.time(
                            Phase.METRICS,
                            () -> sequential(problem, outset)
                                    .map(graph -> paperBaseline(problem, graph))
                                    .orElse(null));
                    List<Candidate> placed =
                            timings.time(Phase.PLACE, () -> outset.optimizer().place(outset.starts()));
                    Candidate best = timings.time(
                            Phase.REFINE,
                            () -> outset.optimizer().refine(placed).measuredOn(problem.network()));
                    return task.result(best, effort, baseline);
                });
    }

    @Override
    public Optional<Resumed> resume(Problem problem, Metric objective, EarlierMapping earlier) {
        if (isRuledOut(problem)) {
            return Optional.empty();
        }
        Resumption resumption =
                new Resumption(task.view(problem, objective, plan.effort()), objective, earlier.cores(), run);
        return timings.time(Phase.PARTITION, resumption::repair)
                .map(repaired -> timings.time(Phase.REFINE, () -> improved(problem, earlier, resumption, repaired)))
                .map(best -> new Resumed(best, earlier.hasDecayedTo(best.metrics(), plan.objective())));
    }

    private Candidate improved(Problem problem, EarlierMapping earlier, Resumption resumption, Candidate repaired) {
        Candidate kept = repaired.measuredOn(problem.network());
        Budget times = plan.budget().times();
        boolean keepsTimes = times.isKept(kept.metrics()::get);
        if (keepsTimes && earlier.isUnchangedIn(kept.metrics(), plan.objective())) {
            return kept;
        }
        // The search sees smoothed rates, so its gain is checked on those that were given.
        Candidate moved = resumption.improve(repaired).measuredOn(problem.network());
        boolean gains = moved.metrics().get(plan.objective())
                < (1 - EarlierMapping.UNCHANGED) * kept.metrics().get(plan.objective());
        return !keepsTimes || (gains && times.isKept(moved.metrics()::get)) ? moved : kept;
    }

    private static boolean isRuledOut(Problem problem) {
        return Fit.obstacle(problem.network(), problem.target()).isPresent()
                || Fit.bound(problem.network(), problem.target().limits()).cores()
                        > problem.target().mesh().liveCoreCount();
    }

    /** The search for the fewest cores gives a start where there is no other, and where the objective asks for it. */
    private Optional<Outset> outset(Problem problem, Metric objective, Effort effort) {
        if (isRuledOut(problem)) {
            return Optional.empty();
        }
        SearchView view = task.view(problem, objective, effort);
        List<Start> starts = new Optimizer(view, objective, run).partition();
        // An outline overstates the loads, so it may have no start where the true synapses do.
        if (starts.isEmpty()
                && view.outlined().isOutline()
                && WorkQuota.affordsListing(problem.network().synapses())) {
            view = view.withEverySynapseListed();
            starts = new Optimizer(view, objective, run).partition();
        }
        Mesh mesh = problem.target().mesh();
        Packing packed = starts.isEmpty() ? verdict(problem) : null;
        if (objective == Metric.CORES_USED && (packed == null || packed.fits(mesh))) {
            packed = pack(problem, Demand.fewest(effort));
        }
        PartGraph fewest = packed != null && packed.fits(mesh) ? packed.fewest() : null;
        if (fewest != null) {
            view = fewest.on(view.outlined().network()).keeps(problem.target().limits())
                    ? view
                    : view.withEverySynapseListed();
            Network seen = view.outlined().network();
            starts = Stream.concat(
                            starts.stream()
                                    .map(start -> new Start(
                                            start.name(), start.graph().on(seen))),
                            Stream.of(new Start("fewest cores", fewest.on(seen))))
                    .toList();
        }
        return starts.isEmpty()
                ? Optional.empty()
                : Optional.of(new Outset(view.outlined(), new Optimizer(view, objective, run), starts));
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

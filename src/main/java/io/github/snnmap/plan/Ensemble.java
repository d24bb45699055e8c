package io.github.snnmap.plan;

import io.github.snnmap.hardware.Resource;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.Fit;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.mapping.MeshAdvice;
import io.github.snnmap.mapping.Packing;
import io.github.snnmap.mapping.PartGraph;
import io.github.snnmap.mapping.Partition;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.metrics.StageFigures;
import io.github.snnmap.optimize.problem.Problem;
import io.github.snnmap.run.Lazy;
import io.github.snnmap.run.Run;
import io.github.snnmap.run.Timings;
import io.github.snnmap.run.Timings.Phase;
import io.github.snnmap.text.Words;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs pipelines of published stages in parallel. Those that share a partitioner share its partition. */
public record Ensemble(Problem problem, Plan plan, Run run) {
    /** A partition is repacked onto a smaller grid only if it has at most this many times that grid's cores. */
    private static final double MOST_REPACKING = 1.3;

    private static final int MOST_REPACKED_PINS = 10_000_000;

    /** The first of some grids on which a candidate's partition has room, or else the last. The problem is that on the last. */
    public Target chooseGrid(List<Target> grids) {
        long least = Fit.bound(problem.network(), problem.target().limits()).cores();
        List<Lazy<Partition>> partitions = plan.candidates().stream()
                .map(Stages::partitioner)
                .distinct()
                .map(partitioner -> new Lazy<>(() -> partitioner.partition(problem, run)))
                .toList();
        double repacking =
                problem.network().listSynapses().inboundSets().totalSize() <= MOST_REPACKED_PINS ? MOST_REPACKING : 1;
        return grids.stream()
                .filter(grid -> {
                    int cores = grid.mesh().liveCoreCount();
                    return cores >= least
                            && partitions.stream()
                                    .map(Lazy::get)
                                    .anyMatch(partition -> partition.partCount() <= repacking * cores
                                            && problem.on(grid)
                                                            .packed(partition)
                                                            .partCount()
                                                    <= cores);
                })
                .findFirst()
                .orElse(problem.target());
    }

    /** A trial for each candidate, grouped by partitioner. */
    public List<Trial> tryAll() {
        List<Partitioner> partitioners =
                plan.candidates().stream().map(Stages::partitioner).distinct().toList();
        return run.workers().map(partitioners.size(), i -> tryAllWith(partitioners.get(i))).stream()
                .flatMap(List::stream)
                .toList();
    }

    private List<Trial> tryAllWith(Partitioner partitioner) {
        List<Stages> candidates = plan.candidates().stream()
                .filter(stages -> stages.partitioner() == partitioner)
                .toList();
        Timings shared = new Timings();
        PartGraph graph = shared.time(
                Phase.PARTITION,
                () -> new PartGraph(problem.network(), problem.packed(partitioner.partition(problem, run))));
        String refusal = refusal(graph, partitioner);
        return run.workers().map(candidates.size(), i -> {
            Timings timings = new Timings();
            timings.add(shared);
            return new Trial(
                    candidates.get(i),
                    refusal == null ? place(graph, candidates.get(i), timings) : null,
                    refusal,
                    timings);
        });
    }

    private @Nullable String refusal(PartGraph graph, Partitioner partitioner) {
        Target target = problem.target();
        String notFound = Fit.notFound(problem.network(), target) + ": the partitioner '" + partitioner + "'";
        if (graph.mostLoad(Resource.OUTBOUND) > target.limits().outbound()) {
            return notFound + " cannot honour the outbound limit (core.outbound): one of its cores has "
                    + Words.count(graph.mostLoad(Resource.OUTBOUND)) + " outbound routes, and a core takes "
                    + Words.count(target.limits().outbound()) + ". Name no stage, so that the default pipeline runs.";
        }
        if (graph.partCount() <= target.mesh().liveCoreCount()) {
            return null;
        }
        Packing.CoreBound bound = Fit.bound(problem.network(), target.limits());
        return notFound + " needs " + Words.count(graph.partCount(), "core") + ", and "
                + MeshAdvice.supply(target.mesh()) + ". Any mapping needs at least " + Words.count(bound.cores()) + ", "
                + bound.reason()
                + ". The limit that binds is "
                + target.limits().text(graph.loads().bindingLimit(target.limits())) + ". "
                + MeshAdvice.forCores(problem.network(), target, graph.partCount())
                + (bound.cores() > target.mesh().liveCoreCount()
                        ? ""
                        : " Or name no stage: the default pipeline packs tighter.");
    }

    public Result place(PartGraph graph, Stages stages, Timings timings) {
        Target target = problem.target();
        Mapping placed = timings.time(Phase.PLACE, () -> stages.placer().place(graph, target, run));
        Mapping refined =
                timings.time(Phase.REFINE, () -> stages.refiner().refine(placed, target, plan.forceIterations(), run));
        Metrics metrics = new Metrics(refined, target);
        List<StageFigures> steps = new ArrayList<>(List.of(
                StageFigures.after(stages.placer() + " placement", new Metrics(placed, target), plan.objective())));
        if (stages.refiner() != Refiner.NONE) {
            steps.add(StageFigures.after(stages.refiner() + " refinement", metrics, plan.objective()));
        }
        return new Result(metrics, stages.toString(), stages, steps, null);
    }
}

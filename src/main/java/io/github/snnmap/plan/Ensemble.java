package io.github.snnmap.plan;

import io.github.snnmap.hardware.Resource;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.Fit;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.mapping.PartGraph;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.metrics.StageFigures;
import io.github.snnmap.optimize.problem.Problem;
import io.github.snnmap.run.Run;
import io.github.snnmap.run.Timings;
import io.github.snnmap.run.Timings.Phase;
import io.github.snnmap.text.Words;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs pipelines of published stages in parallel. Those that share a partitioner share its partition. */
public record Ensemble(Problem problem, Plan plan, Run run) {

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
        String maker = "the partitioner '" + partitioner + "'";
        if (graph.partCount() > target.mesh().liveCoreCount()) {
            return Fit.tooManyParts(graph, target, problem.rules(), maker);
        }
        if (graph.mostLoad(Resource.OUTBOUND) > target.limits().outbound()) {
            return Fit.refusal(problem.network(), target) + maker
                    + " cannot honour the outbound limit (core.outbound): one of its cores has "
                    + Words.count(graph.mostLoad(Resource.OUTBOUND)) + " outbound routes, and a core takes "
                    + Words.count(target.limits().outbound()) + ". Name no stage, so that the default pipeline runs.";
        }
        return null;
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

package io.github.snnmap.pipeline;

import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.Fit;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.mapping.PartGraph;
import io.github.snnmap.mapping.Partition;
import io.github.snnmap.mapping.Validator;
import io.github.snnmap.metrics.Metric;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.metrics.StageFigures;
import io.github.snnmap.network.Network;
import io.github.snnmap.optimize.Optimizer;
import io.github.snnmap.optimize.problem.Candidate;
import io.github.snnmap.optimize.problem.Effort;
import io.github.snnmap.optimize.problem.Problem;
import io.github.snnmap.optimize.start.Start;
import io.github.snnmap.optimize.start.StartingPartitions;
import io.github.snnmap.plan.Ensemble;
import io.github.snnmap.plan.Plan;
import io.github.snnmap.plan.Result;
import io.github.snnmap.plan.StartFacts;
import io.github.snnmap.plan.Trial;
import io.github.snnmap.run.Lazy;
import io.github.snnmap.run.Progress;
import io.github.snnmap.run.Run;
import io.github.snnmap.run.Timings;
import io.github.snnmap.run.Timings.Phase;
import io.github.snnmap.run.Workers;
import io.github.snnmap.text.UserException;
import io.github.snnmap.text.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The way in: whatever it returns has passed the validator. One for each mapping. */
public final class Pipeline {
    private final Problem problem;
    private final Plan plan;
    private final Deadline deadline;
    private final Run run;
    private final Timings timings = new Timings();

    public Pipeline(Network network, Target target, Plan plan, Workers workers, Progress progress) {
        if (plan.objective().needsWork()) {
            target.requireWork("The objective " + plan.objective());
        }
        problem = new Problem(network, target);
        this.plan = plan;
        deadline = new Deadline(plan.timeLimit());
        run = new Run(plan.seed(), workers, progress, deadline);
    }

    /** The time spent so far. For an ensemble, the stages' times are the winner's. */
    public Timings timings() {
        return timings;
    }

    public Result map() {
        Fit.requireNoObstacle(problem.network(), problem.target());
        if (plan.candidates().isEmpty()) {
            return finished(optimise(plan.effort()));
        }
        Trial winner = compare().get(0);
        timings.add(winner.timings());
        return finished(Objects.requireNonNull(winner.result()));
    }

    /** Runs the default pipeline from an earlier mapping, or afresh if that is of no use. */
    public Result map(EarlierMapping earlier) {
        Fit.requireNoObstacle(problem.network(), problem.target());
        Supplier<Result> quick = new Lazy<>(() -> optimise(Effort.FAST));
        Restart.Decision decision = new Restart(problem, plan, earlier, timings, run)
                .decide(() -> quick.get().metrics());
        Candidate resumed = decision.mapping();
        Result result = resumed != null
                ? new Result(
                        resumed.metrics(),
                        "default pipeline, effort " + plan.effort(),
                        null,
                        resumed.steps(plan.objective()),
                        null)
                : plan.effort() == Effort.FAST ? quick.get() : optimise(plan.effort());
        Metrics metrics = new Metrics(result.mapping(), problem.target(), earlier.cores());
        StartFacts facts = new StartFacts(
                earlier.source(),
                earlier.matchedNeurons(),
                problem.network().neuronCount() - earlier.matchedNeurons(),
                (int) metrics.get(Metric.NEURONS_MOVED),
                decision.dropped());
        return finished(
                new Result(metrics, result.method(), null, result.steps(), result.paperBaseline()).withStart(facts));
    }

    /** A trial for each of the plan's candidates, best first; those that were refused come last. */
    public List<Trial> compare() {
        Fit.requireNoObstacle(problem.network(), problem.target());
        requirePublishedStagesApply();
        List<Trial> trials = new ArrayList<>(new Ensemble(problem, plan, run).tryAll());
        trials.sort(Comparator.comparing(
                Trial::result,
                Comparator.nullsLast(Comparator.comparing(Result::metrics, Metrics.ranking(plan.objective())))));
        if (trials.get(0).result() == null) {
            throw new UserException(Objects.requireNonNull(trials.get(0).refusal()));
        }
        return trials;
    }

    /** Scores an assignment that was made elsewhere. {@code source} is how messages call it. */
    public Result evaluate(int[] coreOfNeuron, String source) {
        refuseViolations(Validator.violations(problem.network(), problem.target(), coreOfNeuron), source);
        Metrics metrics = new Metrics(Mapping.of(problem.network(), coreOfNeuron), problem.target());
        return new Result(
                metrics,
                "given assignment",
                null,
                List.of(StageFigures.after("given assignment", metrics, plan.objective())),
                null);
    }

    /** Places a partition that was made elsewhere, and moves no neuron to another part. */
    public Result place(Partition partition, String source) {
        Target target = problem.target();
        PartGraph graph = new PartGraph(problem.network(), partition);
        refuseViolations(Validator.violations(problem.network(), target, partition), source);
        Optimizer optimizer = new Optimizer(problem.outlined(), plan.objective(), plan.effort(), run);
        Start given = StartingPartitions.given(problem, graph, source);
        if (plan.candidates().isEmpty()) {
            Candidate placed = timings.time(Phase.PLACE, () -> optimizer.placeUnchanged(List.of(given)));
            return finished(new Result(
                    placed.metrics(),
                    "given partition, placed at effort " + plan.effort(),
                    null,
                    placed.steps(plan.objective()),
                    null));
        }
        requirePublishedStagesApply();
        Result best = plan.candidates().stream()
                .map(stages -> new Ensemble(problem, plan, run).place(graph, stages, timings))
                .min(Comparator.comparing(Result::metrics, Metrics.ranking(plan.objective())))
                .orElseThrow();
        return finished(new Result(
                best.metrics(), best.method().replaceFirst("\\S+", "given partition"), null, best.steps(), null));
    }

    private Result optimise(Effort effort) {
        return new FreshSearch(problem, plan, effort, timings, run).map();
    }

    private void requirePublishedStagesApply() {
        requireNoBlocks(problem.target());
        if (!problem.network().pins().isEmpty()) {
            throw new UserException("The published stages cannot honour pins, such as "
                    + problem.network().pins().get(0)
                    + ". Name no stage, so that the default pipeline runs, or remove the pins.");
        }
    }

    static void requireNoBlocks(Target target) {
        if (target.rules().holdsBlocks()) {
            throw new UserException(
                    "The published stages cannot make blocks, which target '" + target.name()
                            + "' asks for (core.holds: block). Name no stage, so that the default pipeline runs, or choose another target.");
        }
    }

    private void refuseViolations(List<String> violations, String source) {
        int shown = Math.min(10, violations.size());
        if (shown > 0) {
            throw new UserException(source + " is not valid on target '"
                    + problem.target().name() + "': "
                    + String.join("; ", violations.subList(0, shown))
                    + (violations.size() > shown ? "; and " + Words.count(violations.size() - shown) + " more" : "")
                    + (problem.target().rules().holdsBlocks()
                            ? ". Choose other blocks, or leave that to map-snn, or"
                            : ". Move neurons off those cores, or")
                    + " choose the target that it was made for.");
        }
    }

    private Result finished(Result result) {
        Mapping mapping = result.mapping();
        List<String> violations = timings.time(
                Phase.METRICS, () -> Validator.violations(problem.network(), problem.target(), mapping.neuronCores()));
        if (!violations.isEmpty()
                || IntStream.of(mapping.placement()).distinct().count() != mapping.partCount()) {
            throw new IllegalStateException("The plugin made an invalid mapping, which is a bug: " + violations);
        }
        return new Result(
                result.metrics(),
                result.method(),
                result.stages(),
                result.steps(),
                result.paperBaseline(),
                deadline.hasStruck(),
                result.start());
    }
}

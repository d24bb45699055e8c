package io.github.snnmap.pipeline;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.chip.Toolchains;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.Fit;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.mapping.PartGraph;
import io.github.snnmap.mapping.Partition;
import io.github.snnmap.mapping.Validator;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.metrics.StageFigures;
import io.github.snnmap.network.Network;
import io.github.snnmap.optimize.Optimizer;
import io.github.snnmap.optimize.problem.Candidate;
import io.github.snnmap.optimize.problem.Effort;
import io.github.snnmap.optimize.problem.Problem;
import io.github.snnmap.optimize.problem.SearchView;
import io.github.snnmap.optimize.start.Legaliser;
import io.github.snnmap.optimize.start.Start;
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
import io.github.snnmap.search.ChipGrids;
import io.github.snnmap.search.EarlierMapping;
import io.github.snnmap.search.Search;
import io.github.snnmap.search.SearchTask;
import io.github.snnmap.search.Toolchain;
import io.github.snnmap.text.UserException;
import io.github.snnmap.text.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The way in: whatever it returns has passed the validator. One for each mapping. */
public final class Pipeline {
    private final Toolchain toolchain;
    private final Plan plan;
    private final Deadline deadline;
    private final Run run;
    private final Timings timings = new Timings();
    private final SearchTask task;
    private final Search search;

    /** Its grid of chips may still be open, until {@link #settleGrid}. */
    private Problem problem;

    public Pipeline(Network network, Target target, Plan plan, Workers workers, Progress progress) {
        this(network, target, Toolchains.of(target), plan, workers, progress);
    }

    public Pipeline(
            Network network, Target target, Toolchain toolchain, Plan plan, Workers workers, Progress progress) {
        if (plan.objective().needsWork()) {
            target.requireWork("The objective " + plan.objective());
        }
        problem = new Problem(network, target.withTiming(toolchain.timing()), toolchain);
        this.toolchain = toolchain;
        this.plan = plan;
        deadline = new Deadline(plan.timeLimit());
        run = new Run(plan.seed(), workers, progress, deadline);
        task = new SearchTask(plan, timings, run);
        search = toolchain.search(task);
    }

    public Network network() {
        return problem.network();
    }

    public Target target() {
        return problem.target();
    }

    public Plan plan() {
        return plan;
    }

    /** Where the number of chips is open, takes the fewest on which the plan finds room. */
    public void settleGrid() {
        if (target().autoChips()) {
            if (!plan.candidates().isEmpty()) {
                toolchain.requirePublishedStagesApply(target());
            }
            List<Target> grids = ChipGrids.of(network(), target());
            settleGrid(timings.time(
                    Phase.PARTITION, () -> search.chooseGrid(problem.on(grids.get(grids.size() - 1)), grids)));
        }
    }

    /** {@code grid} is this {@link #target} on some number of chips. */
    public void settleGrid(Target grid) {
        problem = problem.on(grid);
    }

    /** A network that fits no grid is described on the declared one, with the reason. */
    public Search.Assessment assess() {
        List<Target> grids = ChipGrids.of(network(), target());
        try {
            return search.assess(problem.on(grids.get(grids.size() - 1)), grids);
        } catch (UserException refusal) {
            return new Search.Assessment(target(), Map.of(), null, String.valueOf(refusal.getMessage()));
        }
    }

    /** The time spent so far. For an ensemble, the stages' times are the winner's. */
    public Timings timings() {
        return timings;
    }

    public Result map() {
        settleGrid();
        if (plan.candidates().isEmpty()) {
            return finished(optimise(plan.effort()));
        }
        Trial winner = compare().get(0);
        timings.add(winner.timings());
        return finished(Objects.requireNonNull(winner.result()));
    }

    /** Runs the default pipeline from an earlier mapping, or afresh if that is of no use. */
    public Result map(EarlierMapping earlier) {
        settleGrid();
        Supplier<Result> quick = new Lazy<>(() -> optimise(Effort.FAST));
        Restart decision =
                Restart.decide(search, task, problem, earlier, () -> quick.get().metrics());
        Candidate resumed = decision.mapping();
        Result result = resumed != null
                ? task.result(resumed, plan.effort(), null)
                : plan.effort() == Effort.FAST ? quick.get() : optimise(plan.effort());
        Metrics metrics = new Metrics(result.mapping(), target(), earlier.cores());
        StartFacts facts = new StartFacts(
                earlier.source(),
                earlier.matchedNeurons(),
                network().neuronCount() - earlier.matchedNeurons(),
                (int) metrics.get(Metric.NEURONS_MOVED),
                decision.dropped());
        return finished(
                new Result(metrics, result.method(), null, result.steps(), result.paperBaseline()).withStart(facts));
    }

    /** A trial for each of the plan's candidates, best first; those that were refused come last. */
    public List<Trial> compare() {
        settleGrid();
        toolchain.requirePublishedStagesApply(target());
        Fit.requireNoObstacle(network(), target());
        requireNoPins();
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
        refuseViolations(problem.violations(coreOfNeuron), source);
        Metrics metrics = new Metrics(Mapping.of(network(), coreOfNeuron), target());
        return new Result(
                metrics,
                "given assignment",
                null,
                List.of(StageFigures.after("given assignment", metrics, plan.objective())),
                null);
    }

    /** Places a partition that was made elsewhere, and moves no neuron to another part. */
    public Result place(Partition partition, String source) {
        PartGraph graph = new PartGraph(network(), partition);
        refuseViolations(Validator.violations(network(), target(), toolchain, partition), source);
        Optimizer optimizer = new Optimizer(SearchView.withGivenRates(problem, plan.effort()), plan.objective(), run);
        Start given = new Legaliser(problem).placeable("given", graph, source);
        if (plan.candidates().isEmpty()) {
            Candidate placed = timings.time(Phase.PLACE, () -> optimizer.placeUnchanged(List.of(given)));
            return finished(new Result(
                    placed.metrics(),
                    "given partition, placed at effort " + plan.effort(),
                    null,
                    placed.steps(plan.objective()),
                    null));
        }
        toolchain.requirePublishedStagesApply(target());
        requireNoPins();
        Result best = plan.candidates().stream()
                .map(stages -> new Ensemble(problem, plan, run).place(graph, stages, timings))
                .min(Comparator.comparing(Result::metrics, Metrics.ranking(plan.objective())))
                .orElseThrow();
        return finished(new Result(
                best.metrics(), best.method().replaceFirst("\\S+", "given partition"), null, best.steps(), null));
    }

    private Result optimise(Effort effort) {
        return search.map(problem, effort);
    }

    private void requireNoPins() {
        if (!network().pins().isEmpty()) {
            throw new UserException("The published stages cannot honour pins, such as "
                    + network().pins().get(0)
                    + ". Name no stage, so that the default pipeline runs, or remove the pins.");
        }
    }

    private void refuseViolations(List<String> violations, String source) {
        int shown = Math.min(10, violations.size());
        if (shown > 0) {
            throw new UserException(source + " is not valid on target '"
                    + target().name() + "': "
                    + String.join("; ", violations.subList(0, shown))
                    + (violations.size() > shown ? "; and " + Words.count(violations.size() - shown) + " more" : "")
                    + ". " + toolchain.remedy() + ", or choose the target that it was made for.");
        }
    }

    private Result finished(Result result) {
        Mapping mapping = result.mapping();
        List<String> violations = timings.time(Phase.METRICS, () -> problem.violations(mapping.neuronCores()));
        if (!violations.isEmpty()
                || IntStream.of(mapping.placement()).distinct().count() != mapping.partCount()) {
            throw new IllegalStateException("The plugin made an invalid mapping, which is a bug: " + violations);
        }
        return result.withCutShort(deadline.hasStruck());
    }
}

package io.github.snnmap.pipeline;

import io.github.snnmap.aim.Budget;
import io.github.snnmap.aim.Metric;
import io.github.snnmap.chip.Toolchains;
import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.ChipGrids;
import io.github.snnmap.mapping.Fit;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.mapping.MeshAdvice;
import io.github.snnmap.mapping.MisfitException;
import io.github.snnmap.mapping.Packing;
import io.github.snnmap.mapping.PartGraph;
import io.github.snnmap.mapping.Partition;
import io.github.snnmap.mapping.Validator;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.metrics.RateDoubts;
import io.github.snnmap.metrics.StageFigures;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Pin;
import io.github.snnmap.optimize.Optimizer;
import io.github.snnmap.optimize.layout.PinnedParts;
import io.github.snnmap.optimize.problem.Candidate;
import io.github.snnmap.optimize.problem.Effort;
import io.github.snnmap.optimize.problem.Problem;
import io.github.snnmap.optimize.problem.SearchView;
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
import io.github.snnmap.search.EarlierMapping;
import io.github.snnmap.search.Search;
import io.github.snnmap.search.SearchTask;
import io.github.snnmap.search.Toolchain;
import io.github.snnmap.text.UserException;
import io.github.snnmap.text.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The way in: whatever it returns has passed the validator. One for each mapping. */
public final class Pipeline {
    private final Toolchain toolchain;
    private final Plan plan;
    private final Deadline deadline;
    private final Run run;
    private final Timings timings = new Timings();
    private final SearchTask task;
    private final Search search;
    private final List<String> warnings = new ArrayList<>();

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
        if (!plan.budget().times().isEmpty()) {
            target.requireWork("The budget " + plan.budget().times());
        }
        problem = new Problem(network, target.withTiming(toolchain.timing()), toolchain);
        this.toolchain = toolchain;
        this.plan = followed(network, plan);
        if (!this.plan.budget().equals(plan.budget())) {
            warnings.add("The budget " + plan.budget().times() + " does not bind: the rates of '" + network.name()
                    + "' are assumed, so its times are not what a chip would take. Give it rates or a recording.");
        }
        Budget tick = target.aim().budget().times();
        if (toolchain.runsInRealTime()
                && !tick.isEmpty()
                && !plan.budget().isEmpty()
                && plan.budget().times().isEmpty()) {
            warnings.add("The budget " + plan.budget()
                    + " replaces the target's, so the cores may overrun the tick. To keep both, give " + plan.budget()
                    + "," + tick + ".");
        }
        deadline = new Deadline(plan.timeLimit());
        run = new Run(plan.seed(), workers, progress, deadline);
        task = new SearchTask(this.plan, timings, run);
        search = toolchain.search(task);
    }

    /** A plan without any budget that does not bind. */
    public static Plan followed(Network network, Plan plan) {
        return !plan.budget().times().isEmpty() && RateDoubts.restsOnAssumptions(network)
                ? plan.withBudget(plan.budget().counts())
                : plan;
    }

    public Network network() {
        return problem.network();
    }

    public Target target() {
        return problem.target();
    }

    /** As it is {@link #followed}. */
    public Plan plan() {
        return plan;
    }

    /** What users must know of the parts of the plan that were not followed, up to {@link #settleGrid}. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** Where the number of chips is open, takes the fewest on which the plan finds room. */
    public void settleGrid() {
        if (target().autoChips()) {
            List<Target> grids = ChipGrids.of(network(), target());
            Problem largest = problem.on(grids.get(grids.size() - 1));
            if (!plan.candidates().isEmpty()) {
                requirePublishedStagesApply();
            }
            settleGrid(
                    plan.candidates().isEmpty()
                            ? new GridChoice(search, task, largest, grids, warnings::add).choose()
                            : timings.time(Phase.PARTITION, () -> new Ensemble(largest, plan, run).chooseGrid(grids)));
        }
    }

    /** {@code grid} is this {@link #target} on some number of chips. */
    public void settleGrid(Target grid) {
        problem = problem.on(grid);
    }

    /** The fewest chips that hold a partition made elsewhere, where their number is open. */
    public void settleGrid(Partition given) {
        if (target().autoChips()) {
            boolean valid =
                    Validator.violations(network(), target(), toolchain, given).isEmpty();
            settleGrid(ChipGrids.holding(
                    network(), target(), valid ? search.coresTaken(problem, given) : given.partCount()));
        }
    }

    /** The verdict that {@link #map} would give on the fit. A network that fits no grid is described on the declared one. */
    public Assessment assess() {
        Target declared = target();
        settleGrid();
        Mesh mesh = target().mesh();
        Packing packing = search.verdict(problem);
        return new Assessment(
                packing.fits(mesh) ? target() : declared,
                search.leastCores(problem),
                packing.fewest(),
                Optional.ofNullable(packing.fewest())
                        .filter(graph -> packing.fits(mesh))
                        .flatMap(graph -> search.place(problem, graph))
                        .map(mapping -> toolchain.describe(new Metrics(mapping, target())))
                        .orElse(List.of()),
                packing.fits(mesh)
                        ? "It fits: a mapping on " + Words.count(packing.cores(), "core") + " was found."
                        : new Misfit(search, problem, packing).message());
    }

    /** The time spent so far. For an ensemble, the stages' times are the winner's. */
    public Timings timings() {
        return timings;
    }

    public Result map() {
        settleGrid();
        if (plan.candidates().isEmpty()) {
            return finished(budgeted().require(budgeted().map(plan.effort())));
        }
        Trial winner = compare().get(0);
        timings.add(winner.timings());
        return finished(budgeted().requireKept(Objects.requireNonNull(winner.result())));
    }

    /** Runs the default pipeline from an earlier mapping, or afresh if that is of no use. */
    public Result map(EarlierMapping earlier) {
        settleGrid();
        BudgetedSearch budgeted = budgeted();
        Supplier<Optional<Result>> quick = new Lazy<>(() -> budgeted.map(Effort.FAST));
        Restart decision = Restart.decide(budgeted, earlier, quick);
        Candidate resumed = decision.mapping();
        Result result = resumed != null
                ? task.result(resumed, plan.effort(), null)
                : budgeted.require(plan.effort() == Effort.FAST ? quick.get() : budgeted.map(plan.effort()));
        return against(earlier, result, decision.dropped());
    }

    /** Maps afresh for the given reason, and still counts the neurons that move. */
    public Result mapInPlaceOf(EarlierMapping earlier, String reason) {
        return against(earlier, map(), reason);
    }

    private Result against(EarlierMapping earlier, Result result, @Nullable String dropped) {
        Metrics metrics = new Metrics(result.mapping(), target(), earlier.cores());
        StartFacts facts = new StartFacts(
                earlier.source(),
                earlier.matchedNeurons(),
                network().neuronCount() - earlier.matchedNeurons(),
                (int) metrics.get(Metric.NEURONS_MOVED),
                dropped);
        return finished(new Result(metrics, result.method(), result.stages(), result.steps(), result.paperBaseline())
                .withStart(facts));
    }

    /** A trial for each of the plan's candidates, best first; those that were refused come last. */
    public List<Trial> compare() {
        return ranked(tryCandidates());
    }

    /** Likewise, with a trial of the default pipeline among them. */
    public List<Trial> compareWithDefault() {
        Pipeline own = new Pipeline(
                network(), target(), toolchain, plan.withCandidates(List.of()), run.workers(), run.progress());
        List<Trial> published = tryCandidates();
        Trial trial;
        try {
            trial = new Trial(null, own.map(), null, own.timings);
        } catch (MisfitException refusal) {
            trial = new Trial(null, null, refusal.getMessage(), own.timings);
        }
        return ranked(Stream.concat(Stream.of(trial), published.stream()).toList());
    }

    private List<Trial> tryCandidates() {
        settleGrid();
        requirePublishedStagesApply();
        return new Ensemble(problem, plan, run).tryAll();
    }

    private List<Trial> ranked(List<Trial> tried) {
        List<Trial> trials = tried.stream()
                .sorted(Comparator.comparing(
                        Trial::result,
                        Comparator.nullsLast(Comparator.comparing(
                                Result::metrics, Metrics.ranking(plan.objective(), plan.budget())))))
                .toList();
        if (trials.get(0).result() == null) {
            throw new MisfitException(Objects.requireNonNull(trials.get(0).refusal()));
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
        requireRoom(graph, source);
        if (plan.candidates().isEmpty()) {
            Candidate placed = timings.time(
                    Phase.PLACE,
                    () -> search.place(problem, graph)
                            .map(mapping -> Candidate.of("given", mapping, target()))
                            .orElseGet(() -> new Optimizer(
                                            SearchView.withGivenRates(problem, plan.effort()), plan.objective(), run)
                                    .placeUnchanged(List.of(new Start("given", graph)))));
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

    private BudgetedSearch budgeted() {
        return new BudgetedSearch(search, task, problem);
    }

    private void requireRoom(PartGraph graph, String source) {
        Mesh mesh = target().mesh();
        String refusal = source + " does not fit target '" + target().name() + "': ";
        int cores = search.coresTaken(problem, graph.partition());
        if (cores > mesh.liveCoreCount()) {
            throw new MisfitException(refusal + "it needs " + Words.count(cores, "core")
                    + MeshAdvice.idle(cores - graph.partCount()) + ", and " + MeshAdvice.supply(mesh) + ". "
                    + MeshAdvice.forCores(network(), target(), cores));
        }
        List<Pin> unmet = new PinnedParts(graph, mesh).unmet();
        if (!unmet.isEmpty()) {
            throw new MisfitException(refusal + "no core is left for "
                    + unmet.stream().map(Pin::toString).collect(Collectors.joining(" together with "))
                    + ". Move or widen the pins.");
        }
    }

    private void requirePublishedStagesApply() {
        toolchain.requirePublishedStagesApply(target());
        Fit.oversizedNeuron(network(), target().limits()).ifPresent(reason -> {
            throw new MisfitException(Fit.refusal(network(), target()) + reason);
        });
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
        // A budget's search has seen only the cores that it allows.
        Metrics metrics =
                result.metrics().target().equals(target()) ? result.metrics() : new Metrics(mapping, target());
        return result.finished(metrics, deadline.hasStruck());
    }
}

package io.github.snnmap.optimize;

import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.mapping.PartGraph;
import io.github.snnmap.mapping.Partition;
import io.github.snnmap.metrics.Metric;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.optimize.cost.Objective;
import io.github.snnmap.optimize.layout.LayoutSearch;
import io.github.snnmap.optimize.move.SuccessiveHalving;
import io.github.snnmap.optimize.problem.Budget;
import io.github.snnmap.optimize.problem.Candidate;
import io.github.snnmap.optimize.problem.Effort;
import io.github.snnmap.optimize.problem.Problem;
import io.github.snnmap.optimize.start.Start;
import io.github.snnmap.optimize.start.StartingPartitions;
import io.github.snnmap.optimize.start.Tiling;
import io.github.snnmap.place.ForceRefiner;
import io.github.snnmap.place.SpectralPlacer;
import io.github.snnmap.run.Run;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** The default pipeline in three phases, each of which takes what the one before returns. It keeps nothing between them. */
public final class Optimizer {
    private final Problem problem;
    private final Objective objective;
    private final Budget budget;
    private final Run run;

    public Optimizer(Problem problem, Metric metric, Effort effort, Run run) {
        this.problem = problem;
        objective = new Objective(metric, problem.target());
        budget = new Budget(problem.network().wiring(), effort);
        this.run = run;
    }

    /** The starting partitions. Only if none fits the mesh are the {@code lastResorts} tried, one by one. */
    public List<Start> partition(List<Supplier<Partition>> lastResorts) {
        return new StartingPartitions(problem, budget, run).make(lastResorts, objective.metric() == Metric.CORES_USED);
    }

    /** Places every start briefly and the best one thoroughly, and returns them best first. */
    public List<Candidate> place(List<Start> starts) {
        return place(starts, !problem.isLayered() && problem.network().pins().isEmpty());
    }

    /** Places one partition, in which no neuron may change its part. */
    public Candidate placeUnchanged(Start start) {
        return place(List.of(start), false).get(0);
    }

    /** Moves neurons between the cores of the best placed starts, and returns the best result. */
    public Candidate refine(List<Candidate> placed) {
        return SuccessiveHalving.refine(placed, problem, objective, budget, run);
    }

    private List<Candidate> place(List<Start> starts, boolean tiles) {
        // With one neuron to a core, all partitions are the same.
        int count = problem.target().limits().neurons() == 1 ? 1 : starts.size();
        List<Candidate> placed = run.workers().map(count, i -> placeBriefly(starts.get(i), i == 0, tiles)).stream()
                .flatMap(List::stream)
                .sorted(objective.ranking())
                .collect(Collectors.toCollection(ArrayList::new));
        if (!run.shouldStop()) {
            Candidate best = placed.get(0);
            Candidate searched = anneal(
                    best,
                    new LayoutSearch(best.mapping().graph(), objective),
                    budget.thoroughPlacing(best.mapping().partCount()),
                    run.step(-1));
            placed.set(0, Collections.min(List.of(best, searched), objective.ranking()));
        }
        return placed;
    }

    /** The first start is always placed, even past the time limit, and its layout seeds the tilings. */
    private List<Candidate> placeBriefly(Start start, boolean first, boolean tiles) {
        if (!first && run.shouldStop()) {
            return List.of();
        }
        PartGraph graph = start.graph();
        Target target = problem.target();
        double work = budget.briefPlacing(graph.partCount());
        SpectralPlacer spectral = new SpectralPlacer(graph, run);
        LayoutSearch search = new LayoutSearch(graph, objective);
        int[] even = search.evenLayout(spectral, work, run.workers());
        List<int[]> layouts = new ArrayList<>(List.of(even, search.hilbertLayout()));
        List<Candidate> placed = new ArrayList<>();
        if (first && problem.network().pins().isEmpty()) {
            // The paper's own pipeline, which the result must never be worse than.
            Mapping published = ForceRefiner.refine(
                    new Mapping(graph, spectral.place(target.mesh())), target, ForceRefiner.DEFAULT_ITERATIONS, run);
            placed.add(Candidate.of(start.name() + " partition, spectral and force", published, target));
            layouts.add(published.placement());
        }
        Mapping cheapest = new Mapping(graph, search.cheapest(layouts));
        placed.add(
                anneal(Candidate.of(start.name() + " partition, first layout", cheapest, target), search, work, run));
        List<Candidate> found = new ArrayList<>(List.of(Collections.min(placed, objective.ranking())));
        if (first && tiles && !run.shouldStop()) {
            found.addAll(new Tiling(problem, objective, budget, run).tile(new Mapping(graph, even)));
        }
        return found;
    }

    private Candidate anneal(Candidate start, LayoutSearch search, double work, Run step) {
        Mapping annealed = new Mapping(
                start.mapping().graph(), search.search(start.mapping().placement(), work, step));
        return start.then("annealing the placement", new Metrics(annealed, problem.target()));
    }
}

package io.github.snnmap.optimize;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.mapping.PartGraph;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.optimize.balance.BalanceSearch;
import io.github.snnmap.optimize.cost.Objective;
import io.github.snnmap.optimize.layout.LayoutSearch;
import io.github.snnmap.optimize.layout.PartPoints;
import io.github.snnmap.optimize.move.SuccessiveHalving;
import io.github.snnmap.optimize.move.VCycle;
import io.github.snnmap.optimize.problem.Candidate;
import io.github.snnmap.optimize.problem.Effort;
import io.github.snnmap.optimize.problem.Problem;
import io.github.snnmap.optimize.problem.SearchView;
import io.github.snnmap.optimize.problem.WorkQuota;
import io.github.snnmap.optimize.start.Start;
import io.github.snnmap.optimize.start.StartingPartitions;
import io.github.snnmap.optimize.start.Tiling;
import io.github.snnmap.place.ForceRefiner;
import io.github.snnmap.place.SpectralPlacer;
import io.github.snnmap.run.Run;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** The default pipeline in three phases, each of which takes what the one before returns. It keeps nothing between them. */
public final class Optimizer {

    private final Problem problem;
    private final Objective objective;
    private final WorkQuota quota;
    private final WorkQuota startingQuota;
    private final Run run;

    public Optimizer(SearchView view, Metric metric, Run run) {
        problem = view.outlined();
        objective = new Objective(metric, problem.target());
        quota = view.quota();
        // An objective of balance makes its own starts, and needs these only for the shape and for a tight mesh.
        startingQuota = metric.dependsOnBalance() ? quota.at(Effort.FAST) : quota;
        this.run = run;
    }

    /** The starting partitions, of which none may fit the mesh. */
    public List<Start> partition() {
        return new StartingPartitions(problem, startingQuota, run).make(objective.metric());
    }

    /** Places every start briefly, and returns them with the most promising first. */
    public List<Candidate> place(List<Start> starts) {
        List<Candidate> placed = placeBriefly(starts, true);
        // Groups move in turns with the placement.
        return movesBundles() ? placed.stream().sorted(promise()).toList() : withFirstPlacedThoroughly(placed);
    }

    /** Places the best of some partitions, in which no neuron may change its part. */
    public Candidate placeUnchanged(List<Start> starts) {
        return withFirstPlacedThoroughly(placeBriefly(starts, false)).get(0);
    }

    /** Moves neurons between the cores of the most promising starts, and returns the best result. */
    public Candidate refine(List<Candidate> placed) {
        Candidate best = Collections.min(placed, objective.ranking());
        if (objective.metric().dependsOnBalance()) {
            return new BalanceSearch(problem, objective, quota, run).refine(best);
        }
        double work = movingWork();
        if (work == 0 || best.metrics().get(Metric.CONNECTIVITY) == 0) {
            return best;
        }
        VCycle moves = new VCycle(problem, objective, quota);
        Candidate refined = SuccessiveHalving.refine(
                probed(placed, moves).stream().limit(quota.refinedStarts(work)).toList(), moves, objective, work, run);
        return Collections.min(List.of(best, refined), objective.ranking());
    }

    /** The first few starts after a probe each, with the most promising first; or all as they are, if no two can be probed. */
    private List<Candidate> probed(List<Candidate> starts, VCycle moves) {
        int count = Math.min(starts.size(), quota.probedStarts(movingWork()));
        return !movesBundles() || count < 2
                ? starts
                : run
                        .workers()
                        .map(
                                count,
                                i -> moves.probe(starts.get(i), WorkQuota.PROBE_SHARE * movingWork(), run.step(-2 - i)))
                        .stream()
                        .sorted(promise())
                        .toList();
    }

    /** Moves shorten a mapping's packets far more than they lower their number, so a start with few ends better than it ranks. */
    private Comparator<Candidate> promise() {
        return Comparator.<Candidate>comparingDouble(start -> start.metrics().get(objective.metric())
                        * (objective.metric() == Metric.CORES_USED
                                ? 1
                                : Math.sqrt(start.metrics().get(Metric.CONNECTIVITY))))
                .thenComparing(objective.ranking());
    }

    /** The work of a V-cycle, or 0 where there is none. With one neuron to a core, placing is all that can be done. */
    private double movingWork() {
        return objective.metric().dependsOnBalance()
                        || problem.target().limits().neurons() == 1
                ? 0
                : quota.moving(objective.ignoresDistance(), problem.isLayered());
    }

    private boolean movesBundles() {
        return problem.isLayered() && movingWork() > 0;
    }

    /** Best first. Partitions that are not the search's {@code own} may have any shape, and must keep it. */
    private List<Candidate> placeBriefly(List<Start> starts, boolean own) {
        // With one neuron to a core, all partitions are the same.
        int count = problem.target().limits().neurons() == 1 ? 1 : starts.size();
        return run.workers().map(count, i -> placeBriefly(starts.get(i), i == 0, own)).stream()
                .flatMap(List::stream)
                .sorted(objective.ranking())
                .toList();
    }

    private List<Candidate> withFirstPlacedThoroughly(List<Candidate> briefly) {
        List<Candidate> placed = new ArrayList<>(briefly);
        if (!run.shouldStop()) {
            Candidate first = placed.get(0);
            Candidate searched = anneal(
                    first,
                    new LayoutSearch(first.mapping().graph(), objective),
                    startingQuota.thoroughPlacing(first.mapping().partCount()),
                    run.step(-1));
            placed.set(0, Collections.min(List.of(first, searched), objective.ranking()));
        }
        return placed;
    }

    /** The first start is always placed, even past the time limit, and its layout seeds the tilings. */
    private List<Candidate> placeBriefly(Start start, boolean first, boolean own) {
        if (!first && run.shouldStop()) {
            return List.of();
        }
        PartGraph graph = start.graph();
        Target target = problem.target();
        double work = startingQuota.briefPlacing(graph.partCount());
        LayoutSearch search = new LayoutSearch(graph, objective);
        if (own && quota.followsImage(problem.network())) {
            return List.of(annealCheapest(start, search, List.of(search.hilbertLayout(), byImage(search, graph))));
        }
        SpectralPlacer spectral = new SpectralPlacer(graph, run);
        int[] even = search.evenLayout(spectral, work, run.workers());
        List<int[]> layouts = new ArrayList<>(List.of(even, search.hilbertLayout()));
        if (problem.isLayered() && startingQuota.laysOutByImage(graph.partCount(), problem.network())) {
            layouts.add(byImage(search, graph));
        }
        List<Candidate> placed = new ArrayList<>();
        if (first && problem.network().pins().isEmpty()) {
            // The paper's own pipeline, which the result must never be worse than.
            Mapping published = ForceRefiner.refine(
                    new Mapping(graph, spectral.place(target.mesh())), target, ForceRefiner.DEFAULT_ITERATIONS, run);
            placed.add(Candidate.of(start.name() + " partition, spectral and force", published, target));
            layouts.add(published.placement());
        }

        placed.add(annealCheapest(start, search, layouts));
        List<Candidate> found = new ArrayList<>(List.of(Collections.min(placed, objective.ranking())));
        if (first && own && !problem.isLayered() && problem.network().pins().isEmpty() && !run.shouldStop()) {
            found.addAll(new Tiling(problem, objective, startingQuota, run).tile(new Mapping(graph, even)));
        }
        return found;
    }

    private int[] byImage(LayoutSearch search, PartGraph graph) {
        return search.geometricLayout(PartPoints.of(graph, problem.geometry()));
    }

    private Candidate annealCheapest(Start start, LayoutSearch search, List<int[]> layouts) {
        Mapping cheapest = new Mapping(start.graph(), search.cheapest(layouts));
        return anneal(
                Candidate.of(start.name() + " partition, first layout", cheapest, problem.target()),
                search,
                startingQuota.briefPlacing(cheapest.partCount()),
                run);
    }

    private Candidate anneal(Candidate start, LayoutSearch search, double work, Run step) {
        Mapping annealed = new Mapping(
                start.mapping().graph(), search.search(start.mapping().placement(), work, step));
        return start.then("annealing the placement", new Metrics(annealed, problem.target()));
    }
}

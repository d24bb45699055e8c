package io.github.snnmap.optimize.layout;

import io.github.snnmap.hardware.Area;
import io.github.snnmap.hardware.PacketCost;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.mapping.PartGraph;
import io.github.snnmap.optimize.cost.Objective;
import io.github.snnmap.optimize.layout.PlacementAnnealer.Cooling;
import io.github.snnmap.place.HilbertPlacer;
import io.github.snnmap.place.SpectralPlacer;
import io.github.snnmap.run.Run;
import io.github.snnmap.run.Workers;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds a good placement for fixed parts: many cheap layouts, of which the best is annealed several times. */
public final class LayoutSearch {
    private static final int[][] MODE_PAIRS = {{0, 1}, {0, 2}, {1, 2}, {0, 3}};
    private static final double[] LAYER_SHIFTS = {0, 0.25, 0.5, 1, 2, 4};
    private static final int ANGLES = 12;

    /** High enough that only the layout's coarsest structure survives. */
    private static final double REORDERING_TEMPERATURE = 1;

    private static final double SHAPE_KEEPING_TEMPERATURE = 0.2;

    private static final double SWEEPS_TO_REORDER = 20;
    private static final double FINAL_TEMPERATURE = 0.01;
    private static final int LEAST_SWEEPS = 20;
    private static final int LONGEST_RUN = 200;

    private final PartGraph graph;
    private final Target target;
    private final PacketCost cost;
    private final PartLinks links;
    private final PinnedParts pins;

    public LayoutSearch(PartGraph graph, Objective objective) {
        this.graph = graph;
        target = objective.target();
        cost = objective.placementCost();
        links = new PartLinks(graph.traffic());
        pins = new PinnedParts(graph, target.mesh());
    }

    /** The best of the spectral layouts that fill a compact patch evenly. */
    public int[] evenLayout(SpectralPlacer spectral, double work, Workers workers) {
        int[] patch = patch();
        Area area = Area.around(target.mesh(), patch);
        double turn = Math.abs(area.width() - area.height()) > 1 ? Math.PI : Math.PI / 2;
        int tries = (int) Math.max(
                3, Math.min(ANGLES * MODE_PAIRS.length, work / (graph.partCount() * (1000 + links.meanDegree()))));
        int angles = Math.min(ANGLES, tries);
        return cheapest(workers.map(tries, index -> {
            int[] modes = MODE_PAIRS[index / angles];
            double[][] points = spectral.points(area, modes[0], modes[1], turn * (index % angles) / angles);
            return pins.impose(Bisection.spread(target.mesh(), patch, points[0], points[1], part -> 1));
        }));
    }

    /** The best of some layouts that follow the parts' places in the image. */
    public int[] geometricLayout(PartPoints points) {
        int[] patch = patch();
        return cheapest(DoubleStream.of(LAYER_SHIFTS)
                .boxed()
                .flatMap(shift -> Stream.of(false, true)
                        .map(alongY -> pins.impose(points.spread(target.mesh(), patch, shift, alongY))))
                .toList());
    }

    private int[] patch() {
        return pins.homes().length == 0
                ? Footprint.of(target, graph.partCount())
                : Footprint.around(target.mesh(), pins.homes(), graph.partCount());
    }

    public int[] hilbertLayout() {
        return pins.impose(HilbertPlacer.place(graph, target.mesh()));
    }

    public int[] cheapest(List<int[]> placements) {
        double[] costs = placements.stream()
                .mapToDouble(cores -> links.cost(target.mesh(), cost, cores))
                .toArray();
        return placements.get(Collections.min(
                IntStream.range(0, costs.length).boxed().toList(), Comparator.comparingDouble(index -> costs[index])));
    }

    /** Anneals the start in independent runs, and keeps the best. */
    public int[] search(int[] start, double work, Run run) {
        long sweeps = sweepsFor(work);
        // Beyond this length, more runs find more than longer ones.
        int runs = (int) Math.max(1, Math.ceil((double) sweeps / (LONGEST_RUN * (20L + graph.partCount()))));
        // A large layout needs many sweeps to recover from a high temperature, so a short search stays cool.
        boolean reorders = sweeps >= SWEEPS_TO_REORDER * Math.sqrt(graph.partCount());
        double hot = reorders ? REORDERING_TEMPERATURE : SHAPE_KEEPING_TEMPERATURE;
        return cheapest(run.workers().map(runs, index -> anneal(start, hot, sweeps / runs, run.step(index))));
    }

    /** The mapping with its parts' places improved, from a temperature that keeps the layout's shape. */
    public static Mapping reannealed(Mapping mapping, Objective objective, double work, Run run) {
        return reannealed(mapping, objective, SHAPE_KEEPING_TEMPERATURE, work, run);
    }

    /** Likewise, from any temperature. Anchored neurons stay, since a part would move them all. */
    public static Mapping reannealed(Mapping mapping, Objective objective, double hot, double work, Run run) {
        if (objective.anchors().exist()) {
            return mapping;
        }
        LayoutSearch search = new LayoutSearch(mapping.graph(), objective);
        return new Mapping(mapping.graph(), search.anneal(mapping.placement(), hot, search.sweepsFor(work), run));
    }

    private int[] anneal(int[] start, double hot, long sweeps, Run run) {
        return PlacementAnnealer.anneal(
                links,
                target.mesh(),
                cost,
                start,
                pins.bounds(),
                new Cooling(hot, Math.min(hot, FINAL_TEMPERATURE), sweeps),
                run);
    }

    private long sweepsFor(double work) {
        return (long) Math.max(LEAST_SWEEPS, work / (graph.partCount() * (25 + links.meanDegree() / 2)));
    }
}

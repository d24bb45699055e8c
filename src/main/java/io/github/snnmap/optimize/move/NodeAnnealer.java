package io.github.snnmap.optimize.move;

import io.github.snnmap.cluster.ClusterGraph;
import io.github.snnmap.cluster.Level;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.network.Network;
import io.github.snnmap.optimize.cost.AxonPrices;
import io.github.snnmap.optimize.cost.Metropolis;
import io.github.snnmap.optimize.cost.Objective;
import io.github.snnmap.optimize.cost.SpikeCost;
import io.github.snnmap.run.Rng;
import io.github.snnmap.run.Run;
import io.github.snnmap.run.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Anneals the nodes of a whole mapping in rounds; in each, disjoint windows run in parallel against one snapshot. */
final class NodeAnnealer {
    private static final int SIDE = 4;

    /** With fewer pins than this on a core, the tables of a wider window stay in the cache, and nodes get further. */
    private static final int FEW_PINS = 300;

    private static final int WIDE_SIDE = 6;
    private static final int MOST_CORES_IN_ONE = 100;
    private static final int MOST_CELLS_IN_ONE = 600_000;

    private final ClusterGraph graph;
    private final Level level;
    private final Network network;
    private final Target target;
    private final SpikeCost cost;
    private final boolean opensCores;
    private final int[] homes;
    private final double leavingHome;

    /**
     * How long to anneal, and between which temperatures.
     *
     * @param hot the first temperature, in the units of the cost
     * @param sweeps the moves tried for each node in each round
     * @param prices if any, they soften the axon limit
     */
    record Schedule(
            double hot,
            double cold,
            int rounds,
            int sweeps,
            @Nullable AxonPrices prices) {
        /** One of some equal, consecutive pieces. */
        Schedule piece(int index, int count) {
            return new Schedule(
                    Metropolis.temperature(hot, cold, (double) index / count),
                    Metropolis.temperature(hot, cold, (index + 1.0) / count),
                    rounds / count,
                    sweeps,
                    prices);
        }
    }

    /** {@code now} is the mapping by whose slopes moves are priced. */
    NodeAnnealer(Level level, Objective objective, Metrics now, SpikeCost cost) {
        homes = objective.anchors().homesOf(level);
        leavingHome = objective.anchors().exist() ? objective.anchors().pricePerNeuron(cost.total(now)) : 0;
        graph = level.graph();
        this.level = level;
        network = now.mapping().network();
        target = objective.target();
        opensCores = objective.gainsFromSpareCores();
        this.cost = cost;
    }

    /** The new core of each node. */
    int[] anneal(int[] start, Schedule schedule, Run run) {

        GlobalLimits globalLimits = new GlobalLimits(network, target, level, start);
        Workers workers = globalLimits.countsRoutes() ? Workers.single() : run.workers();
        ConcurrentLinkedQueue<WindowAnnealer> idle = new ConcurrentLinkedQueue<>();
        int usedCores = (int) IntStream.of(start).distinct().count();
        boolean whole = fitsOneWindow(network, usedCores);
        float[] warmths = level.clusters() == null ? new float[0] : warmths();
        int[] coreOf = start;
        for (int round = 0; round < schedule.rounds() && !run.shouldStop(); round++) {
            run.progress().report("moving neurons", (double) round / schedule.rounds());
            Run step = run.step(round);
            Snapshot state = new Snapshot(graph, coreOf, target.mesh());
            List<int[]> windows = whole && (round % 2 == 0 || !opensCores)
                    ? Windows.whole(state)
                    : windows(state, usedCores, whole ? 0 : round, step.rng());
            Schedule piece = schedule.piece(round, schedule.rounds());
            AxonPrices prices = schedule.prices();
            if (prices != null) {
                prices.advance((double) round / schedule.rounds());
            }
            int[] next = coreOf.clone();
            workers.run(windows.size(), index -> {
                if (!run.shouldStop()) {
                    WindowAnnealer annealer = Objects.requireNonNullElseGet(
                            idle.poll(),
                            () -> new WindowAnnealer(
                                    new Window(graph, target.mesh(), cost, target.limits(), globalLimits)
                                            .anchored(homes, leavingHome),
                                    target.mesh(),
                                    warmths));
                    annealer.anneal(
                            state, windows.get(index), piece, step.step(index).rng(), next);
                    idle.add(annealer);
                }
            });
            coreOf = next;
        }
        return coreOf;
    }

    /** A large group's moves cost more, so at one temperature it would be frozen while small ones still drift. */
    private float[] warmths() {
        double[] sizes = new double[graph.nodeCount()];
        Arrays.setAll(
                sizes,
                node -> Math.max(
                        (double) graph.neurons(node) / target.limits().neurons(),
                        (double) graph.synapses(node) / target.limits().synapses()));
        double mean = Arrays.stream(sizes).average().orElse(1);
        float[] warmths = new float[sizes.length];
        for (int node = 0; node < sizes.length; node++) {
            warmths[node] = (float) Math.sqrt(sizes[node] / mean);
        }
        return warmths;
    }

    /** One window prices every move exactly, which beats several in parallel as long as its tables stay in the cache. */
    static boolean fitsOneWindow(Network network, int cores) {
        return cores <= MOST_CORES_IN_ONE && (long) cores * network.wiring().setCount() <= MOST_CELLS_IN_ONE;
    }

    private List<int[]> windows(Snapshot state, int usedCores, int round, Rng rng) {
        int side = graph.inbound().totalSize() < (long) FEW_PINS * usedCores ? WIDE_SIDE : SIDE;
        return round % 2 == 0
                ? Windows.tiles(state, target.mesh(), side, opensCores, rng)
                : Windows.related(state, side * side, rng);
    }
}

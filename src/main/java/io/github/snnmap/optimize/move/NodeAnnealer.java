package io.github.snnmap.optimize.move;

import io.github.snnmap.cluster.ClusterGraph;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.network.Network;
import io.github.snnmap.optimize.cost.AxonPrices;
import io.github.snnmap.optimize.cost.Metropolis;
import io.github.snnmap.optimize.cost.Objective;
import io.github.snnmap.optimize.cost.SpikeCost;
import io.github.snnmap.run.Rng;
import io.github.snnmap.run.Run;
import io.github.snnmap.run.Workers;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Anneals the nodes of a whole mapping in rounds; in each, disjoint windows run in parallel against one snapshot. */
final class NodeAnnealer {
    private static final int SIDE = 4;
    private static final int MOST_CORES_IN_ONE = 100;
    private static final int MOST_CELLS_IN_ONE = 600_000;

    private final ClusterGraph graph;
    private final Level level;
    private final Network network;
    private final Target target;
    private final SpikeCost cost;
    private final boolean opensCores;

    /**
     * How long to anneal, and between which temperatures.
     *
     * @param hot the first temperature, in the units of the cost
     * @param sweeps the moves tried for each node in each round
     * @param prices if given, they soften the axon limit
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

    NodeAnnealer(Level level, Network network, Objective objective, SpikeCost cost) {
        graph = level.graph();
        this.level = level;
        this.network = network;
        target = objective.target();
        opensCores = objective.gainsFromSpareCores();
        this.cost = cost;
    }

    /** The new core of each node. */
    int[] anneal(int[] start, Schedule schedule, Run run) {

        GlobalLimits globalLimits = new GlobalLimits(network, target, level, start);
        Workers workers = globalLimits.countsRoutes() ? Workers.single() : run.workers();
        ConcurrentLinkedQueue<WindowAnnealer> idle = new ConcurrentLinkedQueue<>();
        boolean whole = fitsOneWindow(network, (int)
                IntStream.of(start).distinct().limit(MOST_CORES_IN_ONE + 1).count());
        int[] coreOf = start;
        for (int round = 0; round < schedule.rounds() && !run.shouldStop(); round++) {
            run.progress().report("moving neurons", (double) round / schedule.rounds());
            Run step = run.step(round);
            Snapshot state = new Snapshot(graph, coreOf, target.mesh());
            List<int[]> windows = whole && (round % 2 == 0 || !opensCores)
                    ? Windows.whole(state)
                    : windows(state, whole ? 0 : round, step.rng());
            Schedule piece = schedule.piece(round, schedule.rounds());
            if (schedule.prices() != null) {
                schedule.prices().advance((double) round / schedule.rounds());
            }
            int[] next = coreOf.clone();
            workers.run(windows.size(), index -> {
                if (!run.shouldStop()) {
                    WindowAnnealer annealer = Objects.requireNonNullElseGet(
                            idle.poll(),
                            () -> new WindowAnnealer(
                                    new Window(graph, target.mesh(), cost, target.limits(), globalLimits)));
                    annealer.anneal(
                            state, windows.get(index), piece, step.step(index).rng(), next);
                    idle.add(annealer);
                }
            });
            coreOf = next;
        }
        return coreOf;
    }

    /** One window prices every move exactly, which beats several in parallel as long as its tables stay in the cache. */
    static boolean fitsOneWindow(Network network, int cores) {
        return cores <= MOST_CORES_IN_ONE && (long) cores * network.wiring().setCount() <= MOST_CELLS_IN_ONE;
    }

    private List<int[]> windows(Snapshot state, int round, Rng rng) {
        return round % 2 == 0
                ? Windows.tiles(state, target.mesh(), SIDE, opensCores, rng)
                : Windows.related(state, SIDE * SIDE, rng);
    }
}

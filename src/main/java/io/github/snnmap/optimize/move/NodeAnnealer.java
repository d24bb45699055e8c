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
import java.util.Arrays;
import java.util.List;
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
        int usedCores = (int) IntStream.of(start).distinct().count();
        int mostInOne = cost.tree() == null ? Integer.MAX_VALUE : WindowTrees.MOST_SLOTS;
        boolean whole = fitsOneWindow(usedCores);
        float[] warmths = level.clusters() == null ? new float[0] : warmths();
        Rounds<WindowAnnealer> rounds = new Rounds<>(
                network,
                target,
                level,
                start,
                limits -> new WindowAnnealer(
                        new Window(graph, target.mesh(), cost, target.limits(), limits).anchored(homes, leavingHome),
                        target.mesh(),
                        warmths));
        for (int round = 0; round < schedule.rounds() && !run.shouldStop(); round++) {
            run.progress().report("moving neurons", (double) round / schedule.rounds());
            Run step = run.step(round);
            Snapshot state = rounds.snapshot();
            List<int[]> windows = whole && (round % 2 == 0 || !opensCores) && state.usedCores().length <= mostInOne
                    ? Windows.whole(state)
                    : windows(state, usedCores, whole ? 0 : round, step.rng());
            Schedule piece = schedule.piece(round, schedule.rounds());
            AxonPrices prices = schedule.prices();
            if (prices != null) {
                prices.advance((double) round / schedule.rounds());
            }
            rounds.run(
                    windows.size(),
                    run,
                    (annealer, index, next) -> annealer.anneal(
                            state, windows.get(index), piece, step.step(index).rng(), next));
        }
        return rounds.coreOfNode();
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
    private boolean fitsOneWindow(int cores) {
        return cores <= MOST_CORES_IN_ONE
                && (long) cores * network.listSynapses().setCount() <= MOST_CELLS_IN_ONE;
    }

    private List<int[]> windows(Snapshot state, int usedCores, int round, Rng rng) {
        int side = graph.inbound().totalSize() < (long) FEW_PINS * usedCores ? WIDE_SIDE : SIDE;
        return round % 2 == 0
                ? Windows.tiles(state, target.mesh(), side, opensCores, rng)
                : Windows.related(state, side * side, rng);
    }
}

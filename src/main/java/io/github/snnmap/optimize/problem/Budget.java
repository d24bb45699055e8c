package io.github.snnmap.optimize.problem;

import io.github.snnmap.cluster.ClusterGraph;
import io.github.snnmap.collect.IntLists;
import io.github.snnmap.network.Wiring;
import java.util.stream.IntStream;

/**
 * How much work each phase of the search gets, for one network at one effort. Work is counted in table look-ups and never
 * in seconds, so that a result does not depend on the machine. A <em>sweep</em> tries one move for each node.
 */
public final class Budget {
    /** Preparing a round of moves takes about as long as this many sweeps. */
    public static final int ROUND_IN_SWEEPS = 24;

    /** The sweeps in which a tiling that is over the axon limit may get under it. */
    public static final int AXON_REPAIR_SWEEPS = 600;

    private final Wiring wiring;
    private final Effort effort;

    public Budget(Wiring wiring, Effort effort) {
        this.wiring = wiring;
        this.effort = effort;
    }

    // Starting partitions

    public boolean triesBundles() {
        return effort != Effort.FAST;
    }

    public boolean affordsPairingBundles(ClusterGraph bundles) {
        return pairingWork(bundles.destinations()) < 2e9;
    }

    public boolean affordsPairingNeurons() {
        return pairingWork(wiring.destinations()) < Math.min(1.2e8, scaled(6e7));
    }

    /** Pairing is random and its results differ widely, but a small network has too little work to refine several. */
    public int pairings() {
        return byEffort(1, Math.min(4, 1 + wiring.neuronCount() / 1000), 12);
    }

    /** How often the tiling may cut the whole network, with some share of its work. */
    public int tilingCuts(double share) {
        return (int) (share * scaled(6e7) / (wiring.destinations().totalSize() + 100.0 * wiring.neuronCount() + 1e6));
    }

    public int tilingsKept() {
        return byEffort(1, 1, 2);
    }

    /** How many tilings that are over the axon limit are repaired, for each number of tiles. */
    public int axonRepairs() {
        return AXON_REPAIR_SWEEPS * sweepWork() <= scaled(4e9) ? byEffort(0, 1, 12) : 0;
    }

    // Layout

    /** The work of placing each start, to rank it. */
    public double briefPlacing(int parts) {
        return thoroughPlacing(parts) / 4;
    }

    /** The work of placing the best start. Fewer than ten parts have few placements to choose from, and get less. */
    public double thoroughPlacing(int parts) {
        double perPart = 4e5 * Math.min(1, parts / 100.0 * parts);
        return scaled(Math.min(1e9, perPart * parts));
    }

    /** The work of placing the parts again, on one of several turns that alternate with {@code movingWork}. */
    public static double placingBetweenMoves(double movingWork, int turns, int parts) {
        return Math.min(movingWork * 0.15 / turns, 2e5 * parts);
    }

    // Moving neurons

    /**
     * The work of all moves, or 0 if it would not pay for a few rounds. Any network gets a fixed amount and a large one some
     * sweeps more; a small one gets no more sweeps than still gain.
     *
     * @param distanceIsFree whether placing gains nothing, so that all of the gain has to come from moves
     */
    public double moving(boolean distanceIsFree) {
        double usefulSweeps = Math.min(6000, 400.0 + wiring.neuronCount());
        double work =
                scaled(Math.min(usefulSweeps * sweepWork(), 2.5e9 + 120 * sweepWork())) * (distanceIsFree ? 2 : 1);
        return work < 4 * ROUND_IN_SWEEPS * sweepWork() ? 0 : work;
    }

    /** How many starts share the work of moving; each needs enough sweeps to show where it will end. */
    public int refinedStarts(double movingWork) {
        return (int) Math.max(1, movingWork / (1500 * sweepWork()));
    }

    /** The share of a V-cycle's work that goes to its coarse levels together. */
    public static double coarseShare(int coarseLevels) {
        return coarseLevels == 0 ? 0 : coarseLevels == 1 ? 0.35 : 0.6;
    }

    /** The work of one sweep over single neurons. */
    public double sweepWork() {
        return sweepWork(wiring.inboundSets());
    }

    /** The work of one sweep over nodes that hear these sets. Only about one visit in four prices them. */
    public static double sweepWork(IntLists inbound) {
        return 40.0 * inbound.count() + inbound.totalSize() / 4.0;
    }

    /** Pairing rates every two nodes of each set, and each node costs something by itself. */
    private static double pairingWork(IntLists sets) {
        return IntStream.range(0, sets.count())
                .mapToDouble(set -> (double) sets.size(set) * (sets.size(set) + 50))
                .sum();
    }

    private double scaled(double balancedWork) {
        return switch (effort) {
            case FAST -> 0.1 * balancedWork;
            case BALANCED -> balancedWork;
            case BEST -> 16 * balancedWork;
        };
    }

    private int byEffort(int fast, int balanced, int best) {
        return switch (effort) {
            case FAST -> fast;
            case BALANCED -> balanced;
            case BEST -> best;
        };
    }
}

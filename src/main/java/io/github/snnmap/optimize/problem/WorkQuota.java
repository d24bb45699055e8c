package io.github.snnmap.optimize.problem;

import io.github.snnmap.cluster.ClusterGraph;
import io.github.snnmap.collect.IntLists;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Synapses;
import io.github.snnmap.network.Wiring;
import java.util.stream.IntStream;

/**
 * How much work each phase of the search gets, for one network at one effort. Work is counted in table look-ups and never
 * in seconds, so that a result does not depend on the machine. A <em>sweep</em> tries one move for each node.
 */
public record WorkQuota(Wiring wiring, Effort effort) {
    /** Preparing a round of moves takes about as long as this many sweeps. */
    public static final int ROUND_IN_SWEEPS = 24;

    /** The most steps of a recording that the search looks at, so that a longer one takes no longer. */
    public static final int SEARCHED_STEPS = 2048;

    // The shares of a fresh search's moves and of its balancing that go into improving an earlier mapping.
    public static final double RESUMED_MOVING = 0.25;
    public static final double RESUMED_LAYERED_MOVING = 0.4;
    public static final double RESUMED_BALANCING = 0.15;

    /** What probing one start adds to the work of moving. */
    public static final double PROBE_SHARE = 0.1;

    /**
     * How many times its nominal work a window may spend on pricing and moving. One in which many moves pass, or are
     * taken back, cools faster instead of taking longer.
     */
    public static final double MOST_OVERRUN = 2.5;

    /** A small network gains from far more sweeps than a large one can get, and they take it under a second. */
    private static final double SMALL_MOVING = 3e8;

    /** Below a hundred neurons there are fewer ways to try, so the sweeps fall with the pairs of neurons. */
    private static final double SWEEPS_PER_PAIR = 10;

    /** With more sweeps than this in one V-cycle, groups have converged long before their share of the work is spent. */
    private static final double SWEEPS_WITHOUT_GROUPS = 3000;

    /** A repair of axons that is shorter seldom succeeds. */
    private static final int LEAST_REPAIR_SWEEPS = 100;

    /** Up to so many neurons, no start takes a noticeable time. */
    private static final int FEW_NEURONS = 2000;

    // The work of moving that any network gets, and the sweeps that it gets beyond.
    // A third less costs 1 to 2% of the objective.
    private static final double LAYERED_MOVING = 1.2e9;
    private static final double LAYERED_SWEEPS = 80;
    private static final double UNLAYERED_MOVING = 1.6e9;
    private static final double UNLAYERED_SWEEPS = 90;

    // The shares of that work for groups. Without layers their moves are slow, and only clusters gain by them.
    private static final double LAYERED_GROUPS = 0.65;
    private static final double UNLAYERED_GROUPS = 0.2;

    public WorkQuota at(Effort other) {
        return new WorkQuota(wiring, other);
    }

    /** Whether synapses are so few that the search can list them all. */
    public static boolean affordsListing(Synapses synapses) {
        return synapses.listedSize() <= 16e6;
    }

    // Starting partitions

    /** The most passes through the network to find one axis of its {@link Geometry}. */
    static int geometrySteps(ClusterGraph bundles) {
        return (int) Math.max(8, Math.min(80, 1e8 / (bundles.destinations().totalSize() + 20.0 * bundles.nodeCount())));
    }

    /**
     * Whether the search starts from the layers' own geometry alone. Beside that, the overlap partition and spectral layouts gain about
     * 1%, for as much time as would gain more in moves. So only a network for which they take no time, and the longest search, try them too.
     */
    public boolean followsImage(Network network) {
        return effort != Effort.BEST
                && wiring.neuronCount() > FEW_NEURONS
                && network.locatingLayers().isPresent();
    }

    /** Whether a layered network is bundled, which takes a few passes over all its neurons. */
    public boolean bundles() {
        return effort != Effort.FAST || sweepWork() < 5e7;
    }

    /** Paired bundles have the fewest packets, which is all that counts where distance is free. */
    public boolean triesPairingBundles(boolean distanceIsFree) {
        return effort != Effort.FAST || (distanceIsFree && bundles());
    }

    /** Each level of pairs takes as long as the first unless the sets merge, which they do in the large networks that have real layers. */
    public boolean affordsPairingBundles(ClusterGraph bundles) {
        return pairingWork(bundles.destinations()) < Math.min(2e9, byEffort(1, 1, 50) * 4e7 + 8 * sweepWork());
    }

    /** Whether single neurons can be paired, level after level, in a second; or in a few at the highest effort. */
    public boolean affordsPairing() {
        return pairingWork(wiring.destinations()) < Math.min(6e7, scaled(2e7));
    }

    /** How often the tiling may cut the whole network. */
    public int tilingCuts() {
        return (int) (scaled(6e7) / (wiring.destinations().totalSize() + 100.0 * wiring.neuronCount() + 1e6));
    }

    public int tilingsKept() {
        return byEffort(1, 1, 2);
    }

    /** How many tilings that are over the axon limit are repaired, for each number of tiles. */
    public int axonRepairs() {
        return axonRepairSweeps() >= LEAST_REPAIR_SWEEPS ? byEffort(1, 1, 12) : 0;
    }

    /** The sweeps in which such a tiling may get under the limit. */
    public int axonRepairSweeps() {
        return (int) Math.min(byEffort(100, 800, 800), byEffort(4, 10, 500) * 1e8 / sweepWork());
    }

    /** Whether a repair has the sweeps for tilings that leave it little room. */
    public boolean triesTightTilings() {
        return effort != Effort.FAST;
    }

    // Layout

    /**
     * Whether a layered network's parts are also laid out as they lie in the image. Where annealing has the work to find an
     * order by itself, its own ends better.
     */
    public boolean laysOutByImage(int parts, Network network) {
        return (network.locatingLayers().isPresent() || bundles())
                && briefPlacing(parts) < 3000 * parts * Math.sqrt(parts);
    }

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
     * @param layered whether neurons can move in bundles, which takes less work
     */
    public double moving(boolean distanceIsFree, boolean layered) {
        double neurons = wiring.neuronCount();
        double usefulSweeps = Math.max(
                Math.min(6000, 400 + neurons),
                Math.min(SWEEPS_PER_PAIR * neurons * neurons, SMALL_MOVING / sweepWork()));
        double affordable = layered
                ? LAYERED_MOVING + LAYERED_SWEEPS * sweepWork()
                : UNLAYERED_MOVING + UNLAYERED_SWEEPS * sweepWork();
        double work = scaled(Math.min(usefulSweeps * sweepWork(), affordable)) * (distanceIsFree ? 2 : 1);
        if (layered && effort != Effort.FAST) {
            return effort == Effort.BEST ? work / 2 : work;
        }
        // The first rounds of bundles gain most, so the quickest search stops after them.
        return work < 3 * ROUND_IN_SWEEPS * sweepWork() ? 0 : work * (layered && !distanceIsFree ? 0.4 : 1);
    }

    /** How many starts share the work of moving; each needs enough sweeps to show where it will end. */
    public int refinedStarts(double movingWork) {
        return (int) Math.max(1, movingWork / (2500 * sweepWork()));
    }

    /** The levels of groups in a V-cycle of this much work. Each takes some sweeps to make, and more if it has to be paired. */
    public int groupedLevels(double work, boolean layered) {
        if (!layered) {
            return work > 0 && affordsPairing() ? byEffort(2, 3, 6) : 0;
        }
        return (int) Math.min(byEffort(3, 6, 12), Math.ceil(groupedShare(work, true) * work / (12 * sweepWork())));
    }

    /** The share of that work for groups: all of it, if the rest would not pay for a round of single neurons. */
    public double groupedShare(double work, boolean layered) {
        return !layered
                ? UNLAYERED_GROUPS
                : work < 3 * ROUND_IN_SWEEPS * sweepWork() ? 1 : LAYERED_GROUPS / surplus(work);
    }

    /** From 1 up, by how much a V-cycle is longer than one that needs groups. Single neurons then get as far by themselves, from a higher temperature. */
    public double surplus(double work) {
        return Math.max(1, work / (scaled(SWEEPS_WITHOUT_GROUPS) * sweepWork()));
    }

    /** The rounds that this many sweeps pay for, if each has {@code sweepsPerRound}; at least one. */
    public static int rounds(double sweeps, int sweepsPerRound) {
        return (int) Math.max(1, Math.round(sweeps / (sweepsPerRound + ROUND_IN_SWEEPS)));
    }

    /** A level of a few hundred groups has converged after these, however much work is left. */
    public int mostRoundsOfGroups() {
        return byEffort(24, 80, 400);
    }

    /** Whether a V-cycle is long enough to recover from a temperature at which a small mapping loses its order. */
    public boolean affordsScrambling() {
        return effort != Effort.FAST;
    }

    /** How many starts are probed. */
    public int probedStarts(double work) {
        return (int) Math.min(byEffort(1, 2, 4), 1 + work / (100 * sweepWork()));
    }

    // Choosing blocks

    /** Up to so many neurons, a population is tried in blocks of every size, and not only in near-equal parts. */
    public int populationWithEveryBlock() {
        return byEffort(256, 4096, 65_536);
    }

    /** The work of pricing one population's blocks where no layer describes its synapses. */
    public long listedBlockPricing() {
        return (long) scaled(1e8);
    }

    /** The most options of one population that are weighed against the outbound limit, once some choice keeps it. */
    public int blockOptions() {
        return byEffort(128, 2048, 8192);
    }

    /** How many choices of blocks are placed. */
    public int blockChoices() {
        return byEffort(1, 3, 8);
    }

    /** The work of finding the options' times in each step. */
    public double blockProfiling() {
        return scaled(1.5e9);
    }

    /** The work of sharing the cores out among the populations. */
    public double blockAnnealing() {
        return scaled(3e8);
    }

    // Balancing the cores

    /** The steps that one round of moves is priced on; 1 stands for the mean step. A large network has room for few. */
    public int sampledSteps(int recordedSteps) {
        double affordable = Math.min(
                8e6 / (wiring.neuronCount() + wiring.setCount()),
                2e8 / (1.0 + wiring.inboundSets().totalSize()));
        int steps = (int) Math.min(recordedSteps, Math.min(256, affordable));
        return steps < Math.min(recordedSteps, 8) ? 1 : Math.max(1, steps);
    }

    /** How many caps on a core's load are tried. */
    public int loadCaps() {
        return (int) Math.max(byEffort(10, 16, 24), Math.min(64, scaled(1e8) / sweepWork()));
    }

    /** How many of those are placed and measured. */
    public int balancedStarts() {
        return (int) Math.max(1, Math.min(byEffort(6, 12, 24), scaled(3e7) / sweepWork()));
    }

    /** How many of those share the work of balancing. */
    public int refinedBalancedStarts(int steps) {
        return Math.min(balancedStarts(), byEffort(1, steps > 1 ? 2 : 1, 3));
    }

    /** The work of all moves that balance the cores. */
    public double balancing(int steps) {
        return scaled(Math.min((400.0 + wiring.neuronCount()) * sweepWork() * 4, 1.4e9) * (steps > 1 ? 1 : 0.35));
    }

    /** The work of one sweep that balances nodes which hear these sets. */
    public static double balancingSweepWork(IntLists inbound, int steps) {
        return (60.0 + steps) * inbound.count() + inbound.totalSize() * (3 + steps / 128.0);
    }

    /** The work of one sweep over single neurons. */
    public double sweepWork() {
        return sweepWork(wiring.inboundSets());
    }

    /** The work of one sweep over nodes that hear these sets. Only about one visit in four prices them. */
    public static double sweepWork(IntLists inbound) {
        return sweepWork(inbound.count(), inbound.totalSize());
    }

    public static double sweepWork(int nodes, int pins) {
        return 40.0 * nodes + pins / 4.0;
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

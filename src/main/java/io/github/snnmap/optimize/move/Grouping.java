package io.github.snnmap.optimize.move;

import io.github.snnmap.cluster.Level;
import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.mapping.Partition;
import io.github.snnmap.optimize.cost.Anchors;
import io.github.snnmap.optimize.problem.Problem;
import io.github.snnmap.partition.PairMatcher;
import io.github.snnmap.run.Rng;
import io.github.snnmap.run.Run;

/** Groups the neurons of each core, so that they can move together where each alone would only add packets. */
record Grouping(Problem problem, Anchors anchors) {
    /** Pairing stops when a round leaves more than this share of the nodes. */
    private static final double LEAST_SHRINKING = 0.93;

    /** Single neurons do better than smaller groups. */
    private static final double FINEST_NEURONS = 14;

    /** A node rates this many of each of its sets as partners. More take longer, and end no better. */
    private static final int RATED_PARTNERS = 8;

    /** As a share of a core. */
    private static final double LARGEST_PAIR = 0.5;

    // Nodes are paired until the mean one is no more than this many times smaller than the largest may be.
    private static final double BUNDLES_PER_SHARE = 4;
    private static final double NEURONS_PER_SHARE = 2;

    /**
     * Groups of up to a whole core at {@code depth} 0, and of a few neurons at 1. None has neurons on two cores, or with
     * different pins or homes.
     */
    Level of(Mapping mapping, double depth, Run run) {
        double finest = Math.min(
                0.1, FINEST_NEURONS * mapping.partCount() / problem.network().neuronCount());
        double share = StrictMath.pow(finest, depth);
        Partition parts = anchors.split(problem.splitByPins(mapping.graph().partition()));
        Level level = problem.isLayered() ? problem.bundlesWithin(parts, share) : problem.finest();
        CoreLimits small = problem.target().limits().scaled(Math.min(LARGEST_PAIR, share));
        double enough = (problem.isLayered() ? BUNDLES_PER_SHARE : NEURONS_PER_SHARE) * mapping.partCount() / share;
        Rng rng = run.rng();
        while (level.graph().nodeCount() > enough && !run.shouldStop()) {

            Partition pairs = PairMatcher.matchWithin(
                    level.graph(), small, level.labelsOfNodes(parts.toArray()), RATED_PARTNERS, rng);
            if (pairs.partCount() > LEAST_SHRINKING * level.graph().nodeCount()) {
                break;
            }
            level = level.contract(pairs);
        }
        return level;
    }
}

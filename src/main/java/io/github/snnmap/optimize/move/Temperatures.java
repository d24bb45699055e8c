package io.github.snnmap.optimize.move;

import io.github.snnmap.optimize.cost.Metropolis;
import io.github.snnmap.optimize.cost.Objective;

/** How hot each level of a V-cycle is. A level's {@code depth} runs from 0 for the coarsest groups to 1 for the finest. */
final class Temperatures {

    /** Below this many parts, a mapping that is heated until it loses its order finds one again in time, often a better one. */
    private static final double SCRAMBLED_PARTS = 440;

    /** A short level cannot recover from a high temperature. */
    private static final double ROUNDS_PER_DEGREE = 6;

    // First temperatures: the coarsest groups just drift, or they lose their order; and that of the finest.
    private static final double LEAST_COARSE = 0.5;
    private static final double MOST_COARSE = 2.5;
    private static final double FINE = 0.25;

    /** A level's last temperature over its first. The next level does not make up for one that ends warmer. */
    static final double COOLING_OF_A_LEVEL = 0.15;

    /** Low enough that what has no reason to leave its home finds back to it. */
    private static final double ANCHORED = 0.2;

    /** At this many times the usual temperature, single neurons have lost their order, so more would only waste sweeps. */
    private static final double MOST_HEATING = 2;

    private Temperatures() {}

    /** In the mapping's cost for each group. Where distance is free, nothing draws a stray group back, so it is lower. */
    static double ofGroups(Objective objective, int parts, int rounds, boolean scrambles, double depth) {
        double scrambling = scrambles ? SCRAMBLED_PARTS / parts * SCRAMBLED_PARTS / parts : 0;
        double coarsest =
                Math.max(LEAST_COARSE, Math.min(MOST_COARSE, Math.min(scrambling, rounds / ROUNDS_PER_DEGREE)));
        if (objective.anchors().exist()) {
            return Metropolis.temperature(0.8 * coarsest, ANCHORED, depth);
        }
        return Metropolis.temperature(coarsest, FINE * Math.sqrt(coarsest), depth)
                * (objective.countsMessages() ? 0.3 : 1);
    }

    /** In what one step costs the average part. */
    static double ofParts(double depth) {
        return Metropolis.temperature(0.35, 0.1, depth);
    }

    /** In the cost of a mean neuron's mean packet. */
    static double firstOfNeurons(Objective objective, double surplus) {
        return objective.anchors().exist()
                ? ANCHORED
                : (objective.countsMessages() ? 0.3 : 0.6) * Math.min(MOST_HEATING, surplus);
    }

    /** In the cost of a mean neuron's packet over one hop. */
    static double lastOfNeurons(Objective objective) {
        return objective.countsMessages() ? 0.02 : 0.03;
    }
}

package io.github.snnmap.optimize.move;

import io.github.snnmap.optimize.cost.Metropolis;
import io.github.snnmap.optimize.cost.Objective;

/** How hot each level of a V-cycle is. A level's {@code depth} runs from 0 for the coarsest groups to 1 for the finest. */
final class Temperatures {

    /** Below this many parts, a mapping that is heated until it loses its order finds one again in time, often a better one. */
    private static final double SCRAMBLED_PARTS = 480;

    private static final double ROUNDS_PER_DEGREE = 5;

    /** Low enough that what has no reason to leave its home finds back to it. */
    private static final double ANCHORED = 0.2;

    /** At this many times the usual temperature, single neurons have lost their order, so more would only waste sweeps. */
    private static final double MOST_HEATING = 2;

    private Temperatures() {}

    /** In the mapping's cost for each group. Where distance is free, nothing draws a stray group back, so it is lower. */
    static double ofGroups(Objective objective, int parts, int rounds, boolean scrambles, double depth) {
        double scrambling = scrambles ? scrambling(parts) : 0;
        double coarsest = Math.max(0.5, Math.min(4, Math.min(scrambling, rounds / ROUNDS_PER_DEGREE)));
        if (objective.anchors().exist()) {
            return Metropolis.temperature(Math.min(2, 0.8 * coarsest), ANCHORED, depth);
        }
        return Metropolis.temperature(coarsest, 0.25 * Math.sqrt(Math.min(2.5, coarsest)), depth)
                * (objective.countsMessages() ? 0.3 : 1);
    }

    /** A level's last temperature over its first. One that starts hot enough to scramble has further to go, unless it is one window. */
    static double coolingOfALevel(int parts, boolean scrambles) {
        return scrambles && scrambling(parts) > 1 ? 0.1 : 0.2;
    }

    /** Above 1, the coarsest level is hot enough for a mapping to lose its order. */
    static double scrambling(int parts) {
        return SCRAMBLED_PARTS / parts * SCRAMBLED_PARTS / parts;
    }

    /** In what one step costs the average part. */
    static double ofParts(double depth) {
        return Metropolis.temperature(0.6, 0.1, depth);
    }

    /** In the cost of a mean neuron's mean packet.  */
    static double firstOfNeurons(Objective objective, double surplus) {
        return objective.anchors().exist()
                ? ANCHORED
                : (objective.countsMessages() ? 0.3 : 0.6) * Math.min(MOST_HEATING, surplus);
    }

    /** In the cost of a mean neuron's packet over one hop. */
    static double lastOfNeurons(Objective objective) {
        return objective.countsMessages() ? 0.02 : 0.04;
    }
}

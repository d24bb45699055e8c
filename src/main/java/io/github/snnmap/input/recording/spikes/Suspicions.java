package io.github.snnmap.input.recording.spikes;

import java.util.BitSet;
import java.util.DoubleSummaryStatistics;

/** The patterns in spikes that point to a setting which the descriptor lacks. Each is judged by how rarely chance gives it. */
public final class Suspicions {
    private static final double RARELY = 0.02;
    private static final double SMALL_SHARE = 0.6;
    private static final double MOST_OF_A_POPULATION = 0.85;

    private Suspicions() {}

    /** Whether spikes crowd into one part of the duration. */
    static boolean fillLittleOf(DoubleSummaryStatistics times, double durationMs) {
        double share = (times.getMax() - times.getMin()) / durationMs;
        double count = (double) times.getCount();
        return count >= 2 && share > 0 && share <= SMALL_SHARE && count * StrictMath.pow(share, count - 1) < RARELY;
    }

    /** Whether the neurons that fire are the first few of their population, as where a recorder covers only those. */
    public static boolean areLeadingBlock(BitSet fired, int size) {
        double share = (double) fired.length() / size;
        return fired.cardinality() >= 2
                && share <= MOST_OF_A_POPULATION
                && StrictMath.pow(share, fired.cardinality()) < RARELY;
    }

    /** Whether time runs back for most neurons, but too seldom for a table that is simply not sorted. */
    static boolean areStackedRuns(long restarts, long neurons, long spikes) {
        return restarts > 0 && 2 * restarts >= neurons && 3 * restarts <= spikes - neurons;
    }
}

package io.github.snnmap.chip.spinnaker;

import io.github.snnmap.aim.Budget;
import io.github.snnmap.aim.Metric;

/**
 * The most that the cores of one population may take.
 *
 * @param worst in ns, in any tick
 * @param mean in ns, in the mean over the ticks of the slowest core in each
 * @param sdram in bytes, for one core
 */
record RunLimit(double worst, double mean, long sdram) {
    static final RunLimit ANY = new RunLimit(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Long.MAX_VALUE);

    /** The metrics add the same times in another order, and a budget may be one of their figures. */
    private static final double ROUNDING = 1 + 1e-12;

    static RunLimit of(Budget budget, long sdram) {
        return new RunLimit(
                budget.limits().getOrDefault(Metric.WORST_STEP_TIME, ANY.worst),
                budget.limits().getOrDefault(Metric.STEP_TIME, ANY.mean),
                sdram);
    }

    RunLimit withMean(double time) {
        return new RunLimit(worst, time, sdram);
    }

    RunLimit withSdram(long bytes) {
        return new RunLimit(worst, mean, bytes);
    }

    boolean covers(RunLoad load) {
        return load.worst() <= ROUNDING * worst && load.mean() <= ROUNDING * mean && load.sdram() <= sdram;
    }
}

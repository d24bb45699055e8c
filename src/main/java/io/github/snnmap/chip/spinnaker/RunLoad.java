package io.github.snnmap.chip.spinnaker;

import java.util.Arrays;

/**
 * What some cores take.
 *
 * @param worst the longest tick of any, in ns
 * @param steps the time of the slowest in each tick
 * @param sdram the bytes of the fullest
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record RunLoad(double worst, double[] steps, long sdram) {
    double mean() {
        return Arrays.stream(steps).average().orElseThrow();
    }

    RunLoad with(RunLoad other) {
        double[] slowest = new double[steps.length];
        Arrays.setAll(slowest, step -> Math.max(steps[step], other.steps[step]));
        return new RunLoad(Math.max(worst, other.worst), slowest, Math.max(sdram, other.sdram));
    }
}

package io.github.snnmap.input.recording.sheet;

import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.network.Population;
import io.github.snnmap.network.Recording;
import io.github.snnmap.text.Words;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;

/** Sorts the spikes of the populations that were recorded for the same number of steps into those steps. */
final class Binning {
    static final int MAX_STEPS = 4_000_000;

    private Binning() {}

    static Recording of(Map<Population, Measurement> measured, double stepMs, Path file, ReadContext context) {
        long steps = commonestLength(measured, stepMs);
        if (steps > MAX_STEPS) {
            context.warn(file + ": the recording has " + Words.count(steps, "step") + ", and at most "
                    + Words.count(MAX_STEPS) + " are kept, so only its mean rates count."
                    + " Check the duration and rates.timeStep, or give a part of the run.");
        }
        if (steps == 0 || steps > MAX_STEPS) {
            return Recording.NONE;
        }
        Map<Population, Measurement> covered = new LinkedHashMap<>(measured);
        covered.values().removeIf(measurement -> measurement.steps(stepMs) != steps);
        return sort(covered, (int) steps, stepMs);
    }

    /** The length that most recorded neurons have; of two such, the longer. */
    private static long commonestLength(Map<Population, Measurement> measured, double stepMs) {
        Map<Long, Long> neurons = new TreeMap<>();
        measured.forEach((population, measurement) -> neurons.merge(
                measurement.steps(stepMs),
                (long) population.size() - measurement.unrecorded().cardinality(),
                Long::sum));
        neurons.remove(0L);
        return neurons.entrySet().stream()
                .max(Map.Entry.<Long, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
                .map(Map.Entry::getKey)
                .orElse(0L);
    }

    /** A counting sort: one pass for the size of each step, and one to fill them. */
    private static Recording sort(Map<Population, Measurement> covered, int steps, double stepMs) {
        int[] starts = new int[steps + 1];
        BitSet recorded = new BitSet();
        covered.forEach((population, measurement) -> {
            BitSet unrecorded = measurement.unrecorded();
            recorded.set(population.first(), population.end());
            unrecorded.stream().forEach(index -> recorded.clear(population.first() + index));
            measurement
                    .traces()
                    .forEach(trace -> trace.forEach(
                            stepMs, (step, index, count) -> starts[step + 1] += unrecorded.get(index) ? 0 : 1));
        });
        for (int step = 0; step < steps; step++) {
            starts[step + 1] += starts[step];
        }
        int[] next = Arrays.copyOf(starts, steps);
        int[] neurons = new int[starts[steps]];
        float[] spikes = new float[starts[steps]];
        covered.forEach((population, measurement) -> measurement
                .traces()
                .forEach(trace -> trace.forEach(stepMs, (step, index, count) -> {
                    if (!measurement.unrecorded().get(index)) {
                        neurons[next[step]] = population.first() + index;
                        spikes[next[step]++] = count;
                    }
                })));
        return new Recording(starts, neurons, spikes, recorded);
    }
}

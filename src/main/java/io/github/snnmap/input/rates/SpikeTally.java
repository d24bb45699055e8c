package io.github.snnmap.input.rates;

import io.github.snnmap.input.file.ReadContext;
import io.github.snnmap.network.Population;
import io.github.snnmap.text.Numbers;
import io.github.snnmap.text.Words;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Counts the spikes of one recording, and turns them into rates in Hz. */
public final class SpikeTally {
    private final Path file;
    private final RateSheet sheet;
    private final double startMs;
    private final double stopMs;
    private final Map<Population, Counts> counts = new LinkedHashMap<>();
    private long outside;
    private long unknown;

    static final class Counts {
        private final double[] spikes;
        private final Trace trace;

        private Counts(double[] spikes, Trace trace) {
            this.spikes = spikes;
            this.trace = trace;
        }
    }

    public SpikeTally(Path file, double startMs, double stopMs, RateSheet sheet) {
        this.sheet = sheet;
        this.file = file;
        this.startMs = startMs;
        this.stopMs = stopMs;
    }

    /** The milliseconds in a unit of time, or NaN for a word that is none. */
    public static double millisecondsIn(String unit) {
        return switch (unit.toLowerCase(Locale.ROOT)) {
            case "s", "sec", "second", "seconds" -> 1000;
            case "ms", "millisecond", "milliseconds" -> 1;
            case "us", "\u00b5s", "\u03bcs" -> 0.001;
            default -> Double.NaN;
        };
    }

    /** Marks a population as recorded, even if it stays silent, and returns its counts for {@link #add}. */
    Counts open(Population population) {
        return counts.computeIfAbsent(
                population,
                key -> new Counts(new double[population.size()], Trace.ofTimes(sheet.allowance(), stopMs - startMs)));
    }

    void add(Counts populationCounts, int index, double timeMs) {
        if (index == NeuronFinder.UNKNOWN) {
            unknown++;
        } else if (timeMs >= startMs && timeMs <= stopMs) {
            populationCounts.spikes[index]++;
            populationCounts.trace.addTime(0, timeMs - startMs, index);
        } else {
            outside++;
        }
    }

    /** Enters the rates. Those of a population in {@code addTo} are added to what the sheet already has. */
    public void enter(Set<Population> addTo, ReadContext context) {
        counts.forEach((population, own) -> {
            double[] rates = Arrays.stream(own.spikes)
                    .map(spikes -> spikes * 1000 / (stopMs - startMs))
                    .toArray();
            Measurement measurement = Measurement.of(rates, RateSheet.HERTZ, own.trace);
            if (addTo.add(population)) {
                sheet.measure(population, measurement);
            } else {
                sheet.measureMore(population, measurement);
            }
        });
        if (outside > 0) {
            context.warn(file + ": " + Words.count(outside, "spike") + " outside " + Numbers.rounded(startMs) + " to "
                    + Numbers.rounded(stopMs) + " ms did not count. Check the duration.");
        }
        if (unknown > 0) {
            context.warn(file + ": " + Words.count(unknown, "spike")
                    + " of unknown ids did not count. Check that the recording is of this network.");
        }
    }
}

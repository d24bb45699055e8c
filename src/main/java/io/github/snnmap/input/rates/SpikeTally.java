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
    private final double startMs;
    private final double stopMs;
    private final Map<Population, double[]> counts = new LinkedHashMap<>();
    private long outside;
    private long unknown;

    public SpikeTally(Path file, double startMs, double stopMs) {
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
    double[] open(Population population) {
        return counts.computeIfAbsent(population, key -> new double[population.size()]);
    }

    void add(double[] populationCounts, int index, double timeMs) {
        if (index == NeuronFinder.UNKNOWN) {
            unknown++;
        } else if (timeMs >= startMs && timeMs <= stopMs) {
            populationCounts[index]++;
        } else {
            outside++;
        }
    }

    /** Enters the rates. Those of a population in {@code addTo} are added to what the sheet already has. */
    public void enter(RateSheet sheet, Set<Population> addTo, ReadContext context) {
        counts.forEach((population, spikes) -> {
            double[] rates = addTo.add(population) ? new double[spikes.length] : sheet.ratesOf(population);
            Arrays.setAll(rates, index -> rates[index] + spikes[index] * 1000 / (stopMs - startMs));
            sheet.measure(population, rates, RateSheet.HERTZ);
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

package io.github.snnmap.report;

import io.github.snnmap.results.StepFacts;
import io.github.snnmap.results.Summary;
import io.github.snnmap.text.Units;
import io.github.snnmap.text.Words;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The values of the report's section on the chip's steps. */
final class StepSection {
    // The chart's viewBox in the template.
    private static final int WIDTH = 1000;
    private static final int HEIGHT = 160;

    private StepSection() {}

    static Map<String, Object> of(StepFacts facts, Summary summary) {
        StepFacts.Pace pace = facts.pace();
        return Map.of(
                "pace",
                (summary.showsPlacement() ? "Core (" + pace.x() + ", " + pace.y() + ")" : "One core")
                        + " sets the pace most, with " + Math.round(100 * pace.share())
                        + "% of the waiting; most of its work is for '" + pace.population()
                        + "'. Work spread perfectly over all cores would take " + Units.time(facts.perfectSpread())
                        + ".",
                "notes",
                Stream.concat(summary.imbalance().stream(), facts.notes().stream())
                        .toList(),
                "chart",
                facts.series().steps() < 2 ? List.of() : List.of(chart(facts.series(), facts.perfectSpread())),
                "times",
                Bars.of(facts.times(), Units::time),
                "energies",
                Bars.of(facts.energies(), Units::energy));
    }

    private static Map<String, String> chart(StepFacts.Series series, double perfectSpread) {
        double top = roundedUp(Math.max(1, Collections.max(series.longest())));
        String binning = series.stepsPerPoint() == 1
                ? ""
                : " Each column is the mean (dark) and the longest (light) of "
                        + Words.count(series.stepsPerPoint(), "step") + ".";
        return Map.of(
                "means",
                outline(series.means(), top),
                "longest",
                series.stepsPerPoint() == 1 ? "" : outline(series.longest(), top),
                "even",
                height(perfectSpread, top),
                "top",
                Units.time(top),
                "middle",
                Units.time(top / 2),
                "middleStep",
                Words.count((series.steps() - 1) / 2),
                "lastStep",
                Words.count(series.steps() - 1L),
                "caption",
                "The time of each of " + Words.count(series.steps(), "step")
                        + ". The dashed line is a perfect spread of the mean step." + binning);
    }

    /** To an even digit, or to 10, of its power of ten, so that half of it is a round figure too. */
    private static double roundedUp(double time) {
        double unit = 2 * StrictMath.pow(10, Math.floor(StrictMath.log10(time)));
        return unit * Math.ceil(time / unit);
    }

    private static String outline(List<Double> times, double top) {
        return IntStream.range(0, times.size())
                .mapToObj(i -> String.format(
                        Locale.ROOT, "%.1f,%s", (double) WIDTH * i / (times.size() - 1), height(times.get(i), top)))
                .collect(Collectors.joining(" ", "0," + HEIGHT + " ", " " + WIDTH + "," + HEIGHT));
    }

    private static String height(double time, double top) {
        return Long.toString(Math.round(HEIGHT * (1 - time / top)));
    }
}

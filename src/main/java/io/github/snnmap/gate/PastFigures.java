package io.github.snnmap.gate;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.text.Numbers;
import java.util.List;
import java.util.Map;

/**
 * What a baseline file has of one mapping.
 *
 * @param changes sentences on the populations that have changed most since
 */
public record PastFigures(Map<Metric, Double> values, List<String> changes) {
    public static final PastFigures NONE = new PastFigures(Map.of(), List.of());

    /** Such as "+2.5%"; empty where it has no such value. */
    public String change(Metric metric, double now) {
        Double before = values.get(metric);
        return before == null || metric == Metric.NEURONS_MOVED ? "" : Numbers.change(before, now);
    }

    /** "better", "worse", or empty. */
    public String trend(Metric metric, double now) {
        String change = change(metric, now);
        return change.isEmpty() || change.equals("0%")
                ? ""
                : change.startsWith("-") == metric.higherIsBetter() ? "worse" : "better";
    }
}

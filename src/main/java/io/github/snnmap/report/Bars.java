package io.github.snnmap.report;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleFunction;

/** The rows of the pages' bar charts. */
final class Bars {
    private Bars() {}

    /** A row for each value, scaled to the largest. */
    static List<Map<String, String>> of(Map<String, Double> values, DoubleFunction<String> text) {
        double most = values.values().stream().max(Double::compare).orElse(0.0);
        return values.entrySet().stream()
                .map(entry -> bar(entry.getKey(), entry.getValue(), most, text))
                .toList();
    }

    static Map<String, String> bar(String label, double value, double most, DoubleFunction<String> text) {
        return Map.of("label", label, "value", text.apply(value), "width", percent(value, most));
    }

    static String percent(double value, double whole) {
        return String.format(Locale.ROOT, "%.1f", whole == 0 ? 0 : 100 * value / whole);
    }
}

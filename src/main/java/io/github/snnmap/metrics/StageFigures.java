package io.github.snnmap.metrics;

import io.github.snnmap.aim.Metric;
import java.util.EnumSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** The headline figures after one stage, and the value of the objective that was chosen. */
public record StageFigures(
        String stage,
        int coresUsed,
        double connectivity,
        double energy,
        double energyLatencyProduct,
        double objective) {
    public static StageFigures after(String stage, Metrics metrics, Metric objective) {
        return of(stage, metrics.mapping().partCount(), measure(metrics, objective), objective);
    }

    /** The metrics that {@link #of} needs. */
    public static Set<Metric> shown(Metric objective) {
        return EnumSet.of(Metric.CONNECTIVITY, Metric.ENERGY, Metric.ENERGY_LATENCY_PRODUCT, objective);
    }

    public static Map<Metric, Double> measure(Metrics metrics, Metric objective) {
        return shown(objective).stream().collect(Collectors.toMap(metric -> metric, metrics::get));
    }

    public static StageFigures of(String stage, int cores, Map<Metric, Double> figures, Metric objective) {
        ToDoubleFunction<Metric> value = metric -> Objects.requireNonNull(figures.get(metric));
        return new StageFigures(
                stage,
                cores,
                value.applyAsDouble(Metric.CONNECTIVITY),
                value.applyAsDouble(Metric.ENERGY),
                value.applyAsDouble(Metric.ENERGY_LATENCY_PRODUCT),
                value.applyAsDouble(objective));
    }
}

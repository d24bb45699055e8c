package io.github.snnmap.metrics;

/** The headline figures after one stage. */
public record StageFigures(
        String stage, int coresUsed, double connectivity, double energy, double energyLatencyProduct) {
    public static StageFigures after(String stage, Metrics metrics) {
        return new StageFigures(
                stage,
                metrics.mapping().partCount(),
                metrics.get(Metric.CONNECTIVITY),
                metrics.get(Metric.ENERGY),
                metrics.get(Metric.ENERGY_LATENCY_PRODUCT));
    }
}

package io.github.snnmap.metrics;

/** The headline figures after one stage, and the value of the objective that was chosen. */
public record StageFigures(
        String stage,
        int coresUsed,
        double connectivity,
        double energy,
        double energyLatencyProduct,
        double objective) {
    public static StageFigures after(String stage, Metrics metrics, Metric objective) {
        return new StageFigures(
                stage,
                metrics.mapping().partCount(),
                metrics.get(Metric.CONNECTIVITY),
                metrics.get(Metric.ENERGY),
                metrics.get(Metric.ENERGY_LATENCY_PRODUCT),
                metrics.get(objective));
    }
}

package io.github.snnmap.metrics;

import io.github.snnmap.text.Words;
import java.util.EnumSet;
import java.util.List;

/** The figures of a mapping. Their keys are what users write in thresholds, and never change. */
public enum Metric {
    CORES_USED("coresUsed", "cores"),
    CONNECTIVITY("connectivity", "packets per unit of time"),
    ENERGY("energy", "pJ per unit of time"),
    AVERAGE_LATENCY("averageLatency", "ns"),
    LATENCY_PER_SPIKE("latencyPerSpike", "ns"),
    MAX_LATENCY("maxLatency", "ns"),
    ENERGY_LATENCY_PRODUCT("energyLatencyProduct", "pJ ns per unit of time"),
    TOTAL_CONGESTION("totalCongestion", "packets per unit of time"),
    AVERAGE_CONGESTION("averageCongestion", "packets per unit of time"),
    MAX_CONGESTION("maxCongestion", "packets per unit of time"),
    INTER_CHIP_TRAFFIC("interChipTraffic", "crossings per unit of time"),
    SYNAPTIC_REUSE("synapticReuse", "synapses per axon"),
    SYNAPTIC_REUSE_GEOMETRIC("synapticReuseGeometric", "synapses per axon"),
    CONNECTION_LOCALITY("connectionLocality", "mesh points"),
    CONNECTION_LOCALITY_GEOMETRIC("connectionLocalityGeometric", "mesh points");

    private final String key;
    private final String unit;

    Metric(String key, String unit) {
        this.key = key;
        this.unit = unit;
    }

    public static Metric named(String key) {
        return Words.choose("metric", key, List.of(values()));
    }

    /** A metric that a pipeline can minimise: {@code coresUsed} or one of traffic. */
    public static Metric objectiveNamed(String key) {
        return Words.choose("objective", key, List.copyOf(EnumSet.range(CORES_USED, INTER_CHIP_TRAFFIC)));
    }

    public String unit() {
        return unit;
    }

    public boolean higherIsBetter() {
        return this == SYNAPTIC_REUSE || this == SYNAPTIC_REUSE_GEOMETRIC;
    }

    @Override
    public String toString() {
        return key;
    }
}

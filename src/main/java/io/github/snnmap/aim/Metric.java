package io.github.snnmap.aim;

import io.github.snnmap.text.Numbers;
import io.github.snnmap.text.Units;
import io.github.snnmap.text.Words;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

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
    CONNECTION_LOCALITY_GEOMETRIC("connectionLocalityGeometric", "mesh points"),
    MESSAGES("messages", "messages per step"),
    STEP_TIME("stepTime", "ns"),
    STEP_ENERGY("stepEnergy", "pJ per step"),
    ENERGY_DELAY_PRODUCT("energyDelayProduct", "pJ ns"),
    CHIPS_USED("chipsUsed", "chips"),
    NEURONS_MOVED("neuronsMoved", "neurons"),
    WORST_STEP_TIME("worstStepTime", "ns"),
    INFERENCE_TIME("inferenceTime", "ns"),
    INFERENCE_ENERGY("inferenceEnergy", "pJ per inference"),
    FULLEST_CORE("fullestCore", "of a limit");

    private final String key;
    private final String unit;

    Metric(String key, String unit) {
        this.key = key;
        this.unit = unit;
    }

    public static Metric named(String key) {
        return Words.choose("metric", key, List.of(values()));
    }

    public static Metric objectiveNamed(String key) {
        return Words.choose("objective", key, objectives());
    }

    /** Those that users can have minimised: {@code coresUsed}, those of traffic, and those of the chip's mean step. */
    public static List<Metric> objectives() {
        Set<Metric> objectives = EnumSet.range(CORES_USED, INTER_CHIP_TRAFFIC);
        objectives.addAll(EnumSet.range(STEP_TIME, ENERGY_DELAY_PRODUCT));
        return List.copyOf(objectives);
    }

    /** Whether only a target that states the costs of its cores' work has this metric. */
    public boolean needsWork() {
        return this == STEP_ENERGY || dependsOnBalance() || isPerInference();
    }

    /** Whether only a network that states the steps of an inference has it. */
    public boolean isPerInference() {
        return this == INFERENCE_TIME || this == INFERENCE_ENERGY;
    }

    /** Whether the busiest core decides it, rather than a sum over all. */
    public boolean dependsOnBalance() {
        return this == STEP_TIME || this == WORST_STEP_TIME || this == ENERGY_DELAY_PRODUCT;
    }

    /** Whether it is always a whole number. */
    public boolean isCount() {
        return this == CORES_USED || this == CHIPS_USED || this == NEURONS_MOVED;
    }

    public String unit() {
        return unit;
    }

    /** A value with its unit, as people write them. */
    public String display(double value) {
        return display(round(new BigDecimal(Numbers.exact(value)), 0));
    }

    /** To the usual digits, and so many more. */
    public BigDecimal round(BigDecimal value, int more) {
        return isScaled()
                ? value.round(new MathContext(Units.DIGITS + more))
                : Numbers.round(value, Numbers.HEADLINE_DIGITS + more);
    }

    /** Likewise, with every digit. A count has no unit, since the metric's name is that. */
    public String display(BigDecimal value) {
        return switch (this) {
            case AVERAGE_LATENCY, LATENCY_PER_SPIKE, MAX_LATENCY, STEP_TIME, WORST_STEP_TIME, INFERENCE_TIME ->
                Units.time(value);
            case ENERGY, STEP_ENERGY, INFERENCE_ENERGY -> Units.energy(value);
            case ENERGY_DELAY_PRODUCT -> Units.product(value);
            case ENERGY_LATENCY_PRODUCT -> Numbers.display(value) + " pJ\u00b7ns";
            case CORES_USED, CHIPS_USED, NEURONS_MOVED, MESSAGES -> Numbers.display(value);
            case FULLEST_CORE -> Numbers.display(value.movePointRight(2)) + "%";
            default -> Numbers.display(value) + " " + unit.replace(" per unit of time", "");
        };
    }

    /** Whether {@link #display} chooses a prefix for its unit. */
    private boolean isScaled() {
        return this != ENERGY_LATENCY_PRODUCT && (unit.startsWith("pJ") || unit.equals("ns"));
    }

    public boolean higherIsBetter() {
        return this == SYNAPTIC_REUSE || this == SYNAPTIC_REUSE_GEOMETRIC;
    }

    @Override
    public String toString() {
        return key;
    }
}

package io.github.snnmap.aim;

/** What a target's mappings are made for, unless parameters say otherwise. It is no part of the hardware. */
public record Aim(Metric objective, Budget budget) {
    public static final Aim DEFAULT = new Aim(Metric.ENERGY_LATENCY_PRODUCT, Budget.NONE);
}

package io.github.snnmap.optimize.balance;

import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.hardware.CoreTiming;
import io.github.snnmap.network.Pin;
import org.jspecify.annotations.Nullable;

/** The load of some neurons on one core, in the mean step. Times are in ns. */
final class BlockLoad {
    double receiving;
    double updating;
    long neurons;
    long axons;
    long synapses;
    long routes;

    /** Where the neurons must stand, if anywhere. */
    @Nullable
    Pin pin;

    double time(CoreTiming timing) {
        return timing.time(receiving, updating);
    }

    /** Axons that both hear are counted twice, which errs on the safe side. */
    boolean fitsWith(BlockLoad other, CoreLimits limits) {
        return neurons + other.neurons <= limits.neurons()
                && axons + other.axons <= limits.axons()
                && synapses + other.synapses <= limits.synapses()
                && routes + other.routes <= limits.outbound();
    }

    void add(BlockLoad other) {
        receiving += other.receiving;
        updating += other.updating;
        neurons += other.neurons;
        axons += other.axons;
        synapses += other.synapses;
        routes += other.routes;
    }
}

package io.github.snnmap.network;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RateUnitsTest {
    @Test
    void frequenciesAreUnderstoodAsPeopleTypeThem() {
        Map.of(
                        1.0,
                        "Hz|hz|HZ|hertz|spikes/s|Spikes / sec|spikes per second|spikes_per_second|spikes-per-second|sp/s|1/s|/s|per second|s^-1|s-1|s\u207b\u00b9|spikes s-1|spikes\u00b7s^{-1}|s**-1|spikes/neuron/s|spikes per second per neuron|events/s|sps|spikes/sec.",
                        1e3,
                        "kHz|KHZ|kilohertz|spikes/ms|1/ms|ms^-1|spikes per millisecond",
                        1e-3,
                        "mHz|millihertz",
                        1e6,
                        "MHz|spikes/\u00b5s",
                        1 / 60.0,
                        "spikes/min")
                .forEach((hertz, units) -> Stream.of(units.split("\\|"))
                        .forEach(unit ->
                                assertEquals(hertz, RateUnits.hertz(unit).orElse(Double.NaN), 1e-9 * hertz, unit)));
    }

    @Test
    void stepsAreUnderstoodAndNothingElseIsGuessed() {
        Stream.of("spikes per time step", "spikes/step", "per timestep", "1/tick", "spikes/dt")
                .forEach(unit -> assertTrue(
                        RateUnits.isPerStep(unit) && RateUnits.hertz(unit).isEmpty(), unit));
        Stream.of("mhz", "spikes", "s", "ms", "spikes/digit", "spikes/10s", "kspikes/s", "a.u.", "%", "")
                .forEach(unit -> assertFalse(RateUnits.isUnderstood(unit), unit));
    }
}

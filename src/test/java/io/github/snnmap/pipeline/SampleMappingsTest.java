package io.github.snnmap.pipeline;

import static io.github.snnmap.testing.Checks.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.input.chip.Targets;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.RateOrigin;
import io.github.snnmap.optimize.problem.Effort;
import io.github.snnmap.plan.Plan;
import io.github.snnmap.plan.Result;
import io.github.snnmap.testing.Fixtures;
import io.github.snnmap.testing.PlainCount;
import io.github.snnmap.testing.Samples;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SampleMappingsTest {
    private static Result mapValidly(Network network, Target target) {
        Result result = Fixtures.map(network, target, Plan.of(Effort.FAST, Metric.ENERGY_LATENCY_PRODUCT, 1), 2);
        PlainCount.assertValid(network, target, result.mapping().neuronCores());
        return result;
    }

    @ParameterizedTest
    @ValueSource(strings = {"small", "loihi"})
    void aSinabsNetworkMapsWithItsRecording(String preset, @TempDir Path folder) {
        Network network = Fixtures.load(write(
                folder,
                "cnn.snn.yaml",
                "model: " + Samples.file("nir/cnn_sinabs.nir") + "\nrates:\n  populations:\n    1: "
                        + Samples.file("nir/cnn_sinabs.node1.npy")));
        assertEquals(RateOrigin.MEASURED, network.population("1").rateOrigin());
        assertTrue(mapValidly(network, Targets.preset(preset)).metrics().get(Metric.ENERGY) > 0);
    }

    @Test
    void aSonataSimulationMapsFromItsConfigAlone() {
        Network network = Fixtures.load(Samples.file("sonata/300_intfire/config.json"));
        assertEquals("Hz", network.rateUnit());
        assertTrue(mapValidly(network, Targets.preset("small")).metrics().get(Metric.ENERGY) > 0);
    }

    @ParameterizedTest
    @CsvSource({"nug12,578", "nug30,6124", "sko42,15812", "sko100a,152002"})
    void placementComesWithinOnePercentOfTheBestKnown(String name, double bestKnown) {
        Target target = Targets.resolve(
                Samples.file("qaplib/" + name + ".target.yaml").toString(), Path.of(""), new ReadContext());
        Result result = Fixtures.map(
                Fixtures.load(Samples.file("qaplib/" + name + ".snn")),
                target,
                Plan.of(Effort.BALANCED, Metric.ENERGY, 1),
                2);
        assertEquals(bestKnown, result.metrics().get(Metric.ENERGY), 0.01 * bestKnown);
    }
}

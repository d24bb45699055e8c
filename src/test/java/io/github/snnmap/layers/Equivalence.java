package io.github.snnmap.layers;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.gate.PopulationFigures;
import io.github.snnmap.hardware.Resource;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.mapping.PartGraph;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.network.Network;
import io.github.snnmap.results.Summary;
import io.github.snnmap.run.Rng;
import io.github.snnmap.testing.Fixtures;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;

/** Holds a network that keeps its layers to the same one, stored plainly. */
final class Equivalence {
    private Equivalence() {}

    static void assertSameFigures(Network plain, Network layered, Rng rng) {
        assertEquals(Summary.NetworkFacts.of(plain), Summary.NetworkFacts.of(layered));
        assertEquals(Fixtures.axons(plain), Fixtures.axons(layered));
        int[] neurons = new int[layered.synapses().maxFanOut()];
        for (int axon = 0; axon < plain.listSynapses().axonCount(); axon++) {
            assertArrayEquals(
                    plain.listSynapses()
                            .destinations()
                            .toArray(plain.listSynapses().setOf(axon)),
                    Arrays.copyOf(
                            neurons, layered.synapses().read(layered.synapses().setOf(axon), neurons)));
        }
        Target target = Fixtures.withLoihisWork(Fixtures.target(3, 4, 8, 12, 30));
        // Runs of neurons share a core, as in real mappings, so that masks decide which cores are reached.
        int run = 1 + rng.nextInt(9);
        int[] coreOfRun = IntStream.range(0, plain.neuronCount())
                .map(each -> rng.nextInt(12))
                .toArray();
        int[] cores = IntStream.range(0, plain.neuronCount())
                .map(neuron -> coreOfRun[neuron / run])
                .toArray();
        assertEquals(Fixtures.violations(plain, target, cores), Fixtures.violations(layered, target, cores));
        Mapping expected = Mapping.of(plain, cores);
        Mapping actual = Mapping.of(layered, cores);
        Map<Metric, Double> measured = new Metrics(actual, target).all();
        new Metrics(expected, target)
                .all()
                .forEach((metric, value) -> assertClose(value, measured.get(metric), metric));
        Map<String, PopulationFigures> figures = PopulationFigures.of(actual);
        PopulationFigures.of(expected).forEach((name, each) -> {
            assertClose(each.load(), figures.get(name).load(), name);
            assertClose(each.traffic(), figures.get(name).traffic(), name);
        });
        assertLoads(expected, actual, target.limits().axons());
    }

    private static void assertLoads(Mapping expected, Mapping actual, long axonLimit) {
        Network outline = actual.network().outline(axonLimit);
        PartGraph outlined = actual.graph().on(outline);
        for (Resource resource : Resource.values()) {
            for (int part = 0; part < expected.partCount(); part++) {
                long load = expected.graph().load(resource, part);
                assertEquals(load, actual.graph().load(resource, part));
                assertTrue(outlined.load(resource, part) >= load);
            }
        }
        for (int neuron = 0; neuron < outline.neuronCount(); neuron++) {
            int fanIn = expected.network().listSynapses().fanIn(neuron);
            assertEquals(fanIn, outline.listSynapses().fanIn(neuron));
            assertTrue(outline.listSynapses().heardAxons(neuron) <= Math.max(axonLimit, fanIn));
        }
    }

    private static void assertClose(double expected, double actual, Object what) {
        assertEquals(expected, actual, 1e-9 * (1 + Math.abs(expected)), what::toString);
    }
}

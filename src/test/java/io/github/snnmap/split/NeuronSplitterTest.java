package io.github.snnmap.split;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.hardware.CoreRules;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Population;
import io.github.snnmap.network.RateOrigin;
import io.github.snnmap.optimize.problem.Effort;
import io.github.snnmap.plan.Plan;
import io.github.snnmap.run.Rng;
import io.github.snnmap.testing.Fixtures;
import io.github.snnmap.testing.PlainCount;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class NeuronSplitterTest {
    @Property(tries = 200, seed = "61")
    void everyInputReachesItsNeuronExactlyOnceAndAllLimitsHold(@ForAll long seed) {
        Rng rng = new Rng(seed);
        Network network = Fixtures.randomNetwork(rng, 60);
        int limit = 2 + rng.nextInt(4);
        Target target = Fixtures.target(30, 30, 1 + rng.nextInt(6), limit, (long) limit + rng.nextInt(9));
        Network split = NeuronSplitter.split(network, target.limits());
        assertEquals(network.neuronCount() + split.relayCount(), split.neuronCount());
        assertEquals(
                network.populations(),
                split.populations().subList(0, network.populations().size()));
        int[] levels = new int[network.neuronCount()];
        for (int axon = 0; axon < network.listSynapses().axonCount(); axon++) {
            int source = network.listSynapses().source(axon);
            List<Integer> expected = new ArrayList<>();
            List<Integer> reached = new ArrayList<>();
            for (int own = network.listSynapses().firstAxon(source);
                    own < network.listSynapses().endAxon(source);
                    own++) {
                IntStream.of(destinations(network, own)).forEach(expected::add);
            }
            for (int own = split.listSynapses().firstAxon(source);
                    own < split.listSynapses().endAxon(source);
                    own++) {
                for (int first : destinations(split, own)) {
                    int neuron = first;
                    int depth = 0;
                    for (; neuron >= network.neuronCount(); depth++) {
                        int[] fed = destinations(split, split.listSynapses().firstAxon(neuron));
                        assertEquals(1, fed.length);
                        neuron = fed[0];
                    }
                    reached.add(neuron);
                    levels[neuron] = Math.max(levels[neuron], depth);
                }
            }
            assertEquals(
                    expected.stream().sorted().toList(),
                    reached.stream().sorted().toList());
        }
        for (int neuron = 0; neuron < levels.length; neuron++) {
            assertTrue(
                    levels[neuron] == 0
                            || StrictMath.pow(limit, levels[neuron])
                                    < network.listSynapses().fanIn(neuron),
                    "a level too many");
        }
        int[] cores = Fixtures.map(split, target, Plan.of(Effort.FAST, Metric.ENERGY_LATENCY_PRODUCT, seed), 1)
                .mapping()
                .neuronCores();
        PlainCount.assertValid(split, target, cores);
    }

    @Test
    void aModelKeepsItsLayersAndMapsInBlocksWithItsRelays() {
        Network model = Fixtures.prunedCnn(6, List.of(2, 6, 3), 0.2);
        Target free = Fixtures.target(24, 24, 32, 40, 600);
        Network split = NeuronSplitter.split(model, free.limits());
        assertEquals("conv2.relays", split.populations().get(3).name());
        assertEquals(
                model.architecture().get().gridOf(1),
                split.locatingLayers().get().gridOf(1));
        assertEquals(
                List.of(true, false, false, false),
                IntStream.range(0, 4).mapToObj(split::isInput).toList());
        for (CoreRules.Holds holds : CoreRules.Holds.values()) {
            Target target = Fixtures.withRules(
                    free,
                    new CoreRules(holds, CoreRules.Counting.SYNAPSES, CoreRules.Inputs.HOST),
                    new CoreLimits(32, 40, 600, 200));
            Network hosted = split.withInputsOnHost();
            PlainCount.assertValid(
                    hosted,
                    target,
                    Fixtures.map(hosted, target, Plan.of(Effort.FAST, Metric.CORES_USED, 1), 1)
                            .mapping()
                            .neuronCores());
        }
    }

    @Test
    void neuronsWithTheSameInputsAreCutAlike() {
        Network network = Fixtures.network(6, "0>4,5@0.25", "1>4,5@0.5", "2>4,5@0.75", "3>4,5@0.5");
        Network split = NeuronSplitter.split(network, new CoreLimits(9, 2, 9));
        assertEquals(
                List.of("0>6,7@0.25", "1>6,7@0.5", "2>8,9@0.75", "3>8,9@0.5", "6>4@0.75", "7>5@0.75", "8>4", "9>5"),
                Fixtures.axons(split));
        assertEquals(
                new Population("all.relays", 6, 4, List.of(4), RateOrigin.ASSUMED),
                split.populations().get(1));
    }

    private static int[] destinations(Network network, int axon) {
        return network.listSynapses()
                .destinations()
                .toArray(network.listSynapses().setOf(axon));
    }
}

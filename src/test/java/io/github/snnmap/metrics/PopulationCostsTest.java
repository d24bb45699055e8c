package io.github.snnmap.metrics;

import static io.github.snnmap.testing.Checks.write;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.hardware.Operation;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.hardware.WorkCosts;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.network.Activity;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Population;
import io.github.snnmap.network.Recording;
import io.github.snnmap.run.Rng;
import io.github.snnmap.testing.Changes;
import io.github.snnmap.testing.Fixtures;
import io.github.snnmap.testing.Scenario;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PopulationCostsTest {
    @TempDir
    Path folder;

    /** What a population's spikes cost is what the metrics lose when it is silent. */
    @Test
    void chargesAndEstimatesAgreeWithTheMetricsOfASilencedPopulation() {
        int checked = 0;
        for (int seed = 0; seed < 60; seed++) {
            Rng rng = new Rng(seed);
            Scenario scenario = Scenario.of(seed, folder.resolve("case" + seed));
            Network whole = Fixtures.load(scenario.network());
            whole = rng.nextInt(2) == 0 ? whole : Fixtures.randomlyRecorded(whole, 6, rng);
            Target target = scenario.loadTarget();
            if (target.work() == null) {
                continue;
            }
            Metrics metrics = scattered(whole, target, seed);
            Network network = metrics.mapping().network();
            PopulationCosts costs = new PopulationCosts(metrics);
            int count = network.senders().size();
            assertClose(
                    metrics.get(Metric.STEP_ENERGY),
                    IntStream.range(0, count).mapToDouble(costs::stepEnergy).sum());
            assertClose(
                    1,
                    IntStream.range(0, count).mapToDouble(costs::stepTimeShare).sum());
            assertClose(
                    metrics.get(Metric.STEP_TIME) - target.work().barrierTime(),
                    IntStream.range(0, count)
                            .mapToDouble(index -> costs.waiting.cost(index, target.work()::time))
                            .sum());

            int index = rng.nextInt(count);
            String name = network.senders().get(index).name();
            Network model = whole;
            Metrics halved = scattered(
                    Changes.scaled(
                            whole, neuron -> model.populationOf(neuron).name().equals(name) ? 0.5 : 1),
                    target,
                    seed);
            assertClose(
                    metrics.get(Metric.MESSAGES),
                    halved.get(Metric.MESSAGES) + costs.count(Operation.RECEIVE, index) / 2);
            for (Metric objective : List.of(
                    Metric.STEP_ENERGY,
                    Metric.ENERGY,
                    Metric.CONNECTIVITY,
                    Metric.ENERGY_LATENCY_PRODUCT,
                    Metric.AVERAGE_LATENCY,
                    Metric.INTER_CHIP_TRAFFIC)) {
                double gain = new EditGains(
                                costs, objective, metrics.mapping().graph().loads(), part -> target.limits())
                        .ofHalfTheSpikes(index);
                assertClose(halved.get(objective), (1 - gain) * metrics.get(objective));
            }
            Recording recording = whole.activity().recording();
            if (recording.steps() > 0) {
                assertClose(scattered(inStep(whole, 3), target, seed).get(Metric.STEP_ENERGY), costs.stepEnergies()[3]);
            }
            checked++;
        }
        assertTrue(checked > 20, checked + " were checked");
    }

    @Test
    void theTimeIsChargedToThePopulationsOnTheSlowestCore() {
        Network network = Fixtures.load(write(
                folder,
                "n.snn.yaml",
                "input: 10\nlayers: [dense: {units: 10}, dense: {units: 30}]\nrates: {default: 1}"));
        Target target = Fixtures.target(2, 1, 99, 999, 999)
                .withWork(new WorkCosts(operation -> 0, operation -> operation == Operation.SYNAPSE ? 1 : 0, 5));
        int[] cores = IntStream.range(0, 50).map(neuron -> neuron < 10 ? 0 : 1).toArray();
        PopulationCosts costs = new PopulationCosts(new Metrics(Mapping.of(network, cores), target));
        assertArrayEquals(
                new double[] {0, 0.25, 0.75},
                IntStream.range(0, 3).mapToDouble(costs::stepTimeShare).toArray(),
                1e-12);
    }

    /** With the rates of one step, and no recording. */
    private static Network inStep(Network network, int step) {
        Recording recording = network.activity().recording();
        double[] rates = IntStream.range(0, network.neuronCount())
                .mapToDouble(neuron -> recording.covers(neuron) ? 0 : network.firingRate(neuron))
                .toArray();
        for (int entry = recording.start(step); entry < recording.end(step); entry++) {
            rates[recording.neuron(entry)] += recording.spikes(entry) / network.stepLength();
        }
        return network.withRates(axon -> rates[network.synapses().source(axon)], Population::rateOrigin)
                .withActivity(new Activity(neuron -> rates[neuron], Recording.NONE, Double.NaN, Double.NaN));
    }

    private static Metrics scattered(Network whole, Target target, int seed) {
        Network network = target.rules().hostsInputs() ? whole.withInputsOnHost() : whole;
        Rng rng = new Rng(seed);
        return new Metrics(
                Mapping.of(
                        network,
                        IntStream.range(0, network.neuronCount())
                                .map(neuron -> rng.nextInt(target.mesh().coreCount()))
                                .toArray()),
                target);
    }

    private static void assertClose(double expected, double actual) {
        assertEquals(expected, actual, 1e-5 * Math.max(1, expected));
    }
}

package io.github.snnmap.pipeline;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.hardware.CoreRules;
import io.github.snnmap.hardware.Operation;
import io.github.snnmap.hardware.Resource;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.network.Network;
import io.github.snnmap.optimize.problem.Effort;
import io.github.snnmap.plan.Plan;
import io.github.snnmap.plan.Stages;
import io.github.snnmap.run.Rng;
import io.github.snnmap.testing.Fixtures;
import io.github.snnmap.testing.PlainCount;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HostInputsTest {
    private static Target hosting(Target target) {
        return Fixtures.withRules(
                target,
                new CoreRules(CoreRules.Holds.ANY, CoreRules.Counting.SYNAPSES, CoreRules.Inputs.HOST),
                target.limits());
    }

    /** On the chip, the inputs here have cores to themselves, and too little work there to set the pace. */
    @Test
    void theirSpikesCostTheCoresThatHearThemAndNothingElse() {
        Network whole = Fixtures.randomlyRecorded(Fixtures.prunedCnn(5, List.of(2, 4, 4), 0.4), 6, new Rng(1));
        Network network = whole.withInputsOnHost();
        Target target = Fixtures.withLoihisWork(Fixtures.target(4, 4, 999, 999, 99_999));
        int[] cores = IntStream.range(0, whole.neuronCount())
                .map(neuron -> neuron < 50 ? 8 + neuron % 8 : neuron % 7)
                .toArray();
        Metrics all = new Metrics(Mapping.of(whole, cores), target);
        Metrics hosted = new Metrics(Mapping.of(network, network.onChip(cores)), hosting(target));
        assertEquals(7, hosted.get(Metric.CORES_USED));
        assertEquals(all.get(Metric.MESSAGES), hosted.get(Metric.MESSAGES), 1e-9);
        assertEquals(
                all.get(Metric.CONNECTIVITY)
                        - IntStream.range(7, 15)
                                .mapToDouble(all.mapping().graph().traffic()::rowSum)
                                .sum(),
                hosted.get(Metric.CONNECTIVITY),
                1e-9);
        for (int part = 0; part < 7; part++) {
            for (Resource resource : Resource.values()) {
                assertEquals(
                        all.mapping().graph().load(resource, part),
                        hosted.mapping().graph().load(resource, part));
            }
            for (Operation operation : Operation.values()) {
                assertEquals(
                        all.coreWork().count(operation, part), hosted.coreWork().count(operation, part), 1e-9);
            }
        }
        assertEquals(all.get(Metric.STEP_TIME), hosted.get(Metric.STEP_TIME), 1e-6);
    }

    @Test
    void everyPipelineMapsWithoutThem() {
        Network layered = Fixtures.randomlyRecorded(Fixtures.prunedCnn(8, List.of(2, 6, 6), 0.2), 12, new Rng(1));
        Target plain = Fixtures.withLoihisWork(Fixtures.target(12, 12, 64, 200, 1500));
        Target target = hosting(Fixtures.withRules(plain, plain.rules(), new CoreLimits(64, 200, 1500, 900)));
        for (Network whole : List.of(layered, Fixtures.withoutLayers(layered))) {
            Network network = whole.withInputsOnHost();
            assertEquals(whole.neuronCount() - 128, network.neuronCount());
            for (Plan plan : List.of(
                    Plan.of(Effort.FAST, Metric.ENERGY, 1),
                    Plan.of(Effort.FAST, Metric.STEP_TIME, 1),
                    Fixtures.published(Stages.all(), 1))) {
                PlainCount.assertValid(
                        network,
                        target,
                        Fixtures.map(network, target, plan, 2).mapping().neuronCores());
            }
        }
    }
}

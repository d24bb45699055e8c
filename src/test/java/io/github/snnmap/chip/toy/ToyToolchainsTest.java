package io.github.snnmap.chip.toy;

import static io.github.snnmap.testing.Checks.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.hardware.WorkCosts;
import io.github.snnmap.network.Network;
import io.github.snnmap.optimize.problem.Effort;
import io.github.snnmap.pipeline.Pipeline;
import io.github.snnmap.plan.Plan;
import io.github.snnmap.plan.Result;
import io.github.snnmap.results.CoreUse;
import io.github.snnmap.run.Progress;
import io.github.snnmap.run.Workers;
import io.github.snnmap.search.FreeToolchain;
import io.github.snnmap.search.Toolchain;
import io.github.snnmap.testing.Checks;
import io.github.snnmap.testing.Fixtures;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A new chip needs nothing but a toolchain. */
class ToyToolchainsTest {
    private static final Plan PLAN = Plan.of(Effort.FAST, Metric.CORES_USED, 1);
    private static final long ANY = CoreLimits.UNLIMITED;

    @TempDir
    Path folder;

    private Network layers(String sizes) {
        return Fixtures.load(Checks.write(folder, "net.snn.yaml", sizes + "\nrates: {default: 0.5}\n"));
    }

    private static Pipeline pipeline(Network network, Target target, Toolchain toolchain, Plan plan) {
        return new Pipeline(network, target, toolchain, plan, Workers.single(), Progress.NONE);
    }

    @Test
    void aChipWithUnequalCoresMapsAndIsValidatedCoreByCore() {
        Network network = layers("input: 2\nlayers: [dense: {units: 5}]");
        Target target = Fixtures.target(2, 1, 8, ANY, ANY);
        Pipeline pipeline = pipeline(network, target, new ToyChip(), PLAN);
        Result result = pipeline.map();
        assertArrayEquals(new int[] {1, 1, 0, 0, 0, 0, 0}, result.mapping().neuronCores());
        assertEquals(
                ToyChip.SMALL_CORE,
                CoreUse.of(result.metrics(), new ToyChip()).limits().apply(1).neurons());
        assertRefused(
                () -> pipeline.evaluate(new int[] {0, 0, 1, 1, 1, 1, 1}, "given"),
                "core (1, 0) has 5 neurons, and takes 4");
        assertRefused(() -> pipeline.evaluate(new int[] {0, 1, 0, 0, 0, 0, 0}, "given"), "'input' is on several cores");
    }

    @Test
    void aCoreThatWorksInTurnTakesTheSumOfItsWork() {
        Network network = layers("input: 2\nlayers: [dense: {units: 5}]");
        Target target = Fixtures.target(2, 1, 8, ANY, ANY).withWork(new WorkCosts(operation -> 1, operation -> 1, 100));
        // The dense layer's core has 1 message and 5 synaptic operations, and updates 5 neurons that fire 2.5 spikes.
        assertEquals(
                100 + 6 + 7.5,
                pipeline(network, target, new ToyChip(), PLAN).map().metrics().get(Metric.STEP_TIME),
                1e-9);
        assertEquals(
                100 + 7.5,
                pipeline(network, target, new FreeToolchain(), PLAN)
                        .evaluate(new int[] {1, 1, 0, 0, 0, 0, 0}, "given")
                        .metrics()
                        .get(Metric.STEP_TIME),
                1e-9);
    }

    @Test
    void theSearchInBlocksKeepsAToolchainsOwnCount() {
        Network network = layers("input: 10\nlayers: [dense: {units: 12}]");
        Target free = Fixtures.target(4, 4, 64, ANY, ANY);
        // A block of n neurons takes 2 * 10 + 10 * n words, so 55 hold three.
        Target target = Fixtures.withRules(free, free.rules(), new CoreLimits(64, ANY, ANY, ANY, 55));
        Pipeline pipeline = pipeline(network, target, new ToyBlocks(), PLAN);
        assertEquals(1 + 4, pipeline.map().mapping().partCount());
        assertTrue(pipeline.assess().verdict().contains("on 5 cores"));
        int[] inFours = IntStream.range(0, 22)
                .map(neuron -> neuron < 10 ? 0 : 1 + (neuron - 10) / 4)
                .toArray();
        assertRefused(() -> pipeline.evaluate(inFours, "given"), "has 60 words of memory, and takes 55");
    }
}

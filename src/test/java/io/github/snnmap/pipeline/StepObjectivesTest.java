package io.github.snnmap.pipeline;

import static io.github.snnmap.testing.Checks.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.input.chip.Targets;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Pin;
import io.github.snnmap.network.RateOrigin;
import io.github.snnmap.optimize.problem.Effort;
import io.github.snnmap.plan.Plan;
import io.github.snnmap.plan.Result;
import io.github.snnmap.run.Rng;
import io.github.snnmap.testing.Checks;
import io.github.snnmap.testing.Fixtures;
import io.github.snnmap.testing.PlainCount;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StepObjectivesTest {
    private static final List<Metric> OBJECTIVES =
            List.of(Metric.STEP_TIME, Metric.STEP_ENERGY, Metric.ENERGY_DELAY_PRODUCT);

    @TempDir
    Path folder;

    private Network layers() {
        return Fixtures.load(Checks.write(folder, "net.snn.yaml", """
                input: [12, 12, 2]
                layers: [conv: {filters: 6, kernel: 3}, pool: {size: 2}, dense: {units: 60}, dense: {units: 5}]
                rates: {default: 0.3}
                """));
    }

    @Property(tries = 60, seed = "41")
    void everyLimitPinAndDeadCoreHoldsOnAnyThreadCount(@ForAll long seed) {
        Rng rng = new Rng(seed);
        Network plain = Fixtures.randomNetwork(rng, 60);
        Target any = Fixtures.randomTarget(rng, plain);
        CoreLimits limits = new CoreLimits(
                any.limits().neurons(),
                any.limits().axons(),
                any.limits().synapses(),
                rng.nextInt(2) == 0 ? CoreLimits.UNLIMITED : 20);
        Target target = Fixtures.withLoihisWork(
                Fixtures.target("any", any.mesh(), limits, any.energy(), any.latency(), any.routing()));
        int live = Fixtures.randomCores(rng, plain, target.mesh())[0];
        Network network = (rng.nextInt(2) == 0 ? plain : Fixtures.randomlyRecorded(plain, 12, rng))
                .withPins(
                        rng.nextInt(2) == 0
                                ? List.of()
                                : List.of(new Pin(
                                        "d",
                                        target.mesh().x(live),
                                        target.mesh().y(live),
                                        1,
                                        1)));
        Plan plan = Plan.of(Effort.BALANCED, OBJECTIVES.get(rng.nextInt(3)), seed);
        int[] cores = Fixtures.map(network, target, plan, 1).mapping().neuronCores();
        PlainCount.assertValid(network, target, cores);
        assertArrayEquals(
                cores, Fixtures.map(network, target, plan, 3).mapping().neuronCores());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void eachObjectiveBeatsTheDefaultAtItsOwnMetric(boolean recorded) {
        Network network = recorded ? Fixtures.randomlyRecorded(layers(), 40, new Rng(1)) : layers();
        Target target = Fixtures.withLoihisWork(Fixtures.target(14, 14, 128, 1024, 4096));
        Metrics usual = Fixtures.map(network, target, Plan.of(Effort.FAST, Metric.ENERGY_LATENCY_PRODUCT, 1), 2)
                .metrics();
        for (Metric objective : OBJECTIVES) {
            Plan plan = Plan.of(Effort.FAST, objective, 1);
            Result result = Fixtures.map(network, target, plan, 2);
            double ratio = result.metrics().get(objective) / usual.get(objective);
            assertTrue(ratio < (objective.dependsOnBalance() ? 0.7 : 1.001), objective + " " + ratio);
            assertArrayEquals(
                    result.mapping().neuronCores(),
                    Fixtures.map(network, target, plan, 1).mapping().neuronCores());
        }
    }

    @Test
    void aNeuronThatWasSilentIsNotFreeButMetricsStayOnTheGivenRates() {
        Network busy = layers();
        Rng rng = new Rng(2);
        int[] fired = IntStream.range(0, busy.neuronCount())
                .filter(neuron -> rng.nextInt(4) == 0)
                .toArray();
        Network brief = Fixtures.recorded(busy, busy.neuronCount(), fired, new int[0]);
        Network asIfCertain = brief.withRates(brief::rate, population -> RateOrigin.DECLARED);
        Target target = Fixtures.target(8, 8, 64, 512, 1024);
        Plan plan = Plan.of(Effort.BALANCED, Metric.ENERGY_LATENCY_PRODUCT, 1);
        Result result = Fixtures.map(brief, target, plan, 2);
        ToDoubleFunction<Result> later =
                mapped -> new Metrics(Mapping.of(busy, mapped.mapping().neuronCores()), target).get(plan.objective());
        assertTrue(later.applyAsDouble(result) < 0.8 * later.applyAsDouble(Fixtures.map(asIfCertain, target, plan, 2)));
        double given = new Metrics(Mapping.of(brief, result.mapping().neuronCores()), target).get(plan.objective());
        assertEquals(given, result.metrics().get(plan.objective()), 1e-9 * given);
        assertEquals(given, result.steps().get(result.steps().size() - 1).energyLatencyProduct(), 1e-9 * given);
    }

    @Test
    void anObjectiveThatNeedsWorkIsRefusedWithoutIt() {
        assertRefused(
                () -> Fixtures.map(layers(), Targets.preset("small"), Plan.of(Effort.FAST, Metric.STEP_TIME, 1), 1),
                "The objective stepTime needs",
                "target 'small'",
                "'loihi'");
    }
}

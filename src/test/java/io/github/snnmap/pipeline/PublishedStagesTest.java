package io.github.snnmap.pipeline;

import static io.github.snnmap.testing.Checks.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.snnmap.aim.Budget;
import io.github.snnmap.aim.Metric;
import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Pin;
import io.github.snnmap.optimize.problem.Effort;
import io.github.snnmap.plan.Plan;
import io.github.snnmap.plan.Result;
import io.github.snnmap.plan.Stages;
import io.github.snnmap.plan.Trial;
import io.github.snnmap.run.Progress;
import io.github.snnmap.run.Rng;
import io.github.snnmap.run.Workers;
import io.github.snnmap.testing.Fixtures;
import io.github.snnmap.testing.PlainCount;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PublishedStagesTest {
    private static List<Trial> tryAll(Network network, Target target, int threads) {
        return new Pipeline(network, target, Fixtures.published(Stages.all(), 7), new Workers(threads), Progress.NONE)
                .compare();
    }

    private static void checkEveryStage(Network network, Target target) {
        List<Trial> trials = tryAll(network, target, 1);
        List<Trial> again = tryAll(network, target, 3);
        assertEquals(30, trials.size());
        for (int i = 0; i < trials.size(); i++) {
            Result result = trials.get(i).result();
            Mapping mapping = result.mapping();
            PlainCount.assertValid(network, target, mapping.neuronCores());
            assertEquals(
                    mapping.partCount(),
                    IntStream.of(mapping.neuronCores()).distinct().count());
            assertTrue(
                    result.metrics().get(Metric.ENERGY) <= result.steps().get(0).energy() * (1 + 1e-12));
            assertArrayEquals(
                    mapping.neuronCores(), again.get(i).result().mapping().neuronCores());
        }
    }

    @Property(tries = 150, seed = "4")
    void everyStageIsValidAndRepeatableAndRefiningNeverCosts(@ForAll long seed) {
        Rng rng = new Rng(seed);
        Network network = Fixtures.randomNetwork(rng, 120);
        checkEveryStage(network, Fixtures.randomTarget(rng, network));
    }

    static Stream<Arguments> cornerCases() {
        String[] ring = IntStream.range(0, 18)
                .mapToObj(neuron -> neuron + ">" + (neuron + 1) % 18)
                .toArray(String[]::new);
        return Stream.of(
                Arguments.of("one neuron", Fixtures.network(1), Fixtures.target(1, 1, 1, 1, 1)),
                Arguments.of("one that feeds itself", Fixtures.network(1, "0>0"), Fixtures.target(3, 3, 1, 1, 1)),
                Arguments.of("no synapses", Fixtures.network(50), Fixtures.target(3, 3, 8, 1, 1)),
                Arguments.of(
                        "disconnected",
                        Fixtures.network(9, "0>1", "2>3,4", "5>6", "6>7", "7>8"),
                        Fixtures.target(4, 4, 1, 2, 2)),
                Arguments.of(
                        "all silent",
                        Fixtures.network(6, "0>1,2@0", "1>3@0", "3>4,5@0"),
                        Fixtures.target(3, 3, 1, 2, 2)),
                Arguments.of("a 1xN mesh", Fixtures.network(18, ring), Fixtures.target(1, 30, 1, 2, 2)),
                Arguments.of("an exactly full mesh", Fixtures.network(18, ring), Fixtures.target(3, 2, 3, 3, 3)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("cornerCases")
    void everyStageHandles(String name, Network network, Target target) {
        checkEveryStage(network, target);
    }

    @ParameterizedTest
    @ValueSource(strings = {"energyLatencyProduct", "maxCongestion", "coresUsed"})
    void anEnsembleKeepsTheBestByItsObjectiveAndSharesPartitions(String objective) {
        Network network = Fixtures.randomNetwork(new Rng(5), 300);
        Target target = Fixtures.target(12, 12, 9, 60, 90);
        Metric metric = Metric.objectiveNamed(objective);
        List<Trial> trials = tryAll(network, target, 2);
        assertEquals(
                5,
                trials.stream()
                        .map(trial -> trial.result().mapping().graph())
                        .distinct()
                        .count());
        assertEquals(
                trials.stream()
                        .mapToDouble(trial -> trial.result().metrics().get(metric))
                        .min()
                        .orElseThrow(),
                Fixtures.map(
                                network,
                                target,
                                new Plan(Stages.all(), Effort.FAST, metric, 7, 10_000, null, Budget.NONE),
                                2)
                        .metrics()
                        .get(metric));
    }

    @Test
    void refusesByNameWhatItCannotHonour() {
        Network network = Fixtures.network(4, "0>1,2", "1>2,3");
        Target roomy = Fixtures.target(3, 3, 9, 9, 9);
        Plan plan = Fixtures.published(List.of(Stages.DEFAULTS), 1);
        assertRefused(
                () -> Fixtures.map(network.withPins(List.of(new Pin("all", 0, 0, 2, 2))), roomy, plan, 1),
                "cannot honour pins");
        Target narrow =
                Fixtures.target("narrow", roomy.mesh(), new CoreLimits(9, 9, 9, 1), roomy.energy(), roomy.latency());
        assertRefused(() -> Fixtures.map(network, narrow, plan, 1), "'overlap' cannot honour the outbound limit");
    }

    @Test
    void tooManyPartsAreRefusedWithTheBindingLimit() {
        Network network = Fixtures.network(5, "0>2,3,4", "1>2,3,4");
        assertRefused(
                () -> Fixtures.map(
                        network, Fixtures.target(2, 1, 9, 9, 3), Fixtures.published(List.of(Stages.DEFAULTS), 1), 1),
                "needs 3 cores, and the mesh has 2",
                "binds is 3 synapses a core");
    }
}

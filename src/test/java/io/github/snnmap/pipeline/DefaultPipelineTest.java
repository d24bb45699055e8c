package io.github.snnmap.pipeline;

import static io.github.snnmap.testing.Checks.write;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.snnmap.aim.Budget;
import io.github.snnmap.aim.Metric;
import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.hardware.Resource;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Pin;
import io.github.snnmap.network.Population;
import io.github.snnmap.optimize.problem.Effort;
import io.github.snnmap.plan.Plan;
import io.github.snnmap.plan.Result;
import io.github.snnmap.plan.Stages;
import io.github.snnmap.run.Rng;
import io.github.snnmap.testing.Fixtures;
import io.github.snnmap.testing.PlainCount;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class DefaultPipelineTest {
    private static final Metric ELP = Metric.ENERGY_LATENCY_PRODUCT;
    private static final List<Metric> OBJECTIVES =
            List.copyOf(EnumSet.range(Metric.CORES_USED, Metric.INTER_CHIP_TRAFFIC));

    private static Result mapTwice(Network network, Target target, Plan plan) {
        Result result = Fixtures.map(network, target, plan, 1);
        int[] cores = result.mapping().neuronCores();
        PlainCount.assertValid(network, target, cores);
        assertArrayEquals(
                cores, Fixtures.map(network, target, plan, 3).mapping().neuronCores());
        assertFalse(result.cutShort());
        return result;
    }

    private static void checkAgainstThePaper(
            Network network, Target target, Effort effort, Metric objective, long seed) {
        double ours = mapTwice(network, target, Plan.of(effort, objective, seed))
                .metrics()
                .get(objective);
        double published = Fixtures.map(network, target, Fixtures.published(List.of(Stages.DEFAULTS), seed), 1)
                .metrics()
                .get(objective);
        assertTrue(ours <= published * (1 + 1e-9), objective + " " + ours + " against " + published);
    }

    @Property(tries = 120, seed = "11")
    void isValidRepeatableAndNeverWorseThanThePaper(@ForAll long seed) {
        Rng rng = new Rng(seed);
        Network network = Fixtures.randomNetwork(rng, 120);
        Metric objective = rng.nextInt(3) == 0 ? ELP : OBJECTIVES.get(rng.nextInt(OBJECTIVES.size()));
        checkAgainstThePaper(
                network,
                Fixtures.randomTarget(rng, network),
                rng.nextInt(3) == 0 ? Effort.BALANCED : Effort.FAST,
                objective,
                seed);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("io.github.snnmap.pipeline.PublishedStagesTest#cornerCases")
    void everyEffortHandles(String name, Network network, Target target) {
        for (Effort effort : Effort.values()) {
            checkAgainstThePaper(network, target, effort, ELP, 3);
        }
    }

    @Property(tries = 80, seed = "12")
    void fitsAnyMeshThatAPublishedPartitionerFits(@ForAll long seed) {
        Rng rng = new Rng(seed);
        Network network = Fixtures.randomNetwork(rng, 120);
        Target roomy = Fixtures.randomTarget(rng, network);
        int fewest = (int) Fixtures.map(
                        network,
                        roomy,
                        new Plan(Stages.all(), Effort.FAST, Metric.CORES_USED, 1, 0, null, Budget.NONE),
                        1)
                .metrics()
                .get(Metric.CORES_USED);
        Target tight =
                Fixtures.target("tight", Fixtures.mesh(fewest, 1), roomy.limits(), roomy.energy(), roomy.latency());
        assertTrue(
                mapTwice(network, tight, Plan.of(Effort.FAST, ELP, 1)).mapping().partCount() <= fewest);
    }

    @Property(tries = 80, seed = "13")
    void keepsPinsAndTheOutboundLimit(@ForAll long seed) {
        Rng rng = new Rng(seed);
        Network free = Fixtures.randomNetwork(rng, 90);
        Target loose = Fixtures.randomTarget(rng, free);
        CoreLimits limits = loose.limits();
        Mesh mesh = loose.mesh();
        // A neuron has at most two axons of six destinations.
        Target target = Fixtures.target(
                "ruled",
                mesh,
                new CoreLimits(
                        limits.neurons(),
                        limits.axons(),
                        limits.synapses(),
                        rng.nextInt(3) == 0 ? CoreLimits.UNLIMITED : 12 + rng.nextInt(20)),
                loose.energy(),
                loose.latency(),
                loose.routing());
        int home = Fixtures.randomCores(rng, free, mesh)[0];
        int rows = Math.min(mesh.height(), (free.population("a").size() + 6) / mesh.width() + 1);
        List<Pin> pins =
                List.of(new Pin("d", mesh.x(home), mesh.y(home), 1, 1), new Pin("a", 0, 0, mesh.width(), rows));
        Network network = free.withPins(pins.subList(0, rng.nextInt(3)));

        Mapping mapping =
                mapTwice(network, target, Plan.of(Effort.BALANCED, ELP, seed)).mapping();

        assertTrue(
                mapping.graph().mostLoad(Resource.OUTBOUND) <= target.limits().outbound());
        for (Pin pin : network.pins()) {
            Population pinned = network.population(pin.population());
            assertTrue(IntStream.range(pinned.first(), pinned.end())
                    .map(mapping::coreOfNeuron)
                    .allMatch(core -> pin.contains(mesh.x(core), mesh.y(core))));
        }
    }

    static Stream<Arguments> largerNetworks() {
        String reservoir = "reservoir: {neurons: 3000, fanOut: 24, decay: 0.02}";
        return Stream.of(
                Arguments.of(
                        "input: [16, 16, 2]\nlayers: [conv: {filters: 6, kernel: 3}, pool: {size: 2}, conv: {filters: 8, kernel: 3}, dense: {units: 10}]\nrates: {logNormal: {}}",
                        Fixtures.target(16, 16, 32, 256, 512)),
                Arguments.of(reservoir, Fixtures.target(16, 16, 64, 4096, 600)),
                Arguments.of(reservoir, Fixtures.target(16, 16, 512, 500, CoreLimits.UNLIMITED)));
    }

    /** These are large enough for bundles, tilings, axon prices and windows that run side by side. */
    @ParameterizedTest
    @MethodSource
    void largerNetworks(String descriptor, Target target, @TempDir Path folder) {
        Network network = Fixtures.load(write(folder, "net.snn.yaml", descriptor));
        double ours = mapTwice(network, target, Plan.of(Effort.BALANCED, ELP, 2))
                .metrics()
                .get(ELP);
        double published = Fixtures.map(network, target, Fixtures.published(Stages.all(), 2), 2)
                .metrics()
                .get(ELP);
        assertTrue(ours < 0.8 * published, ours + " against " + published);
    }

    @Test
    void manySeedsFindTheBestMappingOfAShuffledChain() {
        int[] order = new Rng(4).permutation(24);
        Network chain = Fixtures.network(
                24,
                IntStream.range(0, 23)
                        .mapToObj(i -> order[i] + ">" + order[i + 1])
                        .toArray(String[]::new));
        // Six runs of four, each one hop from the next. Annealing misses that on about half of the seeds.
        long hits = IntStream.rangeClosed(1, 20)
                .mapToDouble(seed -> mapTwice(
                                chain, Fixtures.target(5, 5, 4, 9, 9), Plan.of(Effort.BALANCED, Metric.ENERGY, seed))
                        .metrics()
                        .get(Metric.ENERGY))
                .filter(energy -> Math.abs(energy - 5 * (1.7 + 3.5 + 1.7)) < 1e-9)
                .count();
        assertTrue(hits >= 7, hits + " of 20");
    }

    @Test
    void aTimeLimitGivesAValidMappingAndSaysSo() {
        Network network = Fixtures.randomNetwork(new Rng(5), 300);
        Target target = Fixtures.target(12, 12, 9, 60, 90);
        Result hurried = Fixtures.map(
                network, target, new Plan(List.of(), Effort.BEST, ELP, 1, 100, Duration.ZERO, Budget.NONE), 2);
        assertTrue(hurried.cutShort());
        PlainCount.assertValid(network, target, hurried.mapping().neuronCores());
        assertFalse(Fixtures.map(
                        network,
                        target,
                        new Plan(List.of(), Effort.FAST, ELP, 1, 100, Duration.ofDays(1), Budget.NONE),
                        2)
                .cutShort());
    }

    @Test
    void reportsThePapersBaseline() {
        Network network = Fixtures.randomNetwork(new Rng(5), 300);
        Target target = Fixtures.target(12, 12, 9, 60, 90);
        assertEquals(
                Fixtures.map(network, target, Fixtures.published(List.of(Stages.PAPER_BASELINE), 1), 1)
                        .metrics()
                        .get(Metric.ENERGY),
                Fixtures.map(network, target, Plan.of(Effort.FAST, ELP, 1), 1)
                        .paperBaseline()
                        .energy());
    }
}

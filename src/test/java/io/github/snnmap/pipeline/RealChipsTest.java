package io.github.snnmap.pipeline;

import static io.github.snnmap.testing.Checks.assertRefused;
import static io.github.snnmap.testing.Checks.write;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.input.chip.Targets;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.network.Network;
import io.github.snnmap.optimize.problem.Effort;
import io.github.snnmap.plan.Plan;
import io.github.snnmap.plan.Result;
import io.github.snnmap.testing.Fixtures;
import io.github.snnmap.testing.PlainCount;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RealChipsTest {
    private static final Plan ENERGY = Plan.of(Effort.BALANCED, Metric.ENERGY, 1);
    private static final String CHAIN =
            "populations: {in: 2, mid: 2, out: 2}\nprojections: [{from: in, to: mid, connect: one-to-one}, {from: mid, to: out, connect: one-to-one}]\n";

    @TempDir
    Path folder;

    private Target target(String keys) {
        write(folder, "t.target.yaml", "extends: small\n" + keys.replace('/', '\n'));
        return Targets.resolve("t.target.yaml", folder, new ReadContext());
    }

    private Result mapChain(String pins, String targetKeys) {
        return Fixtures.map(
                Fixtures.load(write(folder, "n.snn.yaml", CHAIN + "pins: " + pins)), target(targetKeys), ENERGY, 1);
    }

    @Test
    void freeNeuronsSettleBetweenPinsAndBesideADeadCore() {
        Result result = mapChain(
                "{in: {x: 0, y: 0}, out: {x: 3, y: 0}}",
                "mesh: {width: 4, height: 3}/core: {neurons: 2}/deadCores: [[1, 0]]");
        assertArrayEquals(new int[] {0, 0, 2, 2, 3, 3}, result.mapping().neuronCores());
        // Each of two paths has two packets and three hops.
        assertEquals(2 * (2 * 1.7 + 3 * 5.2), result.metrics().get(Metric.ENERGY), 1e-9);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {
                "{in: {x: 0, y: 0}, out: {x: 0, y: 0}}|'out' pinned to core (0, 0) conflicts with 'in' pinned to core (0, 0)",
                "{in: {x: 1, y: 0}}|'in' pinned to core (1, 0) conflicts with 1 dead core there",
                "{in: {x: 3, y: 2, width: 2}}|'in' pinned to cores (3, 2) to (4, 2) conflicts with the mesh, which is 4x3"
            })
    void aConflictNamesBothSides(String pins, String message) {
        assertRefused(
                () -> mapChain(pins, "mesh: {width: 4, height: 3}/core: {neurons: 2}/deadCores: [[1, 0]]"), message);
    }

    @Test
    void theOutboundLimitPartsSendersThatWouldShareACore() {
        Network network = Fixtures.network(3, "0>2@5", "1>2@3");
        assertEquals(
                0,
                Fixtures.map(network, target("core: {outbound: 2}"), ENERGY, 1)
                        .metrics()
                        .get(Metric.ENERGY));
        // The quieter sender moves one hop away.
        assertEquals(
                3 * 6.9,
                Fixtures.map(network, target("core: {outbound: 1}"), ENERGY, 1)
                        .metrics()
                        .get(Metric.ENERGY),
                1e-9);
        assertRefused(
                () -> Fixtures.map(Fixtures.network(3, "0>1,2"), target("core: {neurons: 1, outbound: 1}"), ENERGY, 1),
                "neuron 0 of 'all' alone has at least 2 outbound routes");
    }

    @Test
    void onlyTheQuietestAxonCrossesBetweenChips() {
        Network network = Fixtures.network(4, "0>2@9", "2>1@0.5", "1>3@9");
        Target board = target(
                "mesh: {width: 1, height: 2}/chips: {width: 2, height: 1, linkEnergy: 35, linkLatency: 53}/core: {neurons: 1}");
        Metrics metrics = Fixtures.map(network, board, ENERGY, 1).metrics();
        assertEquals(0.5, metrics.get(Metric.INTER_CHIP_TRAFFIC));
        assertEquals(18 * 6.9 + 0.5 * (35 + 2 * 1.7), metrics.get(Metric.ENERGY), 1e-9);
    }

    @Test
    void aFillCapSpreadsTheNeuronsAndARefusalCountsChips() {
        Network network = Fixtures.network(40);
        assertEquals(
                8,
                Fixtures.map(network, target("core: {neurons: 10, fill: 50%}"), ENERGY, 1)
                        .mapping()
                        .partCount());
        assertRefused(
                () -> Fixtures.map(
                        network,
                        target(
                                "mesh: {width: 2, height: 1}/chips: {width: 2, height: 1, linkEnergy: 9, linkLatency: 9}/core: {neurons: 5}"),
                        ENERGY,
                        1),
                "binds is 5 neurons a core",
                "a mesh of 2x2 cores on each chip, or 4 chips of 2x1");
    }

    @Test
    void lenetFitsAnEightByEightMeshWithSixDeadCores() {
        Network lenet = Fixtures.load(Path.of("it/paper-networks/src/main/resources/snn/lenet.snn.yaml"));
        Target target =
                target("mesh: {width: 8, height: 8}/deadCores: [[0, 0], [3, 3], [4, 3], [1, 6], [6, 2], [7, 5]]");
        int[] cores = Fixtures.map(lenet, target, Plan.of(Effort.FAST, Metric.ENERGY_LATENCY_PRODUCT, 1), 2)
                .mapping()
                .neuronCores();
        PlainCount.assertValid(lenet, target, cores);
        assertTrue(IntStream.of(cores).noneMatch(Set.of(0, 27, 28, 49, 22, 47)::contains));
    }
}

package io.github.snnmap.chip.spinnaker;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.hardware.Extent;
import io.github.snnmap.hardware.Resource;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.input.chip.Targets;
import io.github.snnmap.mapping.Cut;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.mapping.Partition;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.network.Network;
import io.github.snnmap.testing.Checks;
import io.github.snnmap.testing.Fixtures;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The expected figures are those of sPyNNaker 7.1.0 on a virtual board: its placements, its routing tables and the bytes it reserves. */
class SpynnakerFactsTest {
    private static final Target TARGET = Targets.preset("spinnaker").withChips(new Extent(3, 3));

    @TempDir
    Path folder;

    /** A network in given runs. */
    private static final class Built {
        private final Network network;
        private final int[] partOf;
        private final long[] sdram;

        Built(Network network, int[] runs) {
            this.network = network;
            Partition parts = Cut.partition(
                    network,
                    IntStream.range(0, runs.length)
                            .mapToObj(index -> Cut.of(network.blockedShape(index), List.of(runs[index])))
                            .toList());
            partOf = parts.toArray();
            sdram = new Spynnaker(TARGET)
                    .count(network, partOf, parts.partCount())
                    .of(Resource.SDRAM);
        }

        long bytes(String population) {
            return sdram[partOf[network.population(population).first()]];
        }

        Built takes(int cores, int chips, double packetsASecond) {
            int[] coreOfPart = ChipFilling.of(TARGET, sdram).cores();
            Metrics metrics = new Metrics(
                    Mapping.of(
                            network,
                            IntStream.of(partOf).map(part -> coreOfPart[part]).toArray()),
                    TARGET);
            assertEquals(cores, metrics.get(Metric.CORES_USED));
            assertEquals(chips, metrics.get(Metric.CHIPS_USED));
            assertEquals(packetsASecond, 1000 * metrics.get(Metric.MESSAGES), 1e-3);
            return this;
        }

        /** Of a projection's tables, a few words depend on the others into its population. */
        Built reserves(String population, long bytes) {
            assertEquals((double) bytes, (double) bytes(population), bytes / 1000.0, population);
            return this;
        }
    }

    private Built build(String descriptor, int... runs) {
        return new Built(
                Fixtures.load(Checks.write(folder, "net.snn.yaml", descriptor)).flattened(), runs);
    }

    @Test
    void sourcesNeuronsAndAChipsMonitor() {
        Built built = build(
                "populations: {in: 256, cells: 256}\nprojections: [{from: in, to: cells, connect: one-to-one}]",
                256,
                256);
        assertEquals(544 + 74 * 256, built.bytes("in"));
        built.reserves("cells", 139_560);
        assertEquals(1_220 + 524 * 100, Sdram.ofNeurons(built.network, 0, new int[] {100, 256}, new int[2]));
        assertEquals(123_469_792 - 488_476, Sdram.usable(TARGET.limits()).sdram());
    }

    @Test
    void fixedProbabilities() {
        build("""
                populations: {drive: 500, exc: 3200, inh: 800}
                projections:
                  - {from: drive, to: exc, probability: 0.1, redrawn: true}
                  - {from: exc, to: exc, probability: 0.1, redrawn: true}
                  - {from: exc, to: inh, probability: 0.2, redrawn: true}
                  - {from: inh, to: exc, probability: 0.2, redrawn: 0.2}
                  - {from: inh, to: inh, probability: 0.1, redrawn: 0.1}
                rates: {unit: Hz, populations: {drive: 30, exc: 25, inh: 50}}
                """, 500, 214, 200)
                .takes(20, 2, 2_505_000)
                .reserves("drive", 37_544)
                .reserves("exc", 1_264_188)
                .reserves("inh", 1_345_288);
    }

    @Test
    void fixedNumbers() {
        build("""
                populations: {drive: 1000, exc: 2000, inh: 500, out: 150}
                projections:
                  - {from: drive, to: exc, fanIn: 100, redrawn: true}
                  - {from: exc, to: exc, fanIn: 200, redrawn: true}
                  - {from: exc, to: inh, fanOut: 80, redrawn: true}
                  - {from: inh, to: exc, fanOut: 400, redrawn: true}
                  - {from: exc, to: out, fanOut: 10, redrawn: true}
                rates: {unit: Hz, populations: {drive: 20, exc: 30, inh: 60, out: 5}}
                """, 500, 250, 250, 150)
                .takes(13, 1, 1_060_000)
                .reserves("exc", 1_352_916)
                .reserves("inh", 708_540)
                .reserves("out", 184_196);
    }

    @Test
    void eachProjectionOfAViewHasRowsAndRoutesForItsWholePopulations() {
        build("""
                populations: {drive: 1200, cortex: 3000, out: 700}
                projections:
                  - {from: drive, fromRange: [100, 699], to: cortex, toRange: [300, 899], connect: one-to-one}
                  - {from: cortex, fromRange: [0, 2399], to: cortex, toRange: [0, 2399], probability: 0.05, redrawn: true}
                  - {from: cortex, fromRange: [0, 2399], to: cortex, toRange: [2400, 2999], probability: 0.1, redrawn: true}
                  - {from: cortex, fromRange: [2400, 2999], to: cortex, probability: 0.2, redrawn: true}
                  - {from: cortex, fromRange: [1000, 1099], to: out, toRange: [600, 699], connect: all-to-all, redrawn: true}
                rates: {unit: Hz, populations: {drive: 25, cortex: 30, out: 4}}
                """, 500, 250, 234)
                .takes(18, 2, 1_400_000)
                .reserves("cortex", 2_605_068)
                .reserves("out", 2_968_368);
    }

    @Test
    void longRowsFillAChipBeforeItsCoresDo() {
        Checks.write(
                folder,
                "hubs.csv",
                IntStream.range(0, 24 * 6000)
                        .mapToObj(at -> at / 6000 * 1000 + "," + at % 6000)
                        .collect(Collectors.joining("\n", "source,target\n", "\n")));
        build("""
                populations: {in: 24000, cells: 6000}
                projections: [{from: in, to: cells, file: hubs.csv}]
                rates: {unit: Hz, populations: {in: 1, cells: 5}}
                """, 500, 250).takes(72, 8, 288_000).reserves("cells", 24_423_288);
    }

    @Test
    void listsBetweenTheSamePopulationsHaveRowsOfTheirOwn() {
        for (int sign = 0; sign < 2; sign++) {
            int first = sign;
            Checks.write(
                    folder,
                    sign + ".csv",
                    IntStream.range(0, 400 * 10)
                            .mapToObj(at -> at / 10 + "," + (at / 10 + 599 - 2 * (at % 10) - first) % 600)
                            .collect(Collectors.joining("\n", "source,target\n", "\n")));
        }
        build("""
                populations: {in: 400, cells: 600}
                projections:
                  - {from: in, to: cells, file: 0.csv}
                  - {from: in, to: cells, file: 1.csv}
                  - {from: in, to: cells, toRange: [0, 399], connect: one-to-one}
                """, 400, 200).reserves("cells", 154_148);
    }

    @Test
    void noChipHoldsRowsThatTheToolchainRefuses() {
        String dense = """
                populations: {in: 400, a: 1000, b: 250}
                projections:
                  - {from: in, to: a, fanOut: 900, redrawn: true}
                  - {from: a, to: b, fanIn: 900, redrawn: true}
                """;
        build(dense, 400, 167, 125).reserves("a", 458_464).reserves("b", 956_748);
        Built refused = build(dense, 400, 200, 250);
        assertTrue(refused.bytes("a") > TARGET.limits().sdram());
        assertTrue(refused.bytes("b") > TARGET.limits().sdram());
    }
}

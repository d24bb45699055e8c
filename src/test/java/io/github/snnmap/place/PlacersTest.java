package io.github.snnmap.place;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.mapping.PartGraph;
import io.github.snnmap.mapping.Partition;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.network.Network;
import io.github.snnmap.run.Rng;
import io.github.snnmap.run.Run;
import io.github.snnmap.testing.Fixtures;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlacersTest {
    private static PartGraph singletons(Network network) {
        return new PartGraph(
                network, Partition.of(IntStream.range(0, network.neuronCount()).toArray()));
    }

    /** Each node sends to its right and lower neighbour. */
    private static PartGraph grid(int width, int height) {
        return singletons(Fixtures.network(
                width * height,
                IntStream.range(0, width * height)
                        .boxed()
                        .flatMap(node -> Stream.of(
                                node % width + 1 < width ? node + ">" + (node + 1) : "",
                                node / width + 1 < height ? node + ">" + (node + width) : ""))
                        .filter(axon -> !axon.isEmpty())
                        .toArray(String[]::new)));
    }

    private static double meanHops(PartGraph graph, Target target, int[] cores) {
        Metrics metrics = new Metrics(new Mapping(graph, cores), target);
        return metrics.get(Metric.TOTAL_CONGESTION) / metrics.get(Metric.CONNECTIVITY) - 1;
    }

    @Test
    void theHilbertCurveStepsToANeighbourEachTime() {
        assertArrayEquals(
                new int[] {0, 1, 5, 4, 8, 12, 13, 9, 10, 14, 15, 11, 7, 6, 2, 3},
                HilbertPlacer.curve(Fixtures.mesh(4, 4), 16));
    }

    @ParameterizedTest
    @CsvSource({"1,1", "1,13", "13,1", "5,7", "12,3"})
    void theHilbertCurveCoversAnyRectangle(int width, int height) {
        assertArrayEquals(
                IntStream.range(0, width * height).toArray(),
                IntStream.of(HilbertPlacer.curve(Fixtures.mesh(width, height), width * height))
                        .sorted()
                        .toArray());
    }

    @Test
    void partsAreOrderedTopologicallyHeaviestFirst() {
        assertArrayEquals(
                new int[] {3, 2, 0, 1},
                PartOrder.of(singletons(Fixtures.network(4, "3>0@1", "3>2@5", "0>1", "2>1"))
                        .traffic()));
    }

    @Test
    void theSmoothestModeOfAPathIsMonotone() {
        PartGraph path = grid(200, 1);
        CliqueModel model = new CliqueModel(path);
        double[] mode = Eigenmodes.of(model, Components.of(path.traffic()), Run.plain(1))[0];
        double scale = mode[0] / Math.sqrt(model.degree(0));
        for (int node = 0; node < 200; node++) {
            assertEquals(Math.cos(Math.PI * node / 199), mode[node] / Math.sqrt(model.degree(node)) / scale, 0.02);
        }
    }

    @Test
    void spectralPlacementUnfoldsAGridOf4096Parts() {
        PartGraph grid = grid(64, 64);
        Target target = Fixtures.target(64, 64, 1, 9, 9);
        int[] placed = new SpectralPlacer(grid, Run.plain(1)).place(target.mesh());
        // A random placement has 43 hops.
        assertTrue(meanHops(
                        grid,
                        target,
                        ForceRefiner.refine(new Mapping(grid, placed), target, 10_000, Run.plain(1))
                                .placement())
                < 4);
    }

    @Test
    void minimumDistanceSpreadsInputsAndFollowsTheHeavierOne() {
        int[] cores = MinimumDistancePlacer.place(
                singletons(Fixtures.network(3, "0>2@1", "1>2@9")), Fixtures.target(10, 1, 1, 9, 9));
        assertArrayEquals(new int[] {3, 6, 5}, cores);
    }

    @Test
    void forceWalksOverEmptyCoresUntilItsCap() {
        Mapping apart = new Mapping(grid(2, 1), new int[] {0, 9});
        Target row = Fixtures.target(10, 1, 1, 9, 9);
        assertArrayEquals(
                new int[] {1, 8},
                ForceRefiner.refine(apart, row, 1, Run.plain(1)).placement());
        assertArrayEquals(
                new int[] {4, 5},
                ForceRefiner.refine(apart, row, 100, Run.plain(1)).placement());
    }

    @Property(tries = 60, seed = "3")
    void afterForceNoNeighbourSwapGainsByARecount(@ForAll long seed) {
        Rng rng = new Rng(seed);
        Network network = Fixtures.randomNetwork(rng, 40);
        Target target = Fixtures.target(6, 5, 99, 99, 99);
        Mapping start = Mapping.of(network, Fixtures.randomCores(rng, network, target.mesh()));
        int[] cores = ForceRefiner.refine(start, target, 10_000, Run.plain(1)).placement();
        for (int a = 0; a < 30; a++) {
            for (int b : new int[] {a % 6 < 5 ? a + 1 : a, a < 24 ? a + 6 : a}) {
                int first = a;
                int[] swapped = IntStream.of(cores)
                        .map(core -> core == first ? b : core == b ? first : core)
                        .toArray();
                assertTrue(new Metrics(new Mapping(start.graph(), swapped), target).get(Metric.ENERGY)
                        >= new Metrics(new Mapping(start.graph(), cores), target).get(Metric.ENERGY) - 1e-5);
            }
        }
    }
}

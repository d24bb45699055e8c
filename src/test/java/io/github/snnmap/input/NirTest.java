package io.github.snnmap.input;

import static io.github.snnmap.testing.Checks.assertContains;
import static io.github.snnmap.testing.Checks.assertRefused;
import static io.github.snnmap.testing.Checks.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Population;
import io.github.snnmap.testing.Fixtures;
import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.DatasetCreationOptions;
import io.jhdf.api.WritableGroup;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class NirTest {
    @TempDir
    Path folder;

    private final ReadContext context = new ReadContext();

    private record Gzipped(Object data, List<Integer> chunk) {}

    static Map<String, Object> node(String type, Object... fields) {
        Map<String, Object> node = new LinkedHashMap<>(Map.of("type", type));
        for (int i = 0; i < fields.length; i += 2) {
            node.put((String) fields[i], fields[i + 1]);
        }
        return node;
    }

    static Map<String, Object> input(int... shape) {
        return node("Input", "shape", shape);
    }

    static Map<String, Object> lif() {
        return node("LIF", "tau", 1.0);
    }

    static Map<String, Object> graph(String edges, Map<String, Map<String, Object>> nodes) {
        return node(
                "NIRGraph",
                "nodes",
                nodes,
                "edges",
                Stream.of(edges.split(" ", -1)).map(edge -> edge.split(">", -1)).toArray(String[][]::new));
    }

    private static void put(WritableGroup group, Map<?, ?> content) {
        content.forEach((name, value) -> {
            if (value instanceof Map<?, ?> children) {
                put(group.putGroup((String) name), children);
            } else if (value instanceof Gzipped packed) {
                int[] chunk = packed.chunk().stream().mapToInt(extent -> extent).toArray();
                group.putDataset(
                        (String) name,
                        packed.data(),
                        DatasetCreationOptions.builder()
                                .chunkDimensions(chunk)
                                .deflate()
                                .build());
            } else {
                group.putDataset((String) name, value);
            }
        });
    }

    private Network load(Map<String, Object> graph) {
        return Fixtures.load(save(folder.resolve("model.nir"), graph), context);
    }

    static Path save(Path file, Map<String, Object> graph) {
        try (WritableHdfFile hdf = HdfFile.write(file)) {
            put(hdf, Map.of("version", "1.0", "node", graph));
        }
        return file;
    }

    private List<String> through(Map<String, Object> input, Map<String, Object> link) {
        return Fixtures.axons(load(graph("in>link link>out", Map.of("in", input, "link", link, "out", lif()))));
    }

    @Test
    void weightsAreOutByInAndZerosAreNoSynapse() {
        assertEquals(List.of("0>3", "2>3,4"), through(input(3), node("Linear", "weight", new long[][] {
            {1, 0, -2}, {0, 0, 3}
        })));
    }

    @Test
    void aLargeGzippedWeightIsReadInSlices() {
        float[][] weight = new float[1500][1000];
        weight[0][999] = 1;
        weight[1499][3] = 1;
        weight[1100][3] = 1;
        assertEquals(
                List.of("3>2100,2499", "999>1000"),
                through(input(1000), node("Affine", "weight", new Gzipped(weight, List.of(70, 300)))));
    }

    @Test
    void groupsKeepChannelsApart() {
        assertEquals(
                List.of("0>4", "1>4", "2>5", "3>5"),
                through(
                        input(2, 1, 2),
                        node(
                                "Conv2d",
                                "weight",
                                new float[][][][] {{{{1, 1}}}, {{{1, 1}}}},
                                "groups",
                                2,
                                "padding",
                                "valid",
                                "stride",
                                1)));
    }

    @Test
    void dilationAndSamePaddingFollowPyTorch() {
        // Output i sees inputs i - 2 and i; the third tap is zero.
        assertEquals(
                List.of("0>4,6", "1>5,7", "2>6", "3>7"),
                through(
                        input(1, 4),
                        node("Conv1d", "weight", new double[][][] {{{1, 1, 0}}}, "dilation", 2, "padding", "same")));
        // An even kernel pads at the end.
        assertEquals(
                List.of("0>3", "1>3,4", "2>4,5"),
                through(input(1, 3), node("Conv1d", "weight", new double[][][] {{{1, 1}}}, "padding", "same")));
    }

    @Test
    void poolingTakesItsShapeFromItsInput() {
        assertEquals(
                List.of("0>8", "1>8", "2>9", "3>9", "4>8", "5>8", "6>9", "7>9"),
                through(input(1, 2, 4), node("AvgPool2d", "kernel_size", 2, "stride", 2, "padding", 0)));
    }

    @Test
    void aZeroScaleCutsThePathAndADelayDoesNot() {
        assertEquals(List.of("2>6", "3>7"), through(input(2, 2), node("Scale", "scale", new float[][] {{0}, {2}})));
        assertEquals(List.of("0>2", "1>3"), through(input(2), node("Delay", "delay", new float[] {0, 1})));
    }

    @Test
    void anIntegratorAndItsThresholdAreOnePopulation() {
        Map<String, Map<String, Object>> nodes = Map.of(
                "in",
                input(2),
                "sum",
                node("CubaLI", "r", new float[2]),
                "fire",
                node("Threshold", "threshold", new float[2]),
                "next",
                lif());
        Network merged = load(graph("in>sum sum>fire fire>next", nodes));
        assertEquals(
                List.of("in", "sum", "next"),
                merged.populations().stream().map(Population::name).toList());
        assertEquals(List.of("0>2", "1>3", "2>4", "3>5"), Fixtures.axons(merged));
        assertEquals(8, load(graph("in>sum sum>fire sum>next", nodes)).neuronCount());
    }

    @Test
    void edgesMayNameASubgraphOrItsPorts() {
        Map<String, Object> inner = graph(
                "input>cell cell>output",
                Map.of("input", input(1), "cell", lif(), "output", node("Output", "shape", new int[] {1})));
        Network network = load(graph(
                "in>block.input in>block block>last last>block",
                Map.of("in", input(1), "block", inner, "last", lif())));
        assertEquals(List.of("0>1", "1>2", "2>1"), Fixtures.axons(network));
        assertEquals("block.cell", network.populationOf(1).name());
    }

    @Test
    void aGraphWithoutInputOrOutputKeepsItsOuterWeights() {
        Map<String, Object> first = node("Linear", "weight", new float[][] {{1, 0, 1}});
        Map<String, Object> last = node("Linear", "weight", new float[][] {{1}, {1}});
        Network network = load(
                graph("flat>a a>cell cell>b", Map.of("flat", node("Flatten"), "a", first, "cell", lif(), "b", last)));
        assertEquals("input 3, cell 1, output 2", Hdf5Models.populations(network));
        assertEquals(List.of("0>3", "2>3", "3>4,5"), Fixtures.axons(network));
        assertContains(context.warnings(), "the graph has no Input");
        Map<String, Object> convolution = node("Conv1d", "weight", new float[][][] {{{1}, {1}}});
        assertRefused(
                () -> load(graph("c>cell", Map.of("c", convolution, "cell", lif()))), "what enters 'c' cannot be told");
        convolution.put("input_shape", 4);
        assertEquals(
                "input 2x4, cell 1x4",
                Hdf5Models.populations(load(graph("c>cell", Map.of("c", convolution, "cell", lif())))));
    }

    @Test
    void leadingAxesThatTheWeightsDoNotFitAreDroppedWithANote() {
        Map<String, Object> weights = node("Linear", "weight", new float[][] {{1, 0, 1}, {0, 1, 0}});
        for (Map<String, Object> input : List.of(input(8, 3), input(100, 8, 3), input(3))) {
            Network network = load(graph(
                    "in>fc fc>cell cell>out",
                    Map.of(
                            "in",
                            input,
                            "fc",
                            weights,
                            "cell",
                            node("IF", "r", new float[8][2]),
                            "out",
                            node("Output", "shape", new int[] {8, 2}))));
            assertEquals("in 3, cell 2", Hdf5Models.populations(network));
            assertEquals(List.of("0>3", "1>4", "2>3"), Fixtures.axons(network));
        }
        assertContains(context.warnings(), "without the leading 8.", "without the leading 100x8.");
        assertFalse(context.warnings().toString().contains("ignored"));
    }

    @Test
    void aLeadingAxisThatNoWeightsSettleGetsAWarning() {
        assertEquals(
                200,
                load(graph("in>cell", Map.of("in", input(100, 1), "cell", lif())))
                        .neuronCount());
        assertContains(context.warnings(), "whether the leading 100 counts neurons, time steps or a batch");
    }

    @Test
    void aStackOfMatricesKeepsItsRowsApart() {
        assertEquals(List.of("0>4", "2>5", "3>5"), through(input(2, 2), node("Linear", "weight", new float[][][] {
            {{1, 0}}, {{1, 1}}
        })));
    }

    @Test
    @Timeout(120)
    void aHugePoolingKernelCostsNoMoreThanItsSynapses() {
        int huge = 1 << 20;
        Map<String, Object> pool = node("SumPool2d", "kernel_size", huge, "stride", huge, "padding", huge / 2);
        assertEquals(90_000, through(input(1, 300, 300), pool).size());
        pool.put("stride", 1);
        assertRefused(() -> through(input(1, 300, 300), pool), "the limit is 2,000,000,000");
    }

    @Test
    void faultyGraphsAreRefusedByName() {
        Map<String, Object> unit = node("Linear", "weight", new float[][] {{1}});
        assertRefused(
                () -> load(graph("in>a a>b b>a b>out", Map.of("in", input(1), "a", unit, "b", unit, "out", lif()))),
                "a loop with no neuron in it");
        assertRefused(() -> through(input(1), node("Linaer")), "/node/nodes/link", "Did you mean 'Linear'?");
        assertRefused(() -> through(input(1), node("Linear", "weight", new float[][] {{Float.NaN}})), "is NaN");
        assertRefused(() -> through(input(4), node("SumPool2d", "kernel_size", 2)), "gets a flat input");
        assertRefused(() -> through(input(100_000, 100_000), unit), "Expected from 1 to 200,000,000");
        assertRefused(() -> load(Map.of("other", 1)), "not a NIR graph");
    }

    @Test
    void otherFilesCalledNirAreToldApart() {
        assertRefused(() -> Fixtures.load(write(folder, "a.nir", "PK\3\4data.pkl")), "PyTorch checkpoint");
        assertRefused(() -> Fixtures.load(write(folder, "b.nir", "")), "it is empty");
        assertRefused(() -> Fixtures.load(write(folder, "c.nir", "hello")), "not an HDF5 file");
    }
}

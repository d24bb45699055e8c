package io.github.snnmap.chip.speck;

import static io.github.snnmap.testing.Checks.assertContains;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.snnmap.input.OnnxModel;
import io.github.snnmap.network.Network;
import io.github.snnmap.plan.Result;
import io.github.snnmap.testing.Checks;
import io.github.snnmap.testing.Fixtures;
import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.WritableGroup;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;

/** Each reader spells a layer otherwise. */
class ModelFilesTest extends SpeckTestBase {
    /** A dense layer that the given nodes follow, each named by its type in lower case. */
    private Network nir(String... types) {
        Path file = folder.resolve("net.nir");
        try (WritableHdfFile hdf = HdfFile.write(file)) {
            WritableGroup graph = hdf.putGroup("node");
            graph.putDataset("type", "NIRGraph");
            WritableGroup nodes = graph.putGroup("nodes");
            List<String> all = Stream.concat(Stream.of("Input", "Linear"), Stream.of(types))
                    .toList();
            for (String type : all) {
                WritableGroup node = nodes.putGroup(type.toLowerCase(Locale.ROOT));
                node.putDataset("type", type);
                switch (type) {
                    case "Input", "Output" -> node.putDataset("shape", new int[] {2});
                    case "Linear" -> node.putDataset("weight", new double[][] {{1, 0}, {0, 0}});
                    default -> node.putDataset("r", new double[] {1, 1});
                }
            }
            graph.putDataset(
                    "edges",
                    IntStream.range(1, all.size())
                            .mapToObj(at -> all.subList(at - 1, at + 1).stream()
                                    .map(type -> type.toLowerCase(Locale.ROOT))
                                    .toArray(String[]::new))
                            .toArray(String[][]::new));
        }
        return Fixtures.load(file);
    }

    @Test
    void nirsNeuronsMustBeIf() {
        assertEquals(List.of("if"), column(map(nir("IF", "Output")), "population"));
        assertEquals(List.of("i"), column(map(nir("I", "Threshold", "Output")), "population"));
        assertContains(refusal(nir("LIF", "Output")), "'lif' has LIF neurons, and a core has IF neurons");
        assertContains(refusal(nir("LI", "Threshold", "Output")), "'li' has LI neurons");
        assertContains(refusal(nir("Output")), "'output' reads weights with no neurons behind them");
    }

    @Test
    void zerosTakeEntries() {
        assertEquals(List.of(4), numbers(map(nir("IF", "Output")), "kernel"));
    }

    private Network onnx(String pooling, int dilation) {
        OnnxModel model = OnnxModel.on(1, 2, 10, 10)
                .floats("kernel", "5x2x3x3")
                .floats("matrix", "125x3")
                .node(
                        "conv = Conv x kernel",
                        "pads",
                        Collections.nCopies(4, dilation),
                        "dilations",
                        List.of(dilation, dilation))
                .node("relu = Relu conv")
                .node("pool = " + pooling + " relu", "kernel_shape", List.of(2, 2), "strides", List.of(2, 2))
                .node("flat = Flatten pool")
                .node("classes = MatMul flat matrix");
        return Fixtures.load(Checks.write(folder, "net.onnx", model.toBytes()));
    }

    /** The same model, with its channels last and its padding as a layer. */
    private Network keras(String pooling) throws IOException {
        String config = """
            {"class_name": "Sequential", "config": {"name": "net", "layers": [
              {"class_name": "InputLayer", "config": {"name": "in", "batch_shape": [null, 10, 10, 2]}},
              {"class_name": "ZeroPadding2D", "config": {"name": "pad", "padding": [[1, 1], [1, 1]]}},
              {"class_name": "Conv2D", "config": {"name": "relu", "filters": 5, "kernel_size": [3, 3], "activation": "relu"}},
              {"class_name": "POOLING", "config": {"name": "pool", "pool_size": [2, 2]}},
              {"class_name": "Flatten", "config": {"name": "flat"}},
              {"class_name": "Dense", "config": {"name": "classes", "units": 3}}]}}
            """;
        Path file = folder.resolve("net.keras");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            zip.putNextEntry(new ZipEntry("config.json"));
            zip.write(config.replace("POOLING", pooling).getBytes(StandardCharsets.UTF_8));
        }
        return Fixtures.load(file);
    }

    @Test
    void onnxAndKerasGiveTheSameLayers() throws IOException {
        for (Network network : List.of(onnx("AveragePool", 1), keras("AveragePooling2D"))) {
            Result result = map(network);
            assertEquals(List.of("relu", "classes"), column(result, "population"));
            assertEquals(List.of(2 * 16 * 8, 5 * 32 * 4), numbers(result, "kernel"));
            assertEquals(List.of(5 * 16 * 16, 3), numbers(result, "neuron"));
        }
    }

    @Test
    void aMaximumIsNoPoolingOfTheChip() throws IOException {
        for (Network network : List.of(onnx("MaxPool", 1), keras("MaxPooling2D"))) {
            assertEquals(
                    "'relu' is pooled by a maximum, and a core pools by a sum. Train the model with a sum or a mean.",
                    refusal(network));
        }
    }

    @Test
    void aDilationIsRefused() {
        assertEquals(
                "'relu' has a dilation of 2x2, and a core has none. Use a larger kernel with zeros.",
                refusal(onnx("AveragePool", 2)));
    }
}

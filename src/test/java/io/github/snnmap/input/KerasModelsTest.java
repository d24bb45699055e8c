package io.github.snnmap.input;

import static io.github.snnmap.input.Hdf5Models.hdf5;
import static io.github.snnmap.input.Hdf5Models.input;
import static io.github.snnmap.input.Hdf5Models.json;
import static io.github.snnmap.input.Hdf5Models.keras;
import static io.github.snnmap.input.Hdf5Models.layer;
import static io.github.snnmap.input.Hdf5Models.populations;
import static io.github.snnmap.input.Hdf5Models.sequential;
import static io.github.snnmap.testing.Checks.assertContains;
import static io.github.snnmap.testing.Checks.assertRefused;
import static io.github.snnmap.testing.Checks.write;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.network.Network;
import io.github.snnmap.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KerasModelsTest {
    private static final float[][] SWAP = {{0, 1}, {1, 0}};
    private static final float[][] FIRST = {{1, 0}, {0, 0}};

    @TempDir
    Path folder;

    private final ReadContext context = new ReadContext();

    private Network load(String config, Map<String, ?> weights) throws IOException {
        return Fixtures.load(keras(folder, config, weights), context);
    }

    private static String axons(Network network) {
        return String.join(" ", Fixtures.axons(network));
    }

    private String through(String shape, String type, String settings, String group, Object... kernels)
            throws IOException {
        Map<String, Object> weights = new HashMap<>();
        IntStream.range(0, kernels.length)
                .forEach(number -> weights.put("layers/" + group + "/vars/" + number, kernels[number]));
        return axons(load(sequential("net", input(shape), layer(type, "only", settings)), weights));
    }

    private static String dense(String name) {
        return layer("Dense", name, "'units': 2, 'activation': 'relu'");
    }

    private static String called(String layer, String calls) {
        return layer.substring(0, layer.length() - 1) + ", 'inbound_nodes': [" + calls + "]}";
    }

    private static String functional(String name, String output, String... layers) {
        return layer(
                "Functional",
                name,
                "'input_layers': [['in', 0, 0]], 'output_layers': " + output + ", 'layers': ["
                        + String.join(", ", layers) + "]");
    }

    @Test
    void anArchiveNamesItsWeightsByClassAndOrder() throws IOException {
        Network network = load(
                sequential(
                        "net",
                        input("2"),
                        dense("dense_1"),
                        layer("Dropout", "drop", ""),
                        sequential("block", dense("a")),
                        dense("dense")),
                Map.of(
                        "layers/dense/vars/0",
                        SWAP,
                        "layers/sequential/layers/dense/vars/0",
                        SWAP,
                        "layers/dense_1/vars/0",
                        FIRST));
        assertEquals("in 2, dense_1 2, block.a 2, dense 2", populations(network));
        assertEquals("0>3 1>2 2>5 3>4 4>6", axons(network));
    }

    @Test
    void kernelsAreChannelsLastAndSamePadsTheFarSide() throws IOException {
        assertEquals(
                "0>3 1>3,4 2>4,5",
                through("3, 1", "Conv1D", "'filters': 1, 'kernel_size': [2], 'padding': 'same'", "conv1d", (Object)
                        new float[][][] {{{1}}, {{1}}}));
        assertEquals("0>5 3>4", through("1, 2, 2", "Conv2D", "'filters': 2, 'kernel_size': [1, 2]", "conv2d", (Object)
                new float[][][][] {{{{0, 1}, {0, 0}}, {{0, 0}, {1, 0}}}}));
        assertEquals(
                "0>3 1>4,5",
                through(
                        "1, 2",
                        "DepthwiseConv1D",
                        "'kernel_size': 1, 'depth_multiplier': 2",
                        "depthwise_conv1d",
                        (Object) new float[][][] {{{0, 1}, {1, 1}}}));
        assertEquals(
                "1>2",
                through(
                        "1, 2",
                        "SeparableConv1D",
                        "'filters': 2, 'kernel_size': 1",
                        "separable_conv1d",
                        new float[][][] {{{0}, {1}}},
                        new float[][][] {SWAP}));
        assertEquals(
                "0>2,3,4 1>4,5",
                through(
                        "2, 1",
                        "Conv1DTranspose",
                        "'filters': 1, 'kernel_size': 3, 'strides': 2, 'padding': 'same'",
                        "conv1d_transpose",
                        (Object) new float[][][] {{{1}}, {{1}}, {{1}}}));
        assertEquals("0>4 1>5 2>4 3>5", through("2, 2", "GlobalMaxPooling1D", "", ""));
        assertEquals(
                "0>4 1>4 2>5 3>5",
                through("2, 2", "MaxPooling1D", "'pool_size': [2], 'data_format': 'channels_first'", ""));
    }

    @Test
    void paddingCroppingAndUpsamplingAddNoNeurons() throws IOException {
        Network network = load(
                sequential(
                        "net",
                        input("2, 1"),
                        layer("UpSampling1D", "up", "'size': 2"),
                        layer("ZeroPadding1D", "pad", "'padding': [1, 0]"),
                        layer("Cropping1D", "crop", "'cropping': [0, 1]"),
                        layer("Conv1D", "conv", "'filters': 1, 'kernel_size': 1")),
                Map.of());
        assertEquals("0>3,4 1>5", axons(network));
        assertContains(context.warnings(), "the weights of 'conv' are absent");
    }

    @Test
    void keras2CountsANestedModelsCallsFromOneAndListsItsFrozenWeightsLast() {
        String inner = functional(
                "block",
                "[['b', 0, 0]]",
                input("2"),
                called(layer("Dense", "a", "'units': 2, 'trainable': false"), "[['in', 0, 0, {}]]"),
                called(dense("b"), "[['a', 0, 0, {}]]"));
        String config = functional(
                "net",
                "[['sum', 0, 0]]",
                layer("InputLayer", "in", "'batch_input_shape': [null, 2]"),
                called(inner, "[['in', 0, 0, {}]]"),
                called(
                        layer("TFOpLambda", "sum", "'function': '__operators__.add'"),
                        "['block', 1, 0, {'y': ['in', 0, 0]}]"));
        for (String suffix : List.of("", "_7")) {
            Network network = Fixtures.load(hdf5(
                    folder.resolve("net" + suffix + ".h5"),
                    Map.of(
                            "@model_config",
                            json(config),
                            "model_weights/block/@weight_names",
                            new String[] {"b" + suffix + "/kernel:0", "a" + suffix + "/kernel:0"},
                            "model_weights/block/a" + suffix + "/kernel:0",
                            FIRST,
                            "model_weights/block/b" + suffix + "/kernel:0",
                            SWAP)));
            assertEquals("in 2, block.b 2, sum 2", populations(network));
            assertEquals("0>3,4 1>5 2>4 3>5", axons(network));
        }
    }

    @Test
    void aSharedLayerOfKeras3GetsAPopulationForEachUse() throws IOException {
        String call =
                "{'args': [{'class_name': '__keras_tensor__', 'config': {'shape': [null, 2], 'keras_history': ['%s', 0, 0]}}], 'kwargs': {}}";
        Network network = load(
                functional(
                        "net",
                        "['twice', 1, 0]",
                        input("2"),
                        called(dense("twice"), call.replace("%s", "in") + ", " + call.replace("%s", "twice"))),
                Map.of("layers/dense/vars/0", FIRST));
        assertEquals("in 2, twice 2, twice_2 2", populations(network));
        assertEquals("0>2 2>4", axons(network));
    }

    @Test
    void whatSynapsesCannotExpressIsRefusedByNameAndPlace() {
        assertRefused(() -> through("4, 2", "LSTM", "", ""), "model.keras: at the layer 'only' of class 'LSTM'");
        assertRefused(() -> through("2", "Lambda", "", ""), "'Lambda'", "no code in a model is run");
        assertRefused(() -> through("null, 2", "Flatten", "", ""), "'in'", "only the batch may be open");
        assertRefused(() -> through("3", "Dense", "'units': 2", "dense", (Object) SWAP), "have shape 2x2", "need 3x2");
        assertRefused(
                () -> load(
                        sequential("net", input("2"), dense("own").replaceFirst("\\{", "{'module': 'mine', ")),
                        Map.of()),
                "'custom Dense'");
        assertRefused(() -> load(layer("MyNet", "net", ""), Map.of()), "'MyNet'", "joined by code");
        assertRefused(
                () -> Fixtures.load(hdf5(folder.resolve("weights.h5"), Map.of("dense/kernel", SWAP))), "only weights");
    }

    @Test
    void anArchiveThatUnpacksBeyondItsLimitIsRefused() throws IOException {
        Path bomb = write(folder, "bomb.keras", Hdf5Models.zip(Map.of("config.json", new byte[17 << 20])));
        assertRefused(() -> Fixtures.load(bomb), "config.json claims 17,825,792 bytes");
    }

    @Test
    void aModelThatNoDescriptorNamesGetsAHintThatWorks() throws IOException {
        Path model = Files.move(
                keras(folder, sequential("net", input("2"), dense("a")), Map.of()), folder.resolve("it's #1.keras"));
        hdf5(folder.resolve("spikes.h5"), Map.of("spikes/gids", new int[] {1}));
        hdf5(folder.resolve("old.h5"), Map.of("@model_config", "{}"));
        write(folder, "pajek.net", "*Vertices 2");
        write(folder, "used.onnx", "");
        write(folder, "old.snn.yaml", "model: used.onnx");
        String line = "model: 'it''s #1.keras'";
        assertEquals(
                List.of(
                        model + " is not mapped. To map it, save this line as it's #1.snn.yaml beside it: " + line,
                        folder.resolve("old.h5")
                                + " is not mapped. To map it, save this line as old-2.snn.yaml beside it: model: old.h5"),
                NetworkFinder.unusedModelHints(List.of(folder)));
        assertEquals(
                List.of("old"),
                NetworkFinder.find(List.of(folder)).stream()
                        .map(NetworkFile::name)
                        .toList());
        assertEquals(4, Fixtures.load(write(folder, "new.snn.yaml", line)).neuronCount());
    }
}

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
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Keras models over time, in wrappers, and with the bookkeeping of several versions. */
class WrappedKerasTest {
    private static final float[][] SWAP = {{0, 1}, {1, 0}};
    private static final float[][] FIRST = {{1, 0}, {0, 0}};
    private static final float[][] ONES = {{1, 1}, {1, 1}};

    @TempDir
    Path folder;

    private final ReadContext context = new ReadContext();

    private Network load(String config, Map<String, ?> weights, String keys) throws IOException {
        keras(folder, config, weights);
        return Fixtures.load(write(folder, "net.snn.yaml", "model: model.keras\n" + keys), context);
    }

    private String axons(String config, Map<String, ?> weights) throws IOException {
        return String.join(" ", Fixtures.axons(load(config, weights, "")));
    }

    /** An .h5 file with the one layer "d", whose weights are given as names and values in turn. */
    private String listed(String layer, Object... weights) throws IOException {
        Map<String, Object> content =
                new HashMap<>(Map.of("@model_config", json(sequential("net", input("2"), layer))));
        String[] names = new String[weights.length / 2];
        for (int i = 0; i < names.length; i++) {
            names[i] = "d/" + weights[2 * i];
            content.put("model_weights/d/" + names[i], weights[2 * i + 1]);
        }
        content.put("model_weights/d/@weight_names", names);
        return String.join(
                " ", Fixtures.axons(Fixtures.load(hdf5(Files.createTempFile(folder, "net", ".h5"), content), context)));
    }

    private static String dense(String name) {
        return layer("Dense", name, "'units': 2, 'activation': 'relu'");
    }

    private static String called(String layer, String arguments) {
        return layer.substring(0, layer.length() - 1) + ", 'inbound_nodes': [{'args': [" + arguments + "]}]}";
    }

    private static String from(String layer) {
        return "{'config': {'keras_history': ['" + layer + "', 0, 0]}}";
    }

    private static String port(String name) {
        return layer("InputLayer", name, "'batch_shape': [null, 2]");
    }

    private static String functional(String name, String inputs, String outputs, String... layers) {
        return layer(
                "Functional",
                name,
                "'input_layers': [" + inputs + "], 'output_layers': [" + outputs + "], 'layers': ["
                        + String.join(", ", layers) + "]");
    }

    @Test
    void layersOverTimeHaveTheNeuronsOfOneStep() throws IOException {
        assertEquals(
                "0>2 2>3,4 3>2",
                axons(
                        sequential(
                                "net",
                                input("null, 2"),
                                layer("SimpleRNN", "r", "'units': 2, 'return_sequences': true"),
                                layer("TimeDistributed", "t", "'layer': " + dense("d")),
                                layer("GlobalAveragePooling1D", "mean", "")),
                        Map.of(
                                "layers/simple_rnn/cell/vars/0",
                                FIRST,
                                "layers/simple_rnn/cell/vars/1",
                                SWAP,
                                "layers/time_distributed/layer/vars/0",
                                FIRST)));
        assertRefused(
                () -> load(
                        sequential(
                                "net",
                                input("5, 2"),
                                layer("TimeDistributed", "t", "'layer': " + dense("d")),
                                layer("Flatten", "f", "")),
                        Map.of(),
                        ""),
                "'f'",
                "steps of time");
    }

    @Test
    void theDescriptorSettlesAnAxisThatMayBeTime() throws IOException {
        String model = sequential("net", input("5, 2"), dense("d"));
        assertEquals("in 2, d 2", populations(load(model, Map.of(), "timeAxis: 1")));
        assertEquals("in 5x2, d 5x2", populations(load(model, Map.of(), "")));
        assertContains(context.warnings(), "'timeAxis: 1'");
    }

    @Test
    void aCustomLayerIsNeuronsByItsNameOrByTheDescriptor() throws IOException {
        String linear = layer("Dense", "d", "'units': 2");
        assertEquals(
                "in 2, n 2, e 2",
                populations(load(
                        sequential("net", input("2"), linear, layer("lab>LIFLayer", "n", ""), dense("e")),
                        Map.of(),
                        "")));
        String unknown = sequential("net", input("2"), linear, layer("Burster", "n", ""), dense("e"));
        assertRefused(() -> load(unknown, Map.of(), ""), "neurons: [Burster]");
        assertEquals("in 2, n 2, e 2", populations(load(unknown, Map.of(), "neurons: Burster")));
        assertRefused(() -> listed(layer("LIF", "d", ""), "w:0", ONES), "weights beside its neurons");
    }

    @Test
    void masksAndQuantisersCutSynapses() throws IOException {
        String pruned = layer("PruneLowMagnitude", "d", "'layer': " + dense("inner"));
        assertEquals("0>3 1>2", listed(pruned, "kernel:0", ONES, "mask:0", SWAP));
        assertEquals(
                "0>3 1>2",
                axons(
                        sequential("net", input("2"), pruned),
                        Map.of(
                                "layers/prune_low_magnitude/layer/vars/0",
                                ONES,
                                "layers/prune_low_magnitude/vars/0",
                                SWAP)));
        float[][] small = {{0.05f, 0.07f}, {-0.9f, 0}};
        String quantised = layer(
                "QDense",
                "d",
                "'units': 2, 'kernel_quantizer': {'class_name': 'KIND', 'config': {'bits': 4, 'alpha': 1}}");
        assertEquals("0>3 1>2", listed(quantised.replace("KIND", "quantized_bits"), "kernel:0", small));
        assertEquals(
                "0>3 1>2",
                listed(
                        quantised.replace("KIND", "quantized_bits").replace("'alpha': 1", "'alpha': 'auto_po2'"),
                        "kernel:0",
                        small));
        assertEquals("1>2", listed(quantised.replace("KIND", "ternary"), "kernel:0", small));
        assertEquals("0>2,3 1>2,3", listed(quantised.replace("KIND", "binary"), "kernel:0", small));
        assertEquals("0>2,3 1>2", listed(quantised.replace("KIND", "bernoulli"), "kernel:0", small));
        assertContains(context.warnings(), "the quantiser 'bernoulli'");
    }

    @Test
    void weightsAreMatchedWithCertaintyOrNotAtAll() throws IOException {
        String model = sequential("net", input("2"), dense("a"), dense("b"), dense("c"));
        String stem = "_layer_checkpoint_dependencies/dense";
        assertEquals(
                "0>3 1>2 2>4 4>7 5>6",
                axons(model, Map.of(stem + "/vars/0", SWAP, stem + "_2/vars/0", FIRST, stem + "_4/vars/0", SWAP)));
        assertRefused(
                () -> axons(model, Map.of(stem + "/vars/0", SWAP, stem + "_2/vars/0", FIRST)),
                "cannot be matched with certainty");
        assertEquals(
                "0>2",
                listed(dense("d"), "bias", new float[] {1, 1}, "kernel", FIRST, "kernel_scale", new float[] {1, 1}));
    }

    @Test
    void aNestedModelTakesAMapByNameAndMayBeAnOutput() throws IOException {
        String inner = functional(
                "sub", "['z', 0, 0], ['a', 0, 0]", "['p', 0, 0]", port("z"), port("a"), called(dense("p"), from("z")));
        String model = functional(
                "net",
                "['x', 0, 0], ['y', 0, 0]",
                "['sub', 1, 0], ['last', 0, 0]",
                port("x"),
                port("y"),
                called(inner, "{'a': " + from("y") + ", 'z': " + from("x") + "}"),
                called(dense("last"), from("sub")));
        assertEquals(
                "0>4 4>7 5>6",
                axons(model, Map.of("layers/functional/layers/dense/vars/0", FIRST, "layers/dense/vars/0", SWAP)));
    }

    @Test
    void layersMayBeListedInReverse() throws IOException {
        int count = 3000;
        String[] layers = IntStream.rangeClosed(0, count)
                .map(place -> count - place)
                .mapToObj(number -> number == 0 ? port("l0") : called(dense("l" + number), from("l" + (number - 1))))
                .toArray(String[]::new);
        Network network = load(functional("net", "['l0', 0, 0]", "['l" + count + "', 0, 0]", layers), Map.of(), "");
        assertEquals(4L * count, network.listSynapses().synapseCount());
        assertEquals("l" + count, network.populations().get(count).name());
    }
}

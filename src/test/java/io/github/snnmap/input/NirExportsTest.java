package io.github.snnmap.input;

import static io.github.snnmap.input.Hdf5Models.hdf5;
import static io.github.snnmap.input.Hdf5Models.populations;
import static io.github.snnmap.input.NirTest.graph;
import static io.github.snnmap.input.NirTest.input;
import static io.github.snnmap.input.NirTest.lif;
import static io.github.snnmap.input.NirTest.node;
import static io.github.snnmap.input.NirTest.save;
import static io.github.snnmap.testing.Checks.assertContains;
import static io.github.snnmap.testing.Checks.assertRefused;
import static io.github.snnmap.testing.Checks.write;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.network.Network;
import io.github.snnmap.testing.Fixtures;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** NIR files as the tools of NIR write them, and the files that are taken for them. */
class NirExportsTest {
    @TempDir
    Path folder;

    private final Map<String, Map<String, Object>> nodes = new HashMap<>();
    private List<String> notes = List.of();

    private static Object ones(int... shape) {
        Object array = Array.newInstance(float.class, shape);
        for (int at = 0; at < shape[0]; at++) {
            Array.set(array, at, shape.length == 1 ? (Object) 1f : ones(Arrays.copyOfRange(shape, 1, shape.length)));
        }
        return array;
    }

    private static Map<String, Object> linear(int outputs, int inputs) {
        return node("Linear", "weight", ones(outputs, inputs));
    }

    private static Map<String, Object> output(int... shape) {
        return node("Output", "shape", shape);
    }

    private static Map<String, Object> convolution(Object weight, int groups, int... space) {
        return node("Conv" + space.length + "d", "weight", weight, "groups", groups, "input_shape", space);
    }

    private Network load(Path file) {
        ReadContext context = new ReadContext();
        Network network = Fixtures.load(file, context);
        notes = context.warnings().stream()
                .filter(note -> !note.contains("no spike rates") && !note.contains("no recording for"))
                .toList();
        return network;
    }

    /** The graph of those of the nodes that the edges name. */
    private Map<String, Object> joined(String edges) {
        Map<String, Map<String, Object>> named = new HashMap<>(nodes);
        named.keySet().retainAll(List.of(edges.split("[ >]", -1)));
        return graph(edges, named);
    }

    private Network load(String edges) {
        return load(save(folder.resolve("model.nir"), joined(edges)));
    }

    private void twoLayers() {
        nodes.putAll(Map.of("input", input(2), "a", linear(3, 2), "one", lif(), "b", linear(2, 3), "two", lif()));
        nodes.put("output", output(2));
    }

    @Test
    void anInputThatNirPutBehindACutGetsAWarning() {
        twoLayers();
        for (String added : List.of("input_b", "input_b_0")) {
            nodes.put(added, input(3));
            load("input>a a>one one>output " + added + ">b b>two two>output");
            assertContains(notes, "looks cut", "'" + added + "'", "'one', 'two' feed only an Output", "nn.Flatten");
        }
    }

    @Test
    void layersThatNoInputReachesGetAWarning() {
        twoLayers();
        load("input>a a>one one>output b>two two>output");
        assertContains(notes, "looks cut: nothing feeds 'b', 'two'");
        nodes.put("back", linear(2, 2));
        load("input>a a>one one>output two>back back>two two>output");
        assertContains(notes, "looks cut: nothing feeds 'back', 'two'");
        nodes.put("input_b", input(3));
        nodes.put("block", joined("input>a a>one input_b>b b>two two>output"));
        assertRefused(() -> load("input>block block>output"), "2 Input nodes", "nn.Flatten");
        load(save(
                folder.resolve("ports.nir"),
                graph("input>block.input", Map.of("input", input(2), "block", nodes.get("block")))));
        assertContains(notes, "nothing feeds 'block.b', 'block.two'");
    }

    @Test
    void sizesThatClashAtACutAreBlamedOnIt() {
        twoLayers();
        nodes.put("input_one", input(3));
        assertRefused(() -> load("input>a a>output input_one>one one>b b>two two>output"), "looks cut", "'input_one'");
        assertRefused(() -> load("input>b b>output"), "'input' gives 2 values");
        nodes.put("input", input(7));
        assertRefused(() -> load("input>b b>output"), "If layers are missing", "nn.Flatten");
    }

    @Test
    void trueInputsAndLoopsThatDriveThemselvesAreNoCut() {
        twoLayers();
        nodes.putAll(Map.of("touch", input(3), "input_a", input(2), "input_b", input(3), "back", linear(2, 2)));
        for (String edges : List.of(
                "input>a a>one one>b touch>b b>two",
                "input>a a>one touch>b b>two",
                "input_a>a a>one input_b>b b>two")) {
            assertEquals(10, load(edges).neuronCount());
            assertEquals(List.of(), notes);
        }
        assertEquals(4, load("input>output two>back back>two two>output").neuronCount());
        assertEquals(List.of(), notes);
    }

    @Test
    void anInputInferredFromOneGroupGetsAllOfThem() {
        nodes.putAll(Map.of("in", input(1, 2), "conv", convolution(ones(3, 1, 2), 3, 2), "cell", lif()));
        assertEquals(List.of("0>6", "1>6", "2>7", "3>7", "4>8", "5>8"), Fixtures.axons(load("in>conv conv>cell")));
        assertContains(notes, "It was read as 3x2");
        nodes.putAll(Map.of("in", input(2, 3, 3), "conv", convolution(ones(2, 2, 2, 2), 2, 3, 3)));
        nodes.put("out", output(2, 2, 2));
        nodes.put("block", joined("in>conv conv>cell cell>out"));
        assertEquals("in 4x3x3, block.cell 2x2x2", populations(load("in>block block>out")));
        nodes.put("in", input(3, 3, 3));
        assertRefused(() -> load("in>conv conv>cell"), "'in' gives 27 values, but 'conv' takes 36");
    }

    @Test
    void widthsInferredFromAKernelsHeightGiveWayToTheWeights() {
        nodes.putAll(Map.of("in", input(1, 4, 6), "wide", convolution(ones(2, 1, 1, 3), 1, 4, 6), "cell", lif()));
        nodes.putAll(Map.of("next", convolution(ones(2, 1, 2, 2), 2, 4, 6), "out", output(2, 3, 5)));
        assertEquals("in 1x4x6, cell 2x4x4, out 2x3x3", populations(load("in>wide wide>cell cell>next next>out")));
        nodes.putAll(Map.of("pool", node("SumPool2d", "kernel_size", 2), "flat", node("Flatten", "start_dim", 0)));
        nodes.put("out", output(12));
        assertEquals("in 1x4x6, out 8", populations(load("in>wide wide>pool pool>flat flat>out")));
        nodes.put("cell", node("IF", "r", ones(2, 4, 6)));
        assertRefused(() -> load("in>wide wide>cell"), "not square: here it is 2x4x4");
    }

    @Test
    void otherWrongShapesAreStillRefused() {
        nodes.putAll(Map.of("in", input(1, 4, 6), "wide", convolution(ones(2, 1, 1, 3), 1, 4, 6)));
        nodes.put("out", output(2, 3, 6));
        assertRefused(() -> load("in>wide wide>out"), "'out' has 36 neurons");
        nodes.putAll(Map.of("square", convolution(ones(2, 1, 2, 2), 1, 4, 6), "flat", node("Flatten")));
        assertRefused(() -> load("in>square square>out"), "'out' has 36 neurons");
        nodes.putAll(Map.of("dense", linear(3, 32), "out", output(5)));
        assertRefused(() -> load("in>wide wide>flat flat>dense dense>out"), "'out' has 5 neurons");
    }

    @Test
    void aParameterMayServeAWholeChannel() {
        nodes.putAll(Map.of("in", input(1, 4, 4), "conv", convolution(ones(2, 1, 2, 2), 1, 4, 4)));
        nodes.putAll(Map.of("cell", node("LI", "tau", ones(2)), "fire", node("Threshold", "threshold", ones(2))));
        assertEquals("in 1x4x4, cell 2x3x3", populations(load("in>conv conv>cell cell>fire")));
        nodes.putAll(Map.of("in", input(1, 4), "conv", convolution(ones(2, 1, 2), 1, 4)));
        nodes.put("scale", node("Scale", "scale", new float[] {0, 1}));
        assertEquals(List.of("0>7", "1>7,8", "2>8,9", "3>9"), Fixtures.axons(load("in>conv conv>scale scale>cell")));
        nodes.put("cell", node("LI", "tau", ones(4)));
        assertRefused(() -> load("in>conv conv>cell"), "'cell' has 4 neurons");
    }

    @Test
    void aThresholdsSpikesAreThoseOfItsIntegrator() {
        nodes.putAll(Map.of("in", input(2), "sum", node("LI", "tau", ones(2)), "out", output(2)));
        nodes.put("fire", node("Threshold", "threshold", ones(2)));
        nodes.put("block", joined("in>sum sum>fire fire>out"));
        save(folder.resolve("model.nir"), joined("in>block block>out"));
        Map<String, Object> data = new HashMap<>(Map.of("@__type__", "NIRGraphData"));
        data.put("nodes/block/@__type__", "NIRGraphData");
        Map.of("fire/observables/spikes/", 0f, "sum/observables/voltage/", -1f).forEach((path, first) -> {
            data.put("nodes/block/nodes/" + path + "@__type__", "TimeGriddedData");
            data.put("nodes/block/nodes/" + path + "@dt", 0.001);
            data.put("nodes/block/nodes/" + path + "data", new float[][][] {{{first, 1}, {1, 1}}});
        });
        Path recording = hdf5(folder.resolve("data.h5"), data);
        for (String rates : List.of("{recordings: data.h5}", "{populations: {block.sum: data.h5}}")) {
            Network network = load(write(folder, "a.snn.yaml", "model: model.nir\nrates: " + rates));
            assertEquals(List.of(500.0, 1000.0), List.of(network.firingRate(2), network.firingRate(3)));
            assertEquals(List.of(), notes);
        }
        assertRefused(() -> load(recording), "it is NIRData", "rates: {recordings:");
    }

    @Test
    void aGraphIsKnownUnderTheNamesOfHdf5() {
        twoLayers();
        Map<String, Object> graph = joined("input>a a>one");
        assertEquals("input 2, one 3", populations(load(save(folder.resolve("free.hdf5"), graph))));
        for (String name : List.of("named.h5", "twin.h5", "twin.nir")) {
            save(folder.resolve(name), graph);
        }
        assertEquals("input 2, one 3", populations(load(write(folder, "rated.snn.yaml", "model: named.h5"))));
        hdf5(folder.resolve("data.h5"), Map.of("@__type__", "NIRGraphData", "nodes/one/x", 1));
        hdf5(folder.resolve("keras.h5"), Map.of("@model_config", "{}"));
        write(folder, "broken.h5", "no HDF5");
        assertEquals(
                List.of("rated.snn.yaml", "twin.nir"),
                NetworkFinder.find(List.of(folder)).stream()
                        .map(network -> String.valueOf(network.path().getFileName()))
                        .toList());
        assertEquals(
                List.of("free.hdf5", "keras.h5", "twin.h5"),
                NetworkFinder.unusedModelHints(List.of(folder)).stream()
                        .map(hint -> hint.replaceFirst(".* ", ""))
                        .toList());
        assertRefused(() -> load(write(folder, "b.snn.yaml", "model: named.h5\ntimeAxis: 1")), "ONNX and Keras");
    }

    @Test
    void neuromlIsRefusedWithAWayThatWorks() {
        String xml = "<?xml version=\"1.0\"?>\n<!-- A comment -->\n<neuroml id=\"a\"/>";
        String way = "populations: {a: 3, b: 2} and projections: [{from: a, to: b, file: a_b.csv}]";
        for (Path file : List.of(
                write(folder, "a.net.nml", xml),
                write(folder, "a.xml", xml),
                write(folder, "a.net", xml),
                write(folder, "a.snn.yaml", "model: a.net.nml"),
                hdf5(folder.resolve("a.net.nml.h5"), Map.of("neuroml/network/@id", "a")))) {
            assertRefused(() -> load(file), "it is a NeuroML model", "'source,target'", way);
        }
        assertRefused(() -> load(write(folder, "LEMS_a.xml", "<Lems>\n</Lems>")), "LEMS", "NeuroML", way);
        assertRefused(() -> load(write(folder, "other.xml", "<project/>")), "cannot be told from its name");
        write(folder, "a_b.csv", "source,target\n0,1\n1,0\n");
        Network network = load(write(folder, "b.snn.yaml", way.replace(" and ", "\n")));
        assertEquals("a 3, b 2", populations(network));
        assertEquals(List.of("0>4", "1>3"), Fixtures.axons(network));
    }
}

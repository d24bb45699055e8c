package io.github.snnmap.input;

import static io.github.snnmap.testing.Checks.assertContains;
import static io.github.snnmap.testing.Checks.assertRefused;
import static io.github.snnmap.testing.Checks.write;
import static org.junit.jupiter.api.Assertions.assertEquals;

import ai.onnx.proto.OnnxMl.TensorProto.DataType;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.network.Network;
import io.github.snnmap.testing.Fixtures;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Graphs that only look like spiking models. {@code -Dscenarios=2000} runs more of them. */
class TimelessOnnxTest {
    @TempDir
    Path folder;

    private final ReadContext context = new ReadContext();

    private String counts(byte[] model, String keys) {
        write(folder, "net.onnx", model);
        Network network = Fixtures.load(write(folder, "net.snn.yaml", "model: net.onnx\n" + keys), context);
        return network.neuronCount() + "/" + network.synapses().synapseCount();
    }

    @Test
    void aGraphWithoutTimeIsNeverFolded() {
        for (int seed = 0; seed < Integer.getInteger("scenarios", 400); seed++) {
            TimelessGraph graph = new TimelessGraph(seed);
            assertEquals(
                    graph.counts(), counts(graph.toBytes(), seed % 8 == 0 ? "timeAxis: none" : ""), "Graph " + seed);
        }
    }

    @Test
    void tiedWeightsGetAWarningThatNamesTimeAxis() {
        OnnxModel model = OnnxModel.on(1, 2)
                .floats("w", "2x2")
                .nodes("a = MatMul x w; r = Relu a; b = MatMul r w; c = Add a b; y = Relu c");
        assertEquals("6/12", counts(model.toBytes(), ""));
        assertContains(context.warnings(), "serve several layers", "'timeAxis: none'");
    }

    @Test
    void aSecondInputIsNoMembraneButGetsAWarning() {
        OnnxModel model = OnnxModel.on(1, 2)
                .input("noise", 1, 2)
                .floats("w", "2x2")
                .floats("half", "", 0.5f)
                .outputs("a")
                .nodes("c = MatMul x w; n = Mul noise half; a = Add c n; y = Greater a half");
        assertEquals("6/6", counts(model.toBytes(), ""));
        assertContains(context.warnings(), "the input 'noise' was taken for neurons", "'timeAxis: none'");
    }

    @Test
    void aSlopeWithZerosIsStillPartOfOneActivation() {
        OnnxModel model = OnnxModel.on(1, 2)
                .floats("w", "2x2")
                .floats("slope", "2", 0, 0.5f)
                .floats("v", "2x1")
                .nodes(
                        "a = MatMul x w; r = Relu a; n = Neg a; q = Relu n; m = Mul q slope; p = Sub r m; y = MatMul p v");
        assertEquals("5/6", counts(model.toBytes(), ""));
    }

    @Test
    void noConstantGetsMoreAxesThanATensorHas() {
        OnnxModel listed = OnnxModel.on(1, 2)
                .longs("many", 1_000_000)
                .longs("one", 1)
                .node(
                        "ones = ConstantOfShape many",
                        "value",
                        OnnxModel.tensor("", DataType.INT64, "1").addInt64Data(1))
                .nodes("c = Reshape one ones; t = Transpose c; y = Add x t");
        assertRefused(() -> counts(listed.toBytes(), ""), "1,000,000 axes");
        OnnxModel doubled = OnnxModel.on(1, 2)
                .stored(OnnxModel.tensor("g0", DataType.INT64, "1x1").addInt64Data(0));
        IntStream.range(0, 30).forEach(step -> doubled.node("g%d = Gather g%d g%d".formatted(step + 1, step, step)));
        assertRefused(() -> counts(doubled.node("y = Add x g30").toBytes(), ""), "33 axes");
    }
}

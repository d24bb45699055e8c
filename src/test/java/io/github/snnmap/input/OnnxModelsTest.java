package io.github.snnmap.input;

import static io.github.snnmap.input.Hdf5Models.populations;
import static io.github.snnmap.input.OnnxModel.on;
import static io.github.snnmap.input.OnnxModel.tensor;
import static io.github.snnmap.testing.Checks.assertContains;
import static io.github.snnmap.testing.Checks.assertRefused;
import static io.github.snnmap.testing.Checks.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import ai.onnx.proto.OnnxMl.TensorProto;
import ai.onnx.proto.OnnxMl.TensorProto.DataType;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.network.Network;
import io.github.snnmap.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OnnxModelsTest {
    @TempDir
    Path folder;

    private final ReadContext context = new ReadContext();

    private Network load(OnnxModel model) {
        return Fixtures.load(write(folder, "model/net.onnx", model.toBytes()), context);
    }

    private String axons(OnnxModel model) {
        return String.join(" ", Fixtures.axons(load(model)));
    }

    @Test
    void populationsStandAtActivationsAndAroundPoolingButNeverTwiceOnTheSameValues() {
        assertEquals(
                "x 1x4x4, conv 2x4x4, pool 2x2x2, relu2 2x2x2, mean 2x1x1, fc 3",
                populations(load(on("n", 1, 4, 4)
                        .floats("w", "2x1x1x1")
                        .floats("v", "2x2x1x1")
                        .floats("u", "2x3")
                        .node("conv = Conv x w")
                        .node("bn = BatchNormalization conv")
                        .node("pool = MaxPool bn", "kernel_shape", List.of(2, 2), "strides", List.of(2, 2))
                        .node("relu1 = Relu pool")
                        .node("conv2 = Conv relu1 v")
                        .node("relu2 = Relu conv2")
                        .node("lrn = LRN relu2")
                        .node("mean = GlobalAveragePool lrn")
                        .node("flat = Flatten mean")
                        .node("fc = MatMul flat u"))));
    }

    @Test
    void aMatrixIsReadInEachOfItsLayouts() {
        String expected = "0>3 2>3,4";
        assertEquals(
                expected, axons(on(1, 3).floats("w", "2x3", 1, 0, 2, 0, 0, 3).node("y = Gemm x w", "transB", 1)));
        assertEquals(
                expected, axons(on(1, 3).floats("w", "3x2", 1, 0, 0, 0, 2, 3).node("y = Gemm x w")));
        assertEquals(
                expected,
                axons(on(3).floats("w", "2x3", 1, 0, 2, 0, 0, 3)
                        .node("t = Transpose w")
                        .node("y = MatMul x t")));
        assertEquals(
                expected, axons(on(1, 3, 1).floats("w", "2x3", 1, 0, 2, 0, 0, 3).node("y = MatMul w x")));
        assertEquals(
                expected,
                axons(on(1, 3).bytes("w", DataType.FLOAT16, "3x2", 1, 0, 0, 128, 0, 0, 0, 0, 0, 60, 0, 188)
                        .node("y = MatMul x w")));
    }

    @Test
    void paddingGoesWhereTheModelSays() {
        assertEquals(
                "0>3 1>3,4 2>4,5",
                axons(on(1, 1, 3).floats("w", "1x1x2").node("y = Conv x w", "auto_pad", "SAME_UPPER")));
        assertEquals(
                "0>3,4 1>4,5 2>5",
                axons(on(1, 1, 3).floats("w", "1x1x2").node("y = Conv x w", "auto_pad", "SAME_LOWER")));
        assertEquals(
                "0>3 1>3 2>4",
                axons(on(1, 1, 3)
                        .node("y = MaxPool x", "kernel_shape", List.of(2), "strides", List.of(2), "ceil_mode", 1)));
        assertEquals(
                "0>4 1>3,5 2>6",
                axons(on(1, 1, 3)
                        .floats("w", "1x1x1")
                        .longs("p", 0, 0, 1, 0, 0, 0)
                        .node("padded = Pad x p", "mode", "reflect")
                        .node("y = Conv padded w")));
        assertEquals(
                "0>3 1>3,5",
                axons(on(1, 1, 2)
                        .floats("w", "1x1x3", 1, 0, 1)
                        .node("y = ConvTranspose x w", "strides", List.of(2), "pads", List.of(1, 0))));
    }

    @Test
    void sumsAndConcatenationsAreSynapsesOfTheNeuronsBeforeThem() {
        assertEquals(
                "0>2,3 1>3",
                axons(on(1, 2).floats("w", "2x2", 0, 1, 0, 0)
                        .node("h = MatMul x w")
                        .node("s = Add h x")
                        .node("y = Relu s")));
        assertEquals(
                "0>2,4 1>2 2>3",
                axons(on(1, 2).floats("w", "2x1")
                        .floats("v", "3x2", 1, 0, 0, 1, 0, 0)
                        .node("h = MatMul x w")
                        .node("r = Relu h")
                        .node("c = Concat r x", "axis", -1)
                        .node("y = MatMul c v")));
        assertEquals(
                "0>4 2>5",
                axons(on(1, 4).floats("w", "2x2", 1, 0, 0, 1)
                        .longs("a", 0)
                        .longs("b", Long.MAX_VALUE)
                        .longs("c", 1)
                        .longs("d", 2)
                        .node("s = Slice x a b c d")
                        .node("y = MatMul s w")));
        assertEquals(
                "1>2",
                axons(on(1, 2).floats("m", "2", 0, 3)
                        .floats("w", "2x1")
                        .node("s = Mul m x")
                        .node("y = MatMul s w")));
        assertEquals(
                "0>2 1>3",
                axons(on(1, 1, 2)
                        .floats("s", "3", 1, 1, 2)
                        .floats("w", "1x1x1")
                        .node("r = Resize x  s")
                        .node("y = Conv r w", "strides", List.of(2))));
    }

    @Test
    void anActivationThatIsWrittenOutIsOnePopulation() {
        assertEquals(
                "x 2, gate 3, y 1",
                populations(load(on(1, 2).floats("w", "2x3")
                        .floats("v", "3x1")
                        .node("h = MatMul x w")
                        .node("gate = Sigmoid h")
                        .node("swish = Mul h gate")
                        .node("y = MatMul swish v"))));
    }

    @Test
    void aShapeThatIsComputedIsWorkedOutAndTheBatchIsDropped() {
        for (Object batch : List.of("n", 1, 8)) {
            Network network = load(on(batch, 2, 3)
                    .longs("rest", -1)
                    .longs("axes", 0)
                    .floats("w", "6x2")
                    .node(
                            "zero = Constant",
                            "value",
                            tensor("", DataType.INT64, "").addInt64Data(0))
                    .node("shape = Shape x")
                    .node("n = Gather shape zero")
                    .node("first = Unsqueeze n axes")
                    .node("target = Concat first rest", "axis", 0)
                    .node("flat = Reshape x target")
                    .node("y = MatMul flat w"));
            assertEquals("x 2x3, y 2", populations(network));
            assertEquals(12, network.listSynapses().synapseCount());
        }
        assertContains(context.warnings(), "The leading 8 was taken for a batch");
        assertRefused(() -> load(on(8, 2).node("y = Transpose x")), "batch axis of 1");
    }

    @Test
    void oldOpsetsKeepTheirSettingsInAttributes() {
        assertEquals(
                "0>2 1>3",
                axons(new OnnxModel(1)
                        .input("x", 1, 2, 1)
                        .input("w", 2, 2)
                        .floats("w", "2x2", 1, 0, 0, 1)
                        .floats("b", "2")
                        .node("s = Add x b", "broadcast", 1, "axis", 1)
                        .node("r = Reshape s", "shape", List.of(0, -1))
                        .node("y = Gemm r w")));
    }

    @Test
    void aQuantisedWeightIsZeroAtItsZeroPoint() {
        assertEquals(
                "0>3 1>2",
                axons(on(1, 2).bytes("q", DataType.UINT8, "2x2", 128, 0, 0, 7)
                        .floats("s", "2")
                        .bytes("z", DataType.UINT8, "2", 128, 7)
                        .node("w = DequantizeLinear q s z")
                        .node("y = MatMul x w")));
        assertEquals(
                "1>2",
                axons(on(1, 2).floats("f", "2x1", 0.4f, 0.6f)
                        .floats("s", "")
                        .node("q = QuantizeLinear f s")
                        .node("w = DequantizeLinear q s")
                        .node("y = MatMul x w")));
    }

    @Test
    void aQuantisationThatCutsOffNegativeValuesIsAReLU() {
        for (int zeroPoint : List.of(-128, 0)) {
            Network network = load(on(1, 1, 2)
                    .floats("s", "")
                    .bytes("z", DataType.INT8, "", zeroPoint)
                    .bytes("w", DataType.INT8, "1x1x1", 5)
                    .node("q = QuantizeLinear x s z")
                    .node("a = QLinearConv q s z w s z s z")
                    .node("b = QLinearConv a s z w s z s z")
                    .node("y = DequantizeLinear b s z"));
            assertEquals(zeroPoint == 0 ? "x 1x2, b 1x2" : "x 1x2, a 1x2, b 1x2", populations(network));
        }
    }

    @Test
    void absentWeightsCountAsNonZeroWithANote() {
        assertEquals(
                "0>2,3 1>2,3",
                axons(on(1, 2).input("w", 2, 2)
                        .input("b", 2)
                        .node("fc = MatMul x w")
                        .node("y = Add b fc")));
        assertContains(context.warnings(), "the weights of 'fc' are absent");
    }

    @Test
    void weightsMayLieBesideTheModelButNotOutsideItsFolder() throws IOException {
        byte[] weights = Fixtures.words(9f, 0f, 1f);
        Path beside = write(folder, "model/weights.bin", weights);
        Path outside = write(folder, "weights.bin", weights);
        assertEquals("1>2", axons(external("weights.bin", 4)));
        assertTrue(context.files().contains(beside.toRealPath()));
        assertRefused(() -> load(external("weights.bin", 8)), "needs 8 bytes, but has 4");
        assertRefused(() -> load(external("../weights.bin", 4)), "outside the model's folder");
        assertRefused(() -> load(external(outside.toString(), 4)), "outside the model's folder");
        assertEquals("0>2 1>2", axons(external("gone.bin", 4)));
        assumeTrue(folder.getFileSystem().supportedFileAttributeViews().contains("posix"));
        Files.createSymbolicLink(folder.resolve("model/link.bin"), outside);
        assertRefused(() -> load(external("link.bin", 4)), "outside the model's folder");
    }

    private static OnnxModel external(String location, int offset) {
        TensorProto.Builder weight =
                tensor("w", DataType.FLOAT, "2x1").setDataLocation(TensorProto.DataLocation.EXTERNAL);
        weight.addExternalDataBuilder().setKey("location").setValue(location);
        weight.addExternalDataBuilder().setKey("offset").setValue(Integer.toString(offset));
        return on(1, 2).stored(weight).node("y = MatMul x w");
    }

    @Test
    void whatSynapsesCannotExpressIsRefusedByNameAndPlace() {
        assertRefused(
                () -> load(on(1, 2).node("r = Relu x").node("memory = LSTM r")),
                "net.onnx: at node 2, 'LSTM' named 'memory'",
                "cannot be expressed");
        assertRefused(
                () -> load(on(1, 2).node("k = Transpose x").node("scores = MatMul x k")), "'scores'", "attention");
        assertRefused(
                () -> load(on(1, 2).floats("w", "2x2").node("h = MatMul x w").node("gated = Mul x h")),
                "'gated'",
                "gates");
        assertRefused(() -> load(on("n", 3, "height").node("y = Relu x")), "input 'x'", "the symbol 'height'");
        assertRefused(() -> load(on(1, 2).floats("w", "3x1").node("y = MatMul x w")), "takes 3 values, but gets 1x2");
        assertRefused(() -> load(on(1, 1).floats("w", "1x1", Float.NaN).node("y = MatMul x w")), "is NaN");
        assertRefused(() -> load(on(1, 2).node("y = Add x z")), "'z' is not the main result");
    }

    @Test
    void sizesAreCheckedBeforeMemoryIsSpent() {
        assertRefused(
                () -> load(on(1, 40_000)
                        .bytes("w", DataType.FLOAT, "40000x40000", 1)
                        .node("y = MatMul x w")),
                "needs 6,400,000,000 bytes, but has 1");
        assertRefused(() -> load(on(1, 100_000, 100_000).node("y = Relu x")), "Expected from 1 to 200,000,000");
        assertRefused(
                () -> load(on(1, 1, 3000, 3000).input("w", 1, 1, 99, 99).node("y = Conv x w")),
                "the limit is 2,000,000,000");
    }

    @Test
    void checkpointsAndTfliteFilesAreToldHowToExport() {
        assertRefused(() -> Fixtures.load(write(folder, "a.pth", "any")), "PyTorch checkpoint", "torch.onnx.export");
        assertRefused(() -> Fixtures.load(write(folder, "a.onnx", "PK\3\4....archive/data.pkl")), "torch.onnx.export");
        assertRefused(() -> Fixtures.load(write(folder, "a.tflite", "any")), "TFLite", "tf2onnx");
        assertRefused(() -> Fixtures.load(write(folder, "a.h5", "\34\0\0\0TFL3")), "TFLite", "tf2onnx");
    }
}

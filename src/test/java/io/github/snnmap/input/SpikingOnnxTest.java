package io.github.snnmap.input;

import static io.github.snnmap.input.Hdf5Models.populations;
import static io.github.snnmap.input.OnnxModel.on;
import static io.github.snnmap.input.OnnxModel.tensor;
import static io.github.snnmap.testing.Checks.assertContains;
import static io.github.snnmap.testing.Checks.assertRefused;
import static io.github.snnmap.testing.Checks.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ai.onnx.proto.OnnxMl.TensorProto.DataType;
import io.github.snnmap.input.model.graph.Model;
import io.github.snnmap.input.model.graph.Site;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.layers.Convolution;
import io.github.snnmap.layers.Layer;
import io.github.snnmap.layers.Weights;
import io.github.snnmap.network.Network;
import io.github.snnmap.run.Rng;
import io.github.snnmap.testing.Fixtures;
import io.github.snnmap.text.UserException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Most models here have 2 inputs, a layer of 3 spiking neurons and a readout of 1: 6 neurons and 9 synapses. */
class SpikingOnnxTest {
    private static final String PLAIN = "0>2,3,4 1>2,3,4 2>5 3>5 4>5";
    /** With the ring that the weights "u" make. */
    private static final String RECURRENT = "0>2,3,4 1>2,3,4 2>3,5 3>4,5 4>2,5";

    @TempDir
    Path folder;

    private final ReadContext context = new ReadContext();

    private static OnnxModel weighted(Object... shape) {
        return on(shape)
                .floats("w", "2x3")
                .floats("v", "3x1")
                .floats("u", "3x3", 0, 1, 0, 0, 0, 1, 1, 0, 0)
                .floats("beta", "3", 0.5f, 0, 0.5f)
                .floats("half", "", 0.5f)
                .floats("one", "")
                .floats("zeros", "1x3", 0, 0, 0);
    }

    /** In the calls of a step, # is its number and @ that of the step before. Its spikes are s#. */
    private static OnnxModel unrolled(OnnxModel model, String step) {
        model.nodes("m0 = Identity zeros; s0 = Identity zeros");
        for (int now = 1; now <= 3; now++) {
            model.stored(tensor("t" + now, DataType.INT64, "").addInt64Data(now - 1))
                    .nodes((step + "; y# = MatMul s# v").replace("#", "" + now).replace("@", "" + (now - 1)));
        }
        return model.node("y = Concat y1 y2 y3", "axis", 0);
    }

    private static String leaky(String input) {
        return "c# = MatMul " + input + " w; l# = Mul m@ beta; a# = Add l# c#; s# = Greater a# one; m# = Sub a# s#";
    }

    private static OnnxModel oneStep() {
        return weighted(1, 2)
                .input("last", 1, 3)
                .input("mem", 1, 3)
                .outputs("s", "m")
                .nodes(
                        "c = MatMul x w; r = MatMul last u; l = Mul mem half; d = Sub l last; a = Sum d c r; s = Greater a one;"
                                + " m = Identity a; y = MatMul s v");
    }

    static Stream<Arguments> models() {
        return Stream.of(
                Arguments.of(PLAIN, unrolled(weighted(1, 2), leaky("x"))),
                Arguments.of(PLAIN, unrolled(weighted(3, 1, 2), "f# = Gather x t#; " + leaky("f#"))),
                Arguments.of(RECURRENT, oneStep()));
    }

    private Network load(OnnxModel model, String keys) {
        write(folder, "net.onnx", model.toBytes());
        return Fixtures.load(write(folder, "net.snn.yaml", "model: net.onnx\n" + keys), context);
    }

    private String axons(OnnxModel model, String keys) {
        return String.join(" ", Fixtures.axons(load(model, keys)));
    }

    private String axons(OnnxModel model) {
        return axons(model, "");
    }

    @ParameterizedTest
    @MethodSource("models")
    void stepsFramesAndStateAreOneNetwork(String expected, OnnxModel model) {
        assertEquals(expected, axons(model));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a# = Add m@ c#; s# = Greater a# one; k# = Sub one s#; m# = Mul a# k#",
                "a# = Add m@ c#; s# = GreaterOrEqual a# one; m# = Where s# zeros a#",
                "a# = Add m@ c#; s# = Less one a#; k# = Less a# one; m# = Mul k# a#",
                "r# = Greater m@ one; a# = Add m@ c#; m# = Sub a# r#; s# = Greater m# one",
                "a# = Add m@ c#; p# = Relu a#; s# = Floor p#; m# = Sub a# s#",
                "a# = Add m@ c#; h# = Greater a# one; g# = Sigmoid a#; d# = Sub h# g#; s# = Add d# g#; m# = Sub a# s#",
                "a# = Add m@ c#; b# = Clip a# half; s# = Greater b# one; m# = Sub b# s#",
                "m# = Add m@ c#; s# = Greater m# one",
                "s#,m# = my.ops.LIFNode c# m@"
            })
    void aNeuronIsOnePopulationHoweverItIsWritten(String equations) {
        assertEquals(PLAIN, axons(unrolled(weighted(1, 2), "c# = MatMul x w; " + equations)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"a# = Add m@ c#; s# = Greater a# one; m# = Sub a# s#", "s#,m# = my.ops.LIFNode c# m@"})
    void denyingTimeTurnsAllFoldingOff(String equations) {
        assertEquals(
                2 + 3 * (3 + 1),
                load(unrolled(weighted(1, 2), "c# = MatMul x w; " + equations), "timeAxis: none")
                        .neuronCount());
    }

    @Test
    void twoStepsOrAGateByTheLastSpikesAreEvidenceEnough() {
        assertEquals(
                RECURRENT,
                axons(
                        weighted(1, 2)
                                .nodes(
                                        "c = MatMul x w; s = Greater c one; m = Sub c s; r = MatMul s u; a = Sum m c r; t = Greater a one; y = MatMul t v")));
        assertEquals(
                PLAIN,
                axons(
                        weighted(1, 2)
                                .input("p", 1, 3)
                                .input("q", 1, 3)
                                .outputs("a", "s")
                                .nodes(
                                        "c = MatMul x w; k = Sub one q; l = Mul p k; a = Add l c; s = Greater a one; y = MatMul s v")));
    }

    @Test
    void aRoundingWhoseRemainderIsReturnedIsNeurons() {
        assertEquals(
                PLAIN,
                axons(weighted(1, 2).outputs("m").nodes("c = MatMul x w; s = Floor c; m = Sub c s; y = MatMul s v")));
    }

    @Test
    void spikesThatComeBackAreSynapses() {
        assertEquals(
                RECURRENT,
                axons(unrolled(
                        weighted(1, 2),
                        "c# = MatMul x w; r# = MatMul s@ u; a# = Sum m@ c# r#; s# = Greater a# one; m# = Sub a# s#")));
        assertEquals(
                "0>2,3,4 1>2,3,4 2>2,5 3>3,5 4>4,5",
                axons(unrolled(
                        weighted(1, 2),
                        "c# = MatMul x w; r# = Mul s@ half; a# = Sum m@ c# r#; s# = Greater a# one; m# = Sub a# s#")));
        assertContains(context.warnings(), "a synapse to itself");
    }

    @Test
    void whatCannotBeFoldedWithCertaintyIsRefused() {
        OnnxModel ownWeights =
                weighted(1, 2).floats("w1", "2x3").floats("w2", "2x3").floats("w3", "2x3");
        assertRefused(
                () -> load(unrolled(ownWeights, leaky("x").replace(" w;", " w#;")), "timeAxis: 0"), "time", "NIR");
        assertEquals(14, load(ownWeights, "").neuronCount());
        assertContains(context.warnings(), "as in a reset", "'timeAxis: none'");
        assertRefused(() -> load(weighted(1, 2).node("y = Loop one"), ""), "loop over time", "NIR");
        String relu = "c# = MatMul x w; r# = MatMul s@ u; a# = Add c# r#; s# = Relu a#";
        assertRefused(
                () -> load(unrolled(weighted(1, 2), relu), "timeAxis: 0"), "unrolled over time", "'timeAxis: none'");
        assertEquals(14, load(unrolled(weighted(1, 2), relu), "").neuronCount());
        assertRefused(
                () -> load(
                        weighted(1, 2).nodes("c = MatMul x w; r = MatMul zeros u; a = Add c r; s = Greater a one"), ""),
                "'r'",
                "state of zeros");
        assertRefused(
                () -> load(
                        weighted(1, 2)
                                .input("mem", 1, 3)
                                .nodes("c = MatMul x w; l = Mul mem half; a = Add c l; s = Greater a one"),
                        "timeAxis: 0"),
                "input 'mem'",
                "state");
    }

    @Test
    void aSharedEncoderAndTwoThresholdsOnOneCurrentKeepTheirOwnNeurons() {
        assertEquals(
                "x 2, z 2, p 3, q 3, y 1",
                populations(load(
                        weighted(1, 2)
                                .input("z", 1, 2)
                                .nodes(
                                        "a = MatMul x w; p = Greater a one; b = MatMul z w; q = Greater b one; d = Sub p q; y = MatMul d v"),
                        "")));
        assertFalse(context.warnings().toString().contains("time"));
        assertEquals(
                "x 2, on 3, off 3, y 1",
                populations(load(
                        weighted(1, 2)
                                .floats("other", "3x1")
                                .nodes(
                                        "c = MatMul x w; on = Greater c one; off = Less c half; a = MatMul on v; b = MatMul off other; y = Add a b"),
                        "")));
    }

    @Test
    void anAxisThatMayBeTimeGetsAWarningAndTheDescriptorSettlesIt() {
        OnnxModel rows = weighted(1, 4, 2).nodes("c = MatMul x w; s = Relu c; y = MatMul s v");
        assertEquals(24, load(rows, "timeAxis: none").neuronCount());
        assertEquals(PLAIN, axons(rows, "timeAxis: 1"));
        assertFalse(context.warnings().toString().contains("time"));
        assertEquals(24, load(rows, "").neuronCount());
        assertContains(context.warnings(), "each of 4 rows", "'timeAxis: 1'");
        assertRefused(() -> load(rows, "timeAxis: 2"), "mixes the 2 steps of time");
        assertRefused(() -> load(rows, "timeAxis: 3"), "it has 3 axes");
        assertRefused(() -> load(rows, "timeAxis: first"), "or 'none'");
        assertEquals(
                PLAIN,
                axons(weighted(1, "steps", 2).nodes("c = MatMul x w; s = Relu c; y = MatMul s v"), "timeAxis: 1"));
    }

    @Test
    void framesInTheBatchOfAConvolutionNeedTheDescriptor() {
        OnnxModel model = on(1, 4, 1, 3)
                .floats("w", "1x1x2")
                .longs("frames", 4, 1, 3)
                .longs("axes", 0)
                .nodes("f = Reshape x frames; c = Conv f w; s = Relu c; y = ReduceSum s axes");
        assertRefused(() -> load(model, ""), "'timeAxis: 1'");
        assertEquals("0>3 1>3,4 2>4", axons(model, "timeAxis: 1"));
    }

    @Test
    void aCustomOperatorIsNeuronsByItsNameOrByTheDescriptor() {
        assertEquals(PLAIN, axons(weighted(1, 2).nodes("c = MatMul x w; s = lab.CubaLIF c; y = MatMul s v")));
        assertContains(context.warnings(), "'CubaLIF' was taken for a population");
        assertEquals(PLAIN, axons(weighted(1, 2).nodes("c = MatMul x w; s = LIF c; y = MatMul s v")));
        assertRefused(() -> load(weighted(1, 2).nodes("c = MatMul x w; y = If c"), ""), "'If'");
        OnnxModel unknown = weighted(1, 2).nodes("c = MatMul x w; s = lab.Burster c; y = MatMul s v");
        assertRefused(() -> load(unknown, ""), "neurons: [Burster]");
        assertEquals(PLAIN, axons(unknown, "neurons: [Burster]"));
        assertRefused(() -> load(weighted(1, 2).nodes("c = MatMul x w; s = lab.LIF c u"), ""), "weights of shape 3x3");
    }

    @Test
    void quantisersChangeNoWiringButRoundWeightsToZero() {
        assertEquals(
                "0>3 1>2 2>4 3>4",
                axons(
                        on(1, 2).floats("f", "2x2", 0.4f, 0.6f, -9, 0)
                                .floats("v", "2x1", 0, -1)
                                .floats("one", "")
                                .floats("zero", "", 0)
                                .floats("bits", "", 4)
                                .floats("levels", "2x1")
                                .nodes(
                                        "w = onnx.brevitas.Quant f one zero bits; c = MatMul x w; q = qonnx.custom_op.general.Quant c one zero bits;"
                                                + " s = finn.custom_op.general.MultiThreshold q levels; b = onnx.brevitas.BipolarQuant v one; y = MatMul s b")));
        for (int least : List.of(-7, 0)) {
            assertEquals(
                    least == 0 ? "x 2, n 3, y 1" : "x 2, y 1",
                    populations(load(
                            weighted(1, 2)
                                    .bytes("z", DataType.INT8, "", 0)
                                    .bytes("low", DataType.INT8, "", least)
                                    .nodes(
                                            "c = MatMul x w; q = QuantizeLinear c one z; n = Clip q low; d = DequantizeLinear n one z; y = MatMul d v"),
                            "")));
        }
        assertEquals(PLAIN, axons(weighted(1, 2).nodes("c = MatMul x w; q = QuantizeLinear c one; y = MatMul q v")));
    }

    @Test
    void masksConstantsAndALastDecisionAddNothing() {
        assertEquals(
                "0>2,3,4",
                axons(weighted(1, 2).floats("mask", "2", 1, 0).nodes("k = Where mask x half; y = MatMul k w")));
        assertEquals(
                "0>2 1>2",
                axons(weighted(1, 2)
                        .floats("pad", "1x1")
                        .node("k = Concat pad x", "axis", 1)
                        .node("y = MatMul k v")));
        assertEquals(
                "0>3",
                axons(
                        on(1, 2).floats("a", "2x1", 1, 0)
                                .floats("b", "1x2", -1, 2)
                                .longs("axes", 1)
                                .nodes(
                                        "p = MatMul a b; r = Relu p; n = ReduceMax b axes; e = Exp n; w = Div r e; y = MatMul x w")));
        assertEquals(
                "x 2, c 3",
                populations(load(
                        weighted(1, 2).longs("k", 1).nodes("c = MatMul x w; top,at = TopK c k; y = Cast at"), "")));
        assertRefused(
                () -> load(weighted(1, 2).nodes("at = ArgMax x; y = MatMul at w"), ""),
                "ArgMax or TopK that further layers take");
    }

    @Test
    void populationsOfOneNameAreNumbered() {
        Model model = new Model(folder);
        Site site = new Site() {
            @Override
            public String name() {
                return "n";
            }

            @Override
            public UserException fault(String message) {
                return new UserException(message);
            }
        };
        Layer last = model.input(site, List.of(1, 1));
        for (int layer = 1; layer < 5000; layer++) {
            last = model.activation(site, model.weights(site, last, Convolution.dense(List.of(1), 1, 1, Weights.FULL)));
        }
        assertEquals("n_5000", last.name());
    }

    @Test
    void workIsBoundedBeforeItIsDone() {
        assertRefused(
                () -> load(
                        on(1, 1, 400, 400)
                                .input("tall", 1, 1, 400, 1)
                                .input("wide", 1, 1, 1, 400)
                                .node("a = Conv x tall", "auto_pad", "SAME_UPPER")
                                .node("y = Conv a wide", "auto_pad", "SAME_UPPER"),
                        ""),
                "no neurons between",
                "limit");
    }

    @ParameterizedTest
    @MethodSource("models")
    void aDamagedModelIsANetworkOrGetsAMessage(String expected, OnnxModel model) {
        byte[] whole = model.toBytes();
        Rng rng = new Rng(whole.length);
        int refused = 0;
        for (int mutant = 0; mutant < 600; mutant++) {
            try {
                Fixtures.load(write(folder, "damaged.onnx", MutationTest.damaged(whole, rng)));
            } catch (UserException e) {
                assertContains(String.valueOf(e.getMessage()), "damaged.onnx: ");
                refused++;
            }
        }
        assertTrue(refused > 60);
        assertEquals(expected, axons(model));
    }
}

package io.github.snnmap.input.model.onnx.operator;

import ai.onnx.proto.OnnxMl.TensorProto.DataType;
import io.github.snnmap.input.model.onnx.value.OnnxNode;
import io.github.snnmap.input.model.onnx.value.Tensor;
import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.layers.Layer;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;

/** The quantisers of QONNX, which Brevitas and FINN write under several domains. */
final class Qonnx {

    private Qonnx() {}

    /** A quantiser that leaves nothing negative is a ReLU, and one with a single bit a threshold. */
    static Layer quantisedLayer(OnnxNode op) {
        boolean rectifies =
                op.integer("signed", 1) == 0 && op.numbers(2).stream().allMatch(zero -> zero == 0);
        return rectifies || bits(op) == 1 ? op.model.activation(op, op.layer(0)) : op.layer(0);
    }

    /** Applies Quant to a constant. */
    static Tensor quantised(OnnxNode op) {
        double bits = bits(op);
        boolean signed = op.integer("signed", 1) != 0;
        int narrow = op.integer("narrow", 0) != 0 ? 1 : 0;
        double least = signed ? narrow - StrictMath.pow(2, bits - 1) : 0;
        double most = signed ? StrictMath.pow(2, bits - 1) - 1 : StrictMath.pow(2, bits) - 1 - narrow;
        DoubleUnaryOperator round = rounding(op);
        DoubleUnaryOperator level = signed && bits == 1
                ? Qonnx::sign
                : value -> round.applyAsDouble(Math.max(least, Math.min(most, value)));
        Tensor steps = Constants.zip(
                op, op.constant(0), op.constant(1), DataType.FLOAT_VALUE, (value, scale) -> value / scale);
        Tensor levels = Constants.zip(
                op,
                steps,
                op.constant(2),
                DataType.FLOAT_VALUE,
                (value, zero) -> level.applyAsDouble(value + zero) - zero);
        return Constants.zip(op, levels, op.constant(1), DataType.FLOAT_VALUE, (value, scale) -> value * scale);
    }

    /** Applies BipolarQuant to a constant. */
    static Tensor bipolar(OnnxNode op) {
        return Constants.zip(
                op, op.constant(0), op.constant(1), DataType.FLOAT_VALUE, (value, scale) -> sign(value) * scale);
    }

    private static double sign(double value) {
        return value >= 0 ? 1 : -1;
    }

    private static double bits(OnnxNode op) {
        List<Double> bits = op.numbers(3).stream().distinct().toList();
        op.require(bits.size() == 1 && bits.get(0) >= 1, "its bit width is not one number from 1 on");
        return bits.get(0);
    }

    private static DoubleUnaryOperator rounding(OnnxNode op) {
        String mode = op.text("rounding_mode", "ROUND");
        return switch (mode.toUpperCase(Locale.ROOT)) {
            case "ROUND", "HALF_EVEN" -> Math::rint;
            case "CEIL" -> Math::ceil;
            case "FLOOR" -> Math::floor;
            case "UP" -> value -> Math.copySign(Math.ceil(Math.abs(value)), value);
            case "DOWN", "ROUND_TO_ZERO" -> value -> Math.copySign(Math.floor(Math.abs(value)), value);
            case "HALF_UP" -> value -> Math.copySign(Math.floor(Math.abs(value) + 0.5), value);
            case "HALF_DOWN" -> value -> Math.copySign(Math.ceil(Math.abs(value) - 0.5), value);
            default ->
                throw op.fault("its 'rounding_mode' is " + Faults.quote(mode)
                        + ", which QONNX does not have. Export the model again.");
        };
    }
}

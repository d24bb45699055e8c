package io.github.snnmap.input.model.onnx.operator;

import ai.onnx.proto.OnnxMl.NodeProto;
import ai.onnx.proto.OnnxMl.TensorProto.DataType;
import io.github.snnmap.input.model.onnx.value.OnnxNode;
import io.github.snnmap.input.model.onnx.value.Tensor;
import io.github.snnmap.input.model.onnx.value.TensorReader;
import io.github.snnmap.layers.Layer;
import io.github.snnmap.layers.geometry.Shapes;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/** Quantised values. A quantised weight is zero where it equals its zero point. */
public final class Quantising {
    private Quantising() {}

    /** Applies QuantizeLinear to a constant. */
    static Tensor quantised(OnnxNode op) {
        Tensor input = op.constant(0);
        int axis = op.integer("axis", 1);
        int type = quantisedType(op, 2);
        Tensor steps = Constants.zip(op, input, aligned(op, 1, input, axis), DataType.FLOAT_VALUE, (a, b) -> a / b);
        Tensor zero = op.hasInput(2)
                ? aligned(op, 2, input, axis)
                : Tensor.ofIntegers(List.of(0)).reshaped(List.of());
        double least = least(type);
        double most = most(type);
        return Constants.zip(op, steps, zero, type, (a, b) -> Math.max(least, Math.min(most, Math.rint(a) + b)));
    }

    /** Applies DequantizeLinear to a constant. */
    static Tensor dequantised(OnnxNode op) {
        int axis = op.integer("axis", 1);
        Tensor centred = centred(op, 0, 2, axis);
        return Constants.zip(op, centred, aligned(op, 1, centred, axis), DataType.FLOAT_VALUE, (a, b) -> a * b);
    }

    /** An operand less its zero point, which may be absent, one number, or one for each index along {@code axis}. */
    static Tensor centred(OnnxNode op, int position, int zeroPosition, int axis) {
        Tensor values = op.constant(position);
        return op.hasInput(zeroPosition)
                ? Constants.zip(
                        op, values, aligned(op, zeroPosition, values, axis), DataType.FLOAT_VALUE, (a, b) -> a - b)
                : values;
    }

    /**
     * The result of an operation that quantises it. If the zero point is the least value of its type, all that is
     * negative becomes zero. That is a ReLU, and quantisers remove the model's own in its favour.
     */
    static Layer result(OnnxNode op, Layer values, int zeroPosition) {
        if (!op.hasInput(zeroPosition)) {
            return values;
        }
        Tensor zero = op.constant(zeroPosition);
        boolean rectifies = zero.size() == 1 && !zero.isAbsent() && zero.get(0) == least(zero.type());
        return rectifies ? op.model.activation(op, values) : values;
    }

    /** Applies QuantizeLinear to a layer. The zero point defaults to 0, and the type to an unsigned one. */
    static Layer quantisedLayer(OnnxNode op) {
        if (op.hasInput(2)) {
            return result(op, op.layer(0), 2);
        }
        int type = op.integer("output_dtype", 0);
        return type == 0 || least(type) == 0 ? op.model.activation(op, op.layer(0)) : op.layer(0);
    }

    /** Whether it is the Clip with which Brevitas narrows quantised values to fewer bits than their type has. */
    public static boolean isRangeOfQuantiser(OnnxNode op) {
        return op.type().equals("Clip") && op.isLayer(0) && op.isResultOf(0, Set.of("QuantizeLinear"));
    }

    /** Such a Clip is a ReLU only if it leaves nothing below the zero point. */
    static Layer clipped(OnnxNode op) {
        NodeProto quantiser = op.scope.flow.producerOf(op.node.getInput(0)).orElseThrow();
        double zero = quantiser.getInputList().stream()
                .skip(2)
                .limit(1)
                .flatMap(name -> op.scope.constant(name, op).stream())
                .filter(point -> point.size() > 0)
                .mapToDouble(point -> point.get(0))
                .findFirst()
                .orElse(0);
        boolean rectifies = op.hasInput(1) && op.numbers(1).stream().allMatch(least -> least >= zero);
        return rectifies ? op.model.activation(op, op.layer(0)) : op.layer(0);
    }

    private static Tensor aligned(OnnxNode op, int position, Tensor values, int axis) {
        Tensor parameter = op.constant(position);
        if (parameter.size() == 1) {
            return parameter.reshaped(List.of());
        }
        if (op.integer("block_size", 0) != 0 || parameter.shape().size() != 1) {
            throw op.fault("it quantises block by block, which cannot be read. Quantise by tensor or by channel.");
        }
        int rank = values.shape().size();
        return parameter.reshaped(Shapes.with(Collections.nCopies(rank, 1), op.axis(axis, rank), parameter.size()));
    }

    private static int quantisedType(OnnxNode op, int zeroPosition) {
        int declared = op.integer("output_dtype", 0);
        int type = op.hasInput(zeroPosition)
                ? op.constant(zeroPosition).type()
                : declared == 0 ? DataType.UINT8_VALUE : declared;
        if (!TensorReader.isIntegral(type)
                && !(op.hasInput(zeroPosition) && op.constant(zeroPosition).isAbsent())) {
            throw op.fault("it quantises to a type that is no integer, which cannot be read. Quantise to integers.");
        }
        return type;
    }

    private static double least(int type) {
        return switch (type) {
            case DataType.UINT4_VALUE, DataType.UINT8_VALUE, DataType.UINT16_VALUE -> 0;
            default -> -most(type) - 1;
        };
    }

    private static double most(int type) {
        return switch (type) {
            case DataType.INT4_VALUE -> 7;
            case DataType.UINT4_VALUE -> 15;
            case DataType.INT8_VALUE -> Byte.MAX_VALUE;
            case DataType.UINT8_VALUE -> 255;
            case DataType.INT16_VALUE -> Short.MAX_VALUE;
            case DataType.UINT16_VALUE -> 65_535;
            default -> Integer.MAX_VALUE;
        };
    }
}

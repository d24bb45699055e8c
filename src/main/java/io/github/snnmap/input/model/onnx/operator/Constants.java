package io.github.snnmap.input.model.onnx.operator;

import ai.onnx.proto.OnnxMl.TensorProto.DataType;
import io.github.snnmap.input.model.onnx.value.OnnxNode;
import io.github.snnmap.input.model.onnx.value.Tensor;
import io.github.snnmap.input.model.onnx.value.Tensor.Storage;
import io.github.snnmap.input.model.onnx.value.TensorReader;
import io.github.snnmap.layers.geometry.Shapes;
import io.github.snnmap.layers.geometry.Slide;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;

/** Works out the arithmetic on constants with which exporters prepare weights, shapes and paddings. */
public final class Constants {
    private Constants() {}

    /** Evaluates a node whose operands are all constants. Returns false if its operator is not handled here. */
    static boolean fold(OnnxNode op) {
        switch (op.type()) {
            case "Constant" -> op.give(literal(op));
            case "ConstantOfShape" -> op.give(filled(op));
            case "Identity", "Dropout" -> op.give(op.constant(0));
            case "Cast" -> cast(op, op.integer("to", DataType.FLOAT_VALUE));
            case "CastLike" -> cast(op, op.constant(1).type());
            case "Neg" -> map(op, value -> -value);
            case "Abs" -> map(op, Math::abs);
            case "Sign" -> map(op, Math::signum);
            case "Floor" -> map(op, Math::floor);
            case "Ceil" -> map(op, Math::ceil);
            case "Round" -> map(op, Math::rint);
            case "Sqrt" -> map(op, Math::sqrt);
            case "Reciprocal" -> map(op, value -> 1 / value);
            case "Not" -> map(op, value -> value == 0 ? 1 : 0);
            case "Exp" -> map(op, StrictMath::exp);
            case "Log" -> map(op, StrictMath::log);
            case "Sin" -> map(op, StrictMath::sin);
            case "Cos" -> map(op, StrictMath::cos);
            case "Atan" -> map(op, StrictMath::atan);
            case "Tanh" -> map(op, StrictMath::tanh);
            case "Sigmoid" -> map(op, value -> 1 / (1 + StrictMath.exp(-value)));
            case "Softplus" -> map(op, value -> StrictMath.log1p(StrictMath.exp(value)));
            case "Softsign" -> map(op, value -> value / (1 + Math.abs(value)));
            case "Relu" -> map(op, value -> Math.max(0, value));
            case "LeakyRelu" -> {
                double slope = op.real("alpha", 0.01);
                map(op, value -> value < 0 ? slope * value : value);
            }
            case "HardSigmoid" -> {
                double slope = op.real("alpha", 0.2);
                double offset = op.real("beta", 0.5);
                map(op, value -> Math.max(0, Math.min(1, slope * value + offset)));
            }
            case "Clip" -> clip(op);
            case "Add", "Sum" -> zip(op, Double::sum);
            case "Sub" -> zip(op, (a, b) -> a - b);
            case "Mul" -> zip(op, (a, b) -> a * b);
            case "Div" -> zip(op, (a, b) -> a / b);
            case "Mod" -> zip(op, op.integer("fmod", 0) == 0 ? (a, b) -> a - b * Math.floor(a / b) : (a, b) -> a % b);
            case "Pow" -> zip(op, StrictMath::pow);
            case "Min" -> zip(op, Math::min);
            case "Max" -> zip(op, Math::max);
            case "Equal" -> zip(op, (a, b) -> a == b ? 1 : 0);
            case "Less" -> zip(op, (a, b) -> a < b ? 1 : 0);
            case "Greater" -> zip(op, (a, b) -> a > b ? 1 : 0);
            case "LessOrEqual" -> zip(op, (a, b) -> a <= b ? 1 : 0);
            case "GreaterOrEqual" -> zip(op, (a, b) -> a >= b ? 1 : 0);
            case "And" -> zip(op, (a, b) -> a != 0 && b != 0 ? 1 : 0);
            case "Or" -> zip(op, (a, b) -> a != 0 || b != 0 ? 1 : 0);
            case "Xor" -> zip(op, (a, b) -> (a != 0) != (b != 0) ? 1 : 0);
            case "qonnx.Quant", "qonnx.IntQuant" -> op.give(Qonnx.quantised(op));
            case "qonnx.BipolarQuant" -> op.give(Qonnx.bipolar(op));
            case "Where" -> where(op);
            case "Range" -> range(op);

            case "QuantizeLinear" -> op.give(Quantising.quantised(op));
            case "DequantizeLinear" -> op.give(Quantising.dequantised(op));
            default -> {
                return ConstantSums.fold(op);
            }
        }
        return true;
    }

    /** Combines two tensors value by value, with broadcasting. */
    static Tensor zip(OnnxNode op, Tensor first, Tensor second, int type, DoubleBinaryOperator function) {
        List<Integer> shape = broadcast(op, first.shape(), second.shape());
        IntToDoubleFunction left = first.stretchedTo(shape);
        IntToDoubleFunction right = second.stretchedTo(shape);
        DoubleUnaryOperator cast = castTo(type);
        return Tensor.computed(
                op,
                shape,
                type,
                List.of(first, second),
                index -> cast.applyAsDouble(
                        function.applyAsDouble(left.applyAsDouble(index), right.applyAsDouble(index))));
    }

    public static List<Integer> broadcast(OnnxNode op, List<Integer> first, List<Integer> second) {
        return Shapes.broadcast(first, second)
                .orElseThrow(() -> op.fault("its operands have shapes " + Shapes.text(first) + " and "
                        + Shapes.text(second) + ", which do not match. Export the model again."));
    }

    private static Tensor literal(OnnxNode op) {
        return op.attribute("value")
                .map(value -> op.scope.tensors.read(value.getT(), op))
                .or(() -> op.attribute("value_ints").map(value -> Tensor.ofIntegers(value.getIntsList())))
                .or(() -> op.attribute("value_int")
                        .map(value -> Tensor.ofIntegers(List.of(value.getI())).reshaped(List.of())))
                .or(() -> op.attribute("value_floats")
                        .map(value -> Tensor.listOf(value.getFloatsList(), DataType.FLOAT_VALUE)))
                .or(() -> op.attribute("value_float")
                        .map(value -> Tensor.listOf(List.of(value.getF()), DataType.FLOAT_VALUE)
                                .reshaped(List.of())))
                .orElseThrow(() -> op.unsupported("a constant that is sparse or holds no numbers"));
    }

    private static Tensor filled(OnnxNode op) {
        Tensor value =
                op.attribute("value").isPresent() ? literal(op) : Tensor.listOf(List.of(0), DataType.FLOAT_VALUE);
        op.require(value.size() == 1 && !value.isAbsent(), "its 'value' is not one number");
        return Tensor.of(op, op.integers("shape", 0), value.type(), Storage.UNIFORM, index -> value.get(0));
    }

    private static DoubleUnaryOperator castTo(int type) {
        if (type == DataType.FLOAT_VALUE) {
            // Sizes are often computed in floats and then cut off, so the rounding must be that of the model.
            return value -> (float) value;
        }
        return TensorReader.isIntegral(type) ? value -> (double) (long) value : value -> value;
    }

    private static void cast(OnnxNode op, int type) {
        map(op, type, type == DataType.BOOL_VALUE ? value -> value == 0 ? 0 : 1 : castTo(type));
    }

    private static void map(OnnxNode op, DoubleUnaryOperator function) {
        map(op, op.constant(0).type(), function);
    }

    private static void map(OnnxNode op, int type, DoubleUnaryOperator function) {
        Tensor input = op.constant(0);
        op.give(Tensor.computed(
                op, input.shape(), type, List.of(input), index -> function.applyAsDouble(input.get(index))));
    }

    private static void zip(OnnxNode op, DoubleBinaryOperator function) {
        Tensor result = op.constant(0);
        for (int position = 1; position < op.inputCount(); position++) {
            result = zip(op, result, op.constant(position), result.type(), function);
        }
        op.give(result);
    }

    private static void clip(OnnxNode op) {
        double least = op.hasInput(1) ? scalar(op, 1) : op.real("min", Double.NEGATIVE_INFINITY);
        double most = op.hasInput(2) ? scalar(op, 2) : op.real("max", Double.POSITIVE_INFINITY);
        map(op, value -> Math.min(most, Math.max(least, value)));
    }

    private static void where(OnnxNode op) {
        List<Tensor> operands = List.of(op.constant(0), op.constant(1), op.constant(2));
        List<Integer> shape = operands.stream().map(Tensor::shape).reduce(List.of(), (a, b) -> broadcast(op, a, b));
        List<IntToDoubleFunction> values =
                operands.stream().map(operand -> operand.stretchedTo(shape)).toList();
        op.give(Tensor.computed(
                op,
                shape,
                operands.get(1).type(),
                operands,
                index -> values.get(values.get(0).applyAsDouble(index) != 0 ? 1 : 2)
                        .applyAsDouble(index)));
    }

    private static void range(OnnxNode op) {
        double start = scalar(op, 0);
        double step = scalar(op, 2);
        double count = Math.max(0, Math.ceil((scalar(op, 1) - start) / step));
        op.require(count <= Slide.MAX_SETTING, "its range is too long");
        op.give(Tensor.of(
                op, List.of((int) count), op.constant(0).type(), Storage.STORED, index -> start + index * step));
    }

    private static double scalar(OnnxNode op, int position) {
        List<Double> numbers = op.numbers(position);
        op.require(numbers.size() == 1, "its operand " + (position + 1) + " is not one number");
        return numbers.get(0);
    }
}

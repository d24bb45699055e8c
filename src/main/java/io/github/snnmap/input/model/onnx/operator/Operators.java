package io.github.snnmap.input.model.onnx.operator;

import io.github.snnmap.input.model.onnx.value.OnnxNode;
import io.github.snnmap.input.model.onnx.value.Tensor;
import io.github.snnmap.layers.Layer;
import io.github.snnmap.layers.geometry.Shapes;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Says for each ONNX operator what it does in the graph of layers. One that is not listed here is refused. */
public final class Operators {
    public static final Set<String> ACTIVATIONS = words(
            "Relu LeakyRelu PRelu ThresholdedRelu Elu Selu Celu Gelu FastGelu QuickGelu BiasGelu Clip Sigmoid HardSigmoid"
                    + " HardSwish Swish Mish Tanh Softplus Softsign Softmax LogSoftmax Hardmax Shrink Sign Abs Erf Exp Log"
                    + " Sqrt Reciprocal QLinearSigmoid QLinearLeakyRelu QLinearSoftmax Atan qonnx.MultiThreshold qonnx.BipolarQuant");
    public static final Set<String> WEIGHTED =
            words("Conv FusedConv ConvTranspose Gemm FusedGemm MatMul ConvInteger QLinearConv"
                    + " MatMulInteger DynamicQuantizeMatMul MatMulIntegerToFloat QLinearMatMul QGemm");
    /** These add neither neurons nor synapses. */
    private static final Set<String> TRANSPARENT = words(
            "Identity Dropout BatchNormalization LRN Cast CastLike Neg Not Round"
                    + " Floor Ceil DequantizeLinear ImageScaler ai.onnx.ml.Scaler qonnx.Trunc qonnx.FloatQuant qonnx.DebugMarker");
    /** Any operand of these may be a layer. Other operators take one, as their first. */
    private static final Set<String> SYMMETRIC =
            words("Add Sub Sum Mean Mul Div Pow Max Min Greater GreaterOrEqual Less"
                    + " LessOrEqual And Or Where Concat QLinearAdd QLinearMul QLinearConcat");

    private Operators() {}

    public static Set<String> words(String text) {
        return Set.of(text.split(" "));
    }

    public static boolean takesLayersAnywhere(String type) {
        return SYMMETRIC.contains(type);
    }

    public static boolean readsOnlyShape(OnnxNode op) {
        return op.type().equals("Shape")
                || op.type().equals("Size")
                || (op.type().equals("CastLike") && !op.isLayer(0));
    }

    /** The shape of one sample of the result, for an operator that broadcasts its operands or has only one. */
    public static List<Integer> resultShape(OnnxNode op) {
        List<Integer> first = op.shape(op.variables().get(0));
        List<Integer> shape = first;
        for (int position = 0; position < op.inputCount() && takesLayersAnywhere(op.type()); position++) {
            shape = Constants.broadcast(
                    op,
                    shape,
                    op.isLayer(position) ? op.shape(position) : alignedShape(op, op.constant(position), first));
        }
        return shape;
    }

    public static void translate(OnnxNode op) {
        if (Reshaping.translate(op) || Slicing.translate(op) || Pooling.reducesTime(op)) {
            return;
        }
        if (op.type().equals("CastLike") && !op.isLayer(0) && op.isLayer(1)) {
            op.give(op.constant(0));
        } else if (!op.variables().isEmpty()) {
            op.give(layerOf(op));
        } else if (!Constants.fold(op)) {
            throw op.unsupported("this operation");
        }
    }

    private static Layer layerOf(OnnxNode op) {
        if (Quantising.isRangeOfQuantiser(op)) {
            return Quantising.clipped(op);
        }
        if (op.type().equals("Where") && !op.isLayer(0)) {
            return masked(op);
        }
        if (ACTIVATIONS.contains(op.type()) || TRANSPARENT.contains(op.type())) {
            // A later operand may still be a layer, as with a bound that is computed from the input.
            if (!op.type().equals("CastLike")
                    && IntStream.range(1, op.inputCount()).anyMatch(op::isLayer)) {
                throw op.unsupported("a parameter that depends on the model's input");
            }
            return ACTIVATIONS.contains(op.type()) ? op.model.activation(op, op.layer(0)) : op.layer(0);
        }
        return switch (op.type()) {
            case "Conv" -> Kernels.convolution(op, op.constant(1));
            case "FusedConv" -> fused(op, withAddend(op, Kernels.convolution(op, op.constant(1)), 3));
            case "ConvTranspose" -> Kernels.transposedConvolution(op);
            case "Gemm" -> withAddend(op, Kernels.generalProduct(op, op.constant(1)), 2);
            case "FusedGemm" -> fused(op, withAddend(op, Kernels.generalProduct(op, op.constant(1)), 2));
            case "MatMul" ->
                op.isLayer(0) ? Kernels.product(op, op.layer(0), op.constant(1), false) : Kernels.productFromLeft(op);
            case "MaxPool", "AveragePool", "LpPool", "QLinearAveragePool" -> Pooling.pooling(op);
            case "GlobalAveragePool", "GlobalMaxPool", "GlobalLpPool", "QLinearGlobalAveragePool" ->
                Pooling.globalPooling(op);
            case "ReduceMean", "ReduceSum", "ReduceMax" -> Pooling.reduction(op);
            case "Add", "Sub", "Sum", "Mean" -> sum(op, allOperands(op));
            case "Mul" -> product(op, 0, 1);
            case "Div" -> op.isLayer(1) ? op.model.combine(op, op.layers()) : stretched(op, op.layer(0), List.of(1));
            case "Greater", "GreaterOrEqual", "Less", "LessOrEqual" ->
                stretched(op, op.model.compare(op, op.layers()), allOperands(op));
            case "Max", "Min", "Pow", "Where", "And", "Or" ->
                stretched(op, op.model.combine(op, op.layers()), allOperands(op));
            default -> quantised(op);
        };
    }

    /** The operators of quantised graphs, whose operands are interleaved with scales and zero points. */
    private static Layer quantised(OnnxNode op) {
        return switch (op.type()) {
            case "QuantizeLinear" -> Quantising.quantisedLayer(op);
            case "qonnx.Quant", "qonnx.IntQuant" -> Qonnx.quantisedLayer(op);
            case "DynamicQuantizeLinear" -> {
                op.give(1, Tensor.absent(op, List.of()));
                op.give(2, Tensor.absent(op, List.of()));
                yield op.layer(0);
            }
            case "ConvInteger" -> Kernels.convolution(op, Quantising.centred(op, 1, 3, 0));
            case "QLinearConv" -> Quantising.result(op, Kernels.convolution(op, Quantising.centred(op, 3, 5, 0)), 7);
            case "MatMulInteger", "DynamicQuantizeMatMul" -> quantisedProduct(op, 1, 3);
            case "MatMulIntegerToFloat" -> quantisedProduct(op, 1, 5);
            case "QLinearMatMul" -> Quantising.result(op, quantisedProduct(op, 3, 5), 7);
            case "QGemm" ->
                Quantising.result(
                        op,
                        Kernels.generalProduct(op, Quantising.centred(op, 3, 5, op.integer("transB", 0) != 0 ? 0 : 1)),
                        8);
            case "QLinearAdd" -> Quantising.result(op, sum(op, List.of(0, 3)), 7);
            case "QLinearMul" ->
                op.isLayer(0) && op.isLayer(3)
                        ? op.model.combine(op, op.layers())
                        : scaled(
                                op,
                                op.isLayer(0) ? 0 : 3,
                                op.isLayer(0) ? Quantising.centred(op, 3, 5, 0) : Quantising.centred(op, 0, 2, 0));
            case "QLinearConcat" ->
                Reshaping.concatenate(
                        op,
                        IntStream.rangeClosed(0, (op.inputCount() - 3) / 3)
                                .mapToObj(part -> op.layer(2 + 3 * part))
                                .toList());
            default -> throw op.unsupported("this operation");
        };
    }

    private static Layer quantisedProduct(OnnxNode op, int weights, int zeroPoint) {
        return Kernels.product(op, op.layer(0), Quantising.centred(op, weights, zeroPoint, -1), false);
    }

    private static Layer fused(OnnxNode op, Layer result) {
        return op.attribute("activation").isPresent() ? op.model.activation(op, result) : result;
    }

    private static Layer withAddend(OnnxNode op, Layer result, int position) {
        return op.isLayer(position) && op.real("beta", 1) != 0
                ? op.model.add(op, List.of(result, op.layer(position)))
                : result;
    }

    private static List<Integer> allOperands(OnnxNode op) {
        return IntStream.range(0, op.inputCount()).boxed().toList();
    }

    private static Layer sum(OnnxNode op, List<Integer> operands) {
        List<Layer> terms = operands.stream().filter(op::isLayer).map(op::layer).toList();
        op.require(!terms.isEmpty(), "its scales or zero points depend on the model's input");
        return stretched(op, op.model.add(op, terms), operands);
    }

    private static Layer product(OnnxNode op, int first, int second) {
        if (op.isLayer(first) && op.isLayer(second)) {
            return op.model.combine(op, op.layers());
        }
        return op.isLayer(first) ? scaled(op, first, op.constant(second)) : scaled(op, second, op.constant(first));
    }

    /** A choice by a constant condition: each side passes where the other does not. */
    private static Layer masked(OnnxNode op) {
        Tensor condition = op.constant(0);
        Tensor opposite = Tensor.computed(
                op,
                condition.shape(),
                condition.type(),
                List.of(condition),
                index -> condition.get(index) == 0 ? 1 : 0);
        List<Layer> sides = op.variables().stream()
                .map(position -> scaled(op, position, position == 1 ? condition : opposite))
                .toList();
        return stretched(op, op.model.add(op, sides), allOperands(op));
    }

    /** A factor of zero cuts the path, as a weight of zero does. */
    private static Layer scaled(OnnxNode op, int position, Tensor factors) {
        Layer input = op.layer(position);
        List<Integer> shape = alignedShape(op, factors, input.shape());
        Layer stretched = op.model.at(op).broadcast(input, Constants.broadcast(op, input.shape(), shape));
        Optional<BitSet> mask = factors.nonZeros(op);
        if (mask.isPresent() && op.steps().isPresent() && Shapes.size(shape) < factors.size()) {
            throw op.steps().orElseThrow().mixedBy(op);
        }
        return mask.map(nonZeros -> op.model.mask(op, stretched, shape, nonZeros.get(0, (int) Shapes.size(shape))))
                .orElse(stretched);
    }

    /** A layer in the shape that it has after it was combined with the constants among these operands. */
    private static Layer stretched(OnnxNode op, Layer layer, List<Integer> operands) {
        List<Integer> shape = layer.shape();
        for (int position : operands) {
            if (!op.isLayer(position)) {
                shape = Constants.broadcast(op, shape, alignedShape(op, op.constant(position), layer.shape()));
            }
        }
        return op.model.at(op).broadcast(layer, shape);
    }

    /** A constant's shape as NumPy would align it with one sample of a layer. Before opset 7, an attribute did that. */
    private static List<Integer> alignedShape(OnnxNode op, Tensor constant, List<Integer> layer) {
        List<Integer> shape = constant.shape();
        if (op.integer("broadcast", 0) != 0 && op.attribute("axis").isPresent()) {
            int behind = layer.size() - op.axis(op.integer("axis", 0), layer.size()) - shape.size();
            return Shapes.joined(shape, Collections.nCopies(Math.max(0, behind), 1));
        }
        int time = op.steps()
                .map(steps -> steps.axis() + constant.shape().size() - layer.size())
                .orElse(-1);
        if (time >= 0 && time < shape.size() && shape.get(time) > 1) {
            shape = Shapes.with(
                    shape,
                    time,
                    Math.max(1, shape.get(time) / op.steps().orElseThrow().count()));
        }
        return shape.size() == layer.size() && !shape.isEmpty() && shape.get(0) > 1 ? op.perSample(shape) : shape;
    }
}

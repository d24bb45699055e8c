package io.github.snnmap.input.model.onnx.operator;

import io.github.snnmap.input.model.onnx.value.OnnxNode;
import io.github.snnmap.input.model.onnx.value.Tensor;
import io.github.snnmap.layers.geometry.Shapes;
import io.github.snnmap.layers.geometry.Strides;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Evaluates reductions and matrix products of constants. */
final class ConstantSums {
    private static final long MAX_PRODUCTS = 1 << 28;
    private static final int MAX_KEPT = 1 << 23;
    /** These keep the shape, and their values matter only in weights, which then count as absent. */
    private static final Set<String> UNCOMPUTED = Operators.words(
            "Softmax LogSoftmax Erf Elu Selu Gelu Tan Sinh Cosh"
                    + " BatchNormalization Trilu CumSum LpNormalization RandomUniformLike RandomNormalLike qonnx.Trunc qonnx.FloatQuant");

    private ConstantSums() {}

    /** Evaluates a node whose operands are all constants. Returns false if its operator is not handled here. */
    static boolean fold(OnnxNode op) {
        DoubleUnaryOperator same = DoubleUnaryOperator.identity();
        switch (op.type()) {
            case "ReduceSum", "ReduceMean" -> reduce(op, 0, Double::sum, same);
            case "ReduceProd" -> reduce(op, 1, (all, value) -> all * value, same);
            case "ReduceMax" -> reduce(op, Double.NEGATIVE_INFINITY, Math::max, same);
            case "ReduceMin" -> reduce(op, Double.POSITIVE_INFINITY, Math::min, same);
            case "ReduceL1" -> reduce(op, 0, (all, value) -> all + Math.abs(value), same);
            case "ReduceL2" -> reduce(op, 0, (all, value) -> all + value * value, Math::sqrt);
            case "ReduceSumSquare" -> reduce(op, 0, (all, value) -> all + value * value, same);
            case "MatMul", "Gemm" -> multiply(op);
            case "Conv" -> convolve(op);
            default -> {
                if (!UNCOMPUTED.contains(op.type())) {
                    return false;
                }
                op.give(Tensor.absent(op, op.fullShape(0)));
            }
        }
        return true;
    }

    private static void reduce(OnnxNode op, double start, DoubleBinaryOperator add, DoubleUnaryOperator finish) {
        Tensor input = op.constant(0);
        List<Integer> shape = input.shape();
        List<Integer> given = op.axes(op.integers("axes", 1), shape.size());
        List<Integer> axes = given.isEmpty() && op.integer("noop_with_empty_axes", 0) == 0
                ? IntStream.range(0, shape.size()).boxed().toList()
                : given;
        List<Integer> kept = IntStream.range(0, shape.size())
                .mapToObj(axis -> axes.contains(axis) ? 1 : shape.get(axis))
                .toList();
        List<Integer> result = op.integer("keepdims", 1) != 0 ? kept : Shapes.without(shape, axes);
        if (input.isAbsent()) {
            op.give(Tensor.absent(op, result));
            return;
        }
        double[] values = room(op, kept, input.size());
        Arrays.fill(values, start);
        Strides placeOf = Strides.ofBroadcast(shape, kept);
        for (int index = 0; index < input.size(); index++) {
            int place = placeOf.applyAsInt(index);
            values[place] = add.applyAsDouble(values[place], input.get(index));
        }
        double divisor = op.type().equals("ReduceMean") ? (double) input.size() / values.length : 1;
        op.give(Tensor.of(
                op,
                result,
                input.type(),
                Tensor.Storage.STORED,
                index -> finish.applyAsDouble(values[index]) / divisor));
    }

    private static void multiply(OnnxNode op) {
        Tensor left = matrix(op, 0, "transA");
        Tensor right = matrix(op, 1, "transB");
        int inner = right.shape().get(0);
        int columns = right.shape().get(1);
        int last = left.shape().size() - 1;
        op.require(
                right.shape().size() == 2 && left.shape().get(last) == inner && inner > 0, "its matrices do not match");
        List<Integer> shape = Shapes.with(left.shape(), last, columns);
        Tensor product;
        if (noteIfZeroState(op)) {
            product = Tensor.zeros(op, shape);
        } else if (left.isAbsent() || right.isAbsent()) {
            product = Tensor.absent(op, shape);
        } else {
            double[] values = room(op, shape, (long) left.size() * columns);
            for (int index = 0; index < left.size(); index++) {
                double factor = left.get(index);
                for (int column = 0; column < columns; column++) {
                    values[index / inner * columns + column] += factor * right.get(index % inner * columns + column);
                }
            }
            product = Tensor.of(op, shape, left.type(), Tensor.Storage.STORED, index -> values[index]);
        }
        double alpha = op.real("alpha", 1);
        double beta = op.real("beta", 1);
        Tensor addend = op.hasInput(2) ? op.constant(2) : Tensor.zeros(op, List.of());
        op.give(Constants.zip(op, product, addend, left.type(), (a, b) -> alpha * a + beta * b));
    }

    private static Tensor matrix(OnnxNode op, int position, String transposition) {
        Tensor matrix = op.constant(position);
        List<Integer> shape = matrix.shape();
        if (shape.size() < 2) {
            throw op.unsupported("a product of constants that are no matrices");
        }
        if (op.integer(transposition, 0) == 0) {
            return matrix;
        }
        op.require(shape.size() == 2, "it transposes more than a matrix");
        List<Integer> turned = List.of(shape.get(1), shape.get(0));
        return matrix.rearranged(op, turned, Strides.ofTransposition(turned, shape, List.of(1, 0)));
    }

    /** Only its shape is worked out: it is a bias, such as that of a recurrent convolution in the first step. */
    private static void convolve(OnnxNode op) {
        List<Integer> input = op.fullShape(0);
        List<Integer> kernel = op.fullShape(1);
        op.require(
                input.size() > 2 && kernel.size() == input.size() && Shapes.size(kernel) > 0,
                "its weights do not suit its input");
        noteIfZeroState(op);
        List<Integer> space = Kernels.slides(op, Shapes.from(input, 2), Shapes.from(kernel, 2)).stream()
                .map(slide -> Shapes.extent(slide.outputs()))
                .toList();
        op.give(Tensor.absent(op, Shapes.joined(List.of(input.get(0), kernel.get(0)), space)));
    }

    /** Whether the first operand is zeros. The weights are then noted, since a later step must show what feeds them. */
    private static boolean noteIfZeroState(OnnxNode op) {
        boolean zeros = op.constant(0).nonZeros(op).filter(BitSet::isEmpty).isPresent();
        if (zeros) {
            op.scope.idleWeights.putIfAbsent(op.identityOf(1), op);
        }
        return zeros;
    }

    /** Allocates a result, and charges its size and work to limits that all nodes of the file share. */
    private static double[] room(OnnxNode op, List<Integer> shape, long work) {
        op.scope.constantWork += work;
        op.scope.constantValues += Shapes.size(shape);
        if (op.scope.constantWork > MAX_PRODUCTS || op.scope.constantValues > MAX_KEPT) {
            throw Tensor.tooMuchWork(op);
        }
        return new double[(int) Shapes.size(shape)];
    }
}

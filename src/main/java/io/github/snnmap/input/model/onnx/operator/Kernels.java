package io.github.snnmap.input.model.onnx.operator;

import io.github.snnmap.input.model.onnx.value.OnnxNode;
import io.github.snnmap.input.model.onnx.value.Tensor;
import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.layers.Convolution;
import io.github.snnmap.layers.Convolution.Channels;
import io.github.snnmap.layers.Filters;
import io.github.snnmap.layers.Layer;
import io.github.snnmap.layers.Link;
import io.github.snnmap.layers.Weights;
import io.github.snnmap.layers.Weights.Layout;
import io.github.snnmap.layers.geometry.Axis;
import io.github.snnmap.layers.geometry.Shapes;
import io.github.snnmap.layers.geometry.Slide;
import io.github.snnmap.layers.geometry.TransposedSlide;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Convolutions and matrix products. */
final class Kernels {
    private Kernels() {}

    static Layer convolution(OnnxNode op, Tensor weight) {
        Layer input = op.layer(0);
        List<Integer> shape = kernelShape(op, input, weight);
        requireOneImage(op, input);
        int groups = groups(op, shape.get(0));
        List<Slide> axes = slides(op, Shapes.from(input.shape(), 2), Shapes.from(shape, 2));
        Filters filters = new Filters(
                Shapes.extent((long) shape.get(1) * groups),
                shape.get(0),
                groups,
                weights(op, weight, Layout.OUT_IN_TAPS));
        return connect(op, input, Convolution.of(input.shape().subList(0, 1), Channels.FIRST, axes, filters));
    }

    static Layer transposedConvolution(OnnxNode op) {
        Layer input = op.layer(0);
        Tensor weight = op.constant(1);
        List<Integer> shape = kernelShape(op, input, weight);
        requireOneImage(op, input);
        int groups = groups(op, shape.get(0));
        List<Axis> axes = IntStream.range(0, shape.size() - 2)
                .<Axis>mapToObj(axis -> transposed(op, Shapes.from(input.shape(), 2), shape.get(axis + 2), axis))
                .toList();
        Filters filters = new Filters(
                shape.get(0),
                Shapes.extent((long) shape.get(1) * groups),
                groups,
                weights(op, weight, Layout.IN_OUT_TAPS));
        return connect(op, input, Convolution.of(input.shape().subList(0, 1), Channels.FIRST, axes, filters));
    }

    /** The layer that is the first operand, times a matrix of (in, out) or, if transposed, (out, in). */
    static Layer product(OnnxNode op, Layer input, Tensor weight, boolean transposed) {
        List<Integer> matrix = matrixShape(op, weight.shape().size() == 1 ? List.of(weight.size(), 1) : weight.shape());
        op.require(input.rank() > 0, "it multiplies a single number by a matrix");
        op.requireBatchKept(List.of(input.rank() - 1));
        List<Integer> leading = input.shape().subList(0, input.rank() - 1);
        if (Shapes.size(leading) > 1) {
            int rows = Shapes.squeezed(leading).get(0);
            op.model
                    .doubts()
                    .mayBeTime(
                            Faults.quote(op.name()) + " applies its weights to each of " + rows + " rows",
                            axisOfInput(op, rows));
        }
        Weights weights = weights(op, weight, transposed ? Layout.OUT_IN_TAPS : Layout.IN_OUT_TAPS);
        Layer result = connect(
                op,
                input,
                Convolution.dense(leading, matrix.get(transposed ? 1 : 0), matrix.get(transposed ? 0 : 1), weights));
        return op.model
                .at(op)
                .reshape(
                        result,
                        weight.shape().size() == 1
                                ? leading
                                : Shapes.withRank(result.shape(), weight.shape().size()));
    }

    /** A matrix of (out, in), times the layer that is the second operand. */
    static Layer productFromLeft(OnnxNode op) {
        Layer input = op.layer(1);
        if (input.rank() < 2) {
            return product(op, input, op.constant(0), true);
        }
        List<Integer> matrix = matrixShape(op, op.constant(0).shape());
        int rows = input.rank() - 2;
        op.requireBatchKept(List.of(rows));
        Filters filters = new Filters(matrix.get(1), matrix.get(0), 1, weights(op, op.constant(0), Layout.OUT_IN_TAPS));
        List<Slide> columns = List.of(Slide.identity(input.shape().get(rows + 1)));
        return connect(op, input, Convolution.of(input.shape().subList(0, rows), Channels.FIRST, columns, filters));
    }

    /** Gemm's product, with no addend yet. */
    static Layer generalProduct(OnnxNode op, Tensor weight) {
        Layer input = op.layer(0);
        if (op.integer("transA", 0) != 0) {
            op.requireBatchKept(List.of(0));
            input = op.model.at(op).transpose(input, List.of(1, 0));
        } else if (input.rank() > 2) {
            // Models converted from Caffe expect Gemm to flatten its input.
            input = op.model.at(op).reshape(input, List.of(input.shape().get(0), -1));
        }
        return product(op, input, weight, op.integer("transB", 0) != 0);
    }

    private static Layer connect(OnnxNode op, Layer input, Link link) {
        int weights = op.identityOf(op.isLayer(0) ? (op.type().startsWith("Q") ? 3 : 1) : 0);
        op.scope.usedWeights.add(weights);
        return op.model.weights(op, input, link, weights);
    }

    /** Several images at a convolution's batch axis are most often frames. */
    private static void requireOneImage(OnnxNode op, Layer input) {
        op.requireBatchKept(IntStream.range(1, input.rank()).boxed().toList());
        int images = input.shape().get(0);
        if (images > 1 && !op.model.options().settlesTime()) {
            throw op.fault(
                    "it takes " + images
                            + " images of one sample as its batch, as a model does with steps of time. If they are, add 'timeAxis: "
                            + axisOfInput(op, images)
                            + "' in a descriptor, or export the model to NIR; if each has neurons of its own, add 'timeAxis: none'.");
        }
    }

    /** The axis of the first input that has this extent, as far as that can be told. */
    private static String axisOfInput(OnnxNode op, int extent) {
        int axis = op.scope.inputs.values().stream()
                .findFirst()
                .map(input -> input.shape().indexOf(extent))
                .orElse(-1);
        return axis < 0 ? "AXIS" : Integer.toString(axis);
    }

    static List<Slide> slides(OnnxNode op, List<Integer> space, List<Integer> kernel) {
        int rank = space.size();
        List<Integer> strides = op.settings("strides", rank, 1, 1);
        List<Integer> dilations = op.settings("dilations", rank, 1, 1);
        List<Integer> pads = op.settings("pads", 2 * rank, 0, 0);
        List<Slide> slides = new ArrayList<>();
        for (int axis = 0; axis < rank; axis++) {
            int inputs = space.get(axis);
            int stride = strides.get(axis);
            Slide same = Slide.same(inputs, kernel.get(axis), stride, dilations.get(axis));
            slides.add(
                    switch (padding(op)) {
                        case "SAME_UPPER" -> same;
                        case "SAME_LOWER" -> same.withBefore(same.overhang() - same.before());
                        case "VALID" -> Slide.padded(inputs, same.kernel(), stride, same.dilation(), 0);
                        default -> explicit(op, same, pads.get(axis), pads.get(rank + axis));
                    });
        }
        return slides;
    }

    /** With {@code ceil_mode}, a last window may hang over the end, as long as it starts within the input. */
    private static Slide explicit(OnnxNode op, Slide like, int before, int after) {
        boolean ceil = op.integer("ceil_mode", 0) != 0;
        Slide slide = Slide.padded(
                like.inputs(),
                like.kernel(),
                like.stride(),
                like.dilation(),
                before,
                ceil ? after + like.stride() - 1L : after);
        boolean startsBeyond = ceil && (slide.outputs() - 1) * slide.stride() >= (long) like.inputs() + before;
        return startsBeyond ? slide.withOutputs(slide.outputs() - 1) : slide;
    }

    private static TransposedSlide transposed(OnnxNode op, List<Integer> space, int kernel, int axis) {
        int rank = space.size();
        int inputs = space.get(axis);
        int stride = op.settings("strides", rank, 1, 1).get(axis);
        int dilation = op.settings("dilations", rank, 1, 1).get(axis);
        List<Integer> pads = op.settings("pads", 2 * rank, 0, 0);
        long full = TransposedSlide.fullExtent(inputs, kernel, stride, dilation)
                + op.settings("output_padding", rank, 0, 0).get(axis);
        List<Integer> wanted = op.integers("output_shape");
        if (wanted.size() < rank && !padding(op).startsWith("SAME")) {
            return new TransposedSlide(
                    inputs, kernel, stride, dilation, pads.get(axis), full - pads.get(axis) - pads.get(rank + axis));
        }
        long outputs = wanted.size() < rank ? (long) inputs * stride : wanted.get(wanted.size() - rank + axis);
        long cut = Math.max(0, full - outputs);
        return new TransposedSlide(
                inputs, kernel, stride, dilation, padding(op).equals("SAME_UPPER") ? cut / 2 : cut - cut / 2, outputs);
    }

    private static String padding(OnnxNode op) {
        String padding = op.text("auto_pad", "");
        op.require(
                Set.of("", "NOTSET", "VALID", "SAME_UPPER", "SAME_LOWER").contains(padding),
                "its 'auto_pad' is " + Faults.quote(padding) + ", which ONNX does not have");
        return padding;
    }

    private static List<Integer> kernelShape(OnnxNode op, Layer input, Tensor weight) {
        List<Integer> shape = weight.shape();
        List<Integer> declared = op.integers("kernel_shape");
        op.require(
                shape.size() > 2
                        && shape.size() == input.rank()
                        && weight.size() > 0
                        && (declared.isEmpty() || declared.equals(Shapes.from(shape, 2))),
                "its weights of shape " + Shapes.text(shape) + " do not suit its kernel and its input of "
                        + Shapes.text(input.shape()));
        return shape;
    }

    private static List<Integer> matrixShape(OnnxNode op, List<Integer> shape) {
        if (shape.size() < 2 || Shapes.size(shape) == 0 || Shapes.size(shape.subList(0, shape.size() - 2)) != 1) {
            throw op.unsupported(
                    "a product with weights of shape " + Shapes.text(shape) + ", which are no single matrix,");
        }
        return Shapes.from(shape, shape.size() - 2);
    }

    private static int groups(OnnxNode op, int channels) {
        int groups = op.integer("group", 1);
        op.require(
                groups > 0 && channels % groups == 0,
                "its " + groups + " groups do not divide its " + channels + " channels");
        return groups;
    }

    private static Weights weights(OnnxNode op, Tensor weight, Layout layout) {
        weight.requireStored(op);
        return weight.isAbsent()
                ? op.model.doubts().absentWeights(op)
                : weight.nonZeros(op)
                        .map(nonZeros -> new Weights(nonZeros, weight.size(), layout))
                        .orElse(Weights.FULL);
    }
}

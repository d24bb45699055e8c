package io.github.snnmap.input.model.nir;

import io.github.snnmap.layers.Convolution;
import io.github.snnmap.layers.Convolution.Channels;
import io.github.snnmap.layers.Elementwise;
import io.github.snnmap.layers.Filters;
import io.github.snnmap.layers.Link;
import io.github.snnmap.layers.Weights;
import io.github.snnmap.layers.Weights.Layout;
import io.github.snnmap.layers.geometry.Shapes;
import io.github.snnmap.layers.geometry.Slide;
import io.github.snnmap.text.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** Translates the nodes that stand between neurons into links. Elements are ordered by channel, row and column. */
final class NirLinks {
    private NirLinks() {}

    /** The weight's (out, in), led by the number of matrices if it stacks several, each for inputs of its own. */
    static List<Integer> matrixShape(NirNode node) {
        List<Integer> shape = node.shapeOf("weight");
        if (shape.size() < 2 || Shapes.size(shape) == 0) {
            throw node.fault(
                    "the weight of " + node + " has shape " + Shapes.text(shape) + ". Expected a matrix of (out, in).");
        }
        List<Integer> stack = Shapes.squeezed(shape.subList(0, shape.size() - 2));
        return Shapes.joined(stack, Shapes.from(shape, shape.size() - 2));
    }

    static List<Integer> matrixInputShape(NirNode node) {
        List<Integer> shape = new ArrayList<>(matrixShape(node));
        shape.remove(shape.size() - 2);
        return shape;
    }

    static void matrix(NirNode node) {
        List<Integer> shape = matrixShape(node);
        Weights weights = weightsOf(node);
        List<Integer> output = shape.subList(0, shape.size() - 1);
        int matrices = (int) Shapes.size(shape.subList(0, shape.size() - 2));
        Filters filters =
                new Filters((int) Shapes.size(matrixInputShape(node)), (int) Shapes.size(output), matrices, weights);
        node.resolve(output, Convolution.of(List.of(), Channels.LAST, List.of(), filters));
    }

    static void scale(NirNode node, List<Integer> incoming) {
        List<Integer> own = alongChannels(node.shapeOf("scale"), incoming);
        boolean fits = Shapes.broadcasts(own, incoming) || Shapes.size(own) == Shapes.size(incoming);
        List<Integer> shape = fits ? incoming : own;
        node.resolve(
                shape, Elementwise.scale(shape, Shapes.broadcasts(own, shape) ? own : shape, node.nonZeros("scale")));
    }

    /** A parameter's shape, with axes of 1 behind it if it fits what comes in only as one value for each channel. */
    static List<Integer> alongChannels(List<Integer> own, List<Integer> incoming) {
        List<Integer> values = Shapes.squeezed(own);
        List<Integer> fromChannels =
                incoming.stream().dropWhile(extent -> extent == 1).toList();
        boolean perChannel = fromChannels.size() > 1
                && values.equals(fromChannels.subList(0, 1))
                && Shapes.size(own) != Shapes.size(incoming)
                && !Shapes.broadcasts(own, incoming);
        return perChannel ? Shapes.joined(values, Collections.nCopies(fromChannels.size() - 1, 1)) : own;
    }

    /** The input that a convolution declares, as (channels, rows, columns); empty if it declares none. */
    static List<Integer> convolutionInputShape(NirNode node, int axes) {
        List<Integer> declared = node.integers("input_shape");
        boolean usable = declared.size() >= axes && declared.stream().allMatch(extent -> extent > 0);
        return usable ? Shapes.joined(List.of(channels(node, axes)), lastAxes(node, declared, axes)) : List.of();
    }

    /** {@code input} gives the rows and columns. */
    static void convolution(NirNode node, List<Integer> input, int axes) {
        int channels = channels(node, axes);
        List<Integer> weight = node.shapeOf("weight");
        List<Integer> space = lastAxes(node, input, axes);
        List<Slide> slides = IntStream.range(0, axes)
                .mapToObj(axis -> slide(node, space, axis, weight.get(axis + 2), 1))
                .toList();
        Filters filters = new Filters(channels, weight.get(0), groups(node), weightsOf(node));
        Link link = Convolution.of(List.of(), Channels.FIRST, slides, filters);
        node.resolve(link.outputShape(), link);
    }

    static void pooling(NirNode node, List<Integer> incoming) {
        List<Integer> space = lastAxes(node, incoming, 2);
        List<Slide> slides = IntStream.range(0, 2)
                .mapToObj(axis -> {
                    int kernel = node.setting("kernel_size", axis, 2, 1, 0);
                    return slide(node, space, axis, kernel, kernel);
                })
                .toList();
        int channels = (int) (Shapes.size(incoming) / Shapes.size(space));
        Link link = Convolution.of(List.of(), Channels.FIRST, slides, Filters.depthwise(channels));
        node.resolve(link.outputShape(), link);
    }

    private static int channels(NirNode node, int axes) {
        List<Integer> weight = node.shapeOf("weight");
        int groups = groups(node);
        if (weight.size() != axes + 2 || Shapes.size(weight) == 0 || weight.get(0) % groups != 0) {
            throw node.fault(
                    "the weight of " + node + " has shape " + Shapes.text(weight) + ". Expected (out, in / groups) and "
                            + axes + " kernel axes, with out a multiple of its " + Words.count(groups, "group") + ".");
        }
        return Shapes.extent((long) weight.get(1) * groups);
    }

    private static int groups(NirNode node) {
        return node.setting("groups", 0, 1, 1, 1);
    }

    private static Weights weightsOf(NirNode node) {
        return new Weights(node.nonZeros("weight"), Shapes.size(node.shapeOf("weight")), Layout.OUT_IN_TAPS);
    }

    private static List<Integer> lastAxes(NirNode node, List<Integer> shape, int axes) {
        if (shape.size() < axes) {
            throw node.fault(node + " needs rows and columns, but gets a flat input of " + Shapes.text(shape)
                    + ". Give the node before it a shape of (channels, rows, columns).");
        }
        return shape.subList(shape.size() - axes, shape.size());
    }

    private static Slide slide(NirNode node, List<Integer> space, int axis, int kernel, int defaultStride) {
        int axes = space.size();
        int stride = node.setting("stride", axis, axes, 1, defaultStride);
        int dilation = node.setting("dilation", axis, axes, 1, 1);
        int inputs = space.get(axis);
        Slide slide = switch (node.word("padding")) {
            case "same" -> Slide.same(inputs, kernel, stride, dilation);
            case "valid" -> Slide.padded(inputs, kernel, stride, dilation, 0);
            case "" -> Slide.padded(inputs, kernel, stride, dilation, node.setting("padding", axis, axes, 0, 0));
            default -> throw node.fault(Words.unknown("padding", node.word("padding"), List.of("same", "valid")));
        };
        if (slide.outputs() < 1) {
            throw node.fault("the kernel of " + node + " is larger than its input of " + Shapes.text(space)
                    + ". Correct the sizes.");
        }
        return slide;
    }
}

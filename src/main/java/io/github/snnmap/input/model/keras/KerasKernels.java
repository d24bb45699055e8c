package io.github.snnmap.input.model.keras;

import io.github.snnmap.input.model.graph.Model;
import io.github.snnmap.input.model.graph.Rearranging;
import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.layers.Convolution;
import io.github.snnmap.layers.Convolution.Channels;
import io.github.snnmap.layers.Filters;
import io.github.snnmap.layers.Layer;
import io.github.snnmap.layers.Weights;
import io.github.snnmap.layers.Weights.Layout;
import io.github.snnmap.layers.geometry.Axis;
import io.github.snnmap.layers.geometry.Shapes;
import io.github.snnmap.layers.geometry.Slide;
import io.github.snnmap.layers.geometry.TransposedSlide;
import io.github.snnmap.text.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Dense layers, convolutions and pooling of Keras. */
record KerasKernels(Model model, KerasWeights stored) {

    /** The numbers of the axes along which a layer's kernel moves. */
    static List<Integer> spatialAxes(KerasLayer layer, Layer input) {
        layer.require(
                input.rank() == layer.spatialRank() + 2,
                "it needs channels and " + layer.spatialRank() + " more axes, but gets "
                        + Shapes.text(Shapes.from(input.shape(), 1)));
        return IntStream.range(0, layer.spatialRank())
                .mapToObj(axis -> layer.firstSpatialAxis() + axis)
                .toList();
    }

    Layer dense(KerasLayer layer, Layer input) {
        int last = input.rank() - 1;
        int inputs = input.shape().get(last);
        int units = layer.count("units");
        Weights weights = weights(layer, 0, List.of(inputs, units), Layout.TAPS_IN_OUT);
        List<Integer> leading = input.shape().subList(0, last);
        if (Shapes.size(leading) > 1) {
            model.doubts()
                    .mayBeTime(
                            Faults.quote(layer.name()) + " applies its weights to each of "
                                    + Shapes.squeezed(leading).get(0) + " rows",
                            "1");
        }
        return model.weights(layer, input, Convolution.dense(leading, inputs, units, weights), layer.name());
    }

    /** A SimpleRNN, on one step of its input. */
    Layer recurrent(KerasLayer layer, Layer input) {
        layer.require(input.rank() == 2, "it needs steps of one axis each");
        int units = layer.count("units");
        Weights feedback = weights(layer, 1, List.of(units, units), Layout.TAPS_IN_OUT);
        return model.recurrent(layer, dense(layer, input), Convolution.dense(List.of(1), units, units, feedback));
    }

    /** A custom layer that is neurons. With weights of its own it would have synapses that we cannot know. */
    Layer neurons(KerasLayer layer, Layer input) {
        int width = input.shape().get(input.rank() - 1);
        if (stored.hasUnknownMatrix(layer)
                || layer.has("kernel_size")
                || layer.setting("units").asInt(width) != width) {
            throw layer.fault(
                    "it has weights beside its neurons, and their use is unknown. Put them in a Dense or Conv layer of their own, or export the model to NIR.");
        }
        model.doubts().customNeuron(layer.className());
        return model.activation(layer, input);
    }

    Layer convolution(KerasLayer layer, Layer input) {
        int channels = channels(layer, input);
        int count = layer.count("filters");
        int groups = layer.count("groups", 1);
        layer.require(
                channels % groups == 0 && count % groups == 0, "its groups do not divide its channels and filters");
        Weights weights = weights(layer, 0, kernelShape(layer, channels / groups, count), Layout.TAPS_IN_OUT);
        return connect(layer, input, slides(layer, input), new Filters(channels, count, groups, weights));
    }

    Layer depthwise(KerasLayer layer, Layer input) {
        int channels = channels(layer, input);
        int multiplier = layer.count("depth_multiplier", 1);
        Weights weights = weights(layer, 0, kernelShape(layer, channels, multiplier), Layout.TAPS_IN_OUT);
        return connect(
                layer,
                input,
                slides(layer, input),
                new Filters(channels, Shapes.extent((long) channels * multiplier), channels, weights));
    }

    /** The second half of a separable convolution. */
    Layer pointwise(KerasLayer layer, Layer input) {
        int channels = channels(layer, input);
        int count = layer.count("filters");
        Weights weights =
                weights(layer, 1, Shapes.withRank(List.of(channels, count), input.rank()), Layout.TAPS_IN_OUT);
        List<Slide> axes = spatialAxes(layer, input).stream()
                .map(input.shape()::get)
                .map(Slide::identity)
                .toList();
        return connect(layer, input, axes, new Filters(channels, count, 1, weights));
    }

    Layer transposed(KerasLayer layer, Layer input) {
        int channels = channels(layer, input);
        int count = layer.count("filters");
        List<Slide> like = slides(layer, input);
        List<TransposedSlide> axes = IntStream.range(0, like.size())
                .mapToObj(axis -> transposed(layer, like.get(axis), axis))
                .toList();
        Weights weights = weights(layer, 0, kernelShape(layer, count, channels), Layout.TAPS_OUT_IN);
        return connect(layer, input, axes, new Filters(channels, count, 1, weights));
    }

    /** The way back through the convolution that would make this layer's input from its output. */
    private static TransposedSlide transposed(KerasLayer layer, Slide like, int axis) {
        boolean same = layer.setting("padding").asText().equals("same");
        long span = Slide.span(like.kernel(), like.dilation());
        long full = TransposedSlide.fullExtent(like.inputs(), like.kernel(), like.stride(), like.dilation());
        long outputs = same ? (long) like.inputs() * like.stride() : full + Math.max(0, like.stride() - span);
        if (layer.has("output_padding")) {
            outputs = full
                    - (same ? span / 2 * 2 : 0)
                    + layer.settings("output_padding", layer.spatialRank(), 0, Slide.MAX_SETTING)
                            .get(axis);
        }
        return new TransposedSlide(
                like.inputs(),
                like.kernel(),
                like.stride(),
                like.dilation(),
                same ? Math.max(0, full - outputs) / 2 : 0,
                outputs);
    }

    Layer pooling(KerasLayer layer, Layer input) {
        List<Integer> axes = spatialAxes(layer, input);
        List<Integer> size = layer.perAxis("pool_size");
        List<Slide> slides = slides(layer, input, size, layer.perAxis("strides", size));
        Map<Integer, Slide> windows =
                IntStream.range(0, axes.size()).boxed().collect(Collectors.toMap(axes::get, slides::get));
        return model.pooling(layer, input, Rearranging.allAxes(input, windows));
    }

    private Layer connect(KerasLayer layer, Layer input, List<? extends Axis> axes, Filters filters) {
        Channels order = layer.isChannelsFirst() ? Channels.FIRST : Channels.LAST;
        return model.weights(
                layer,
                input,
                Convolution.of(input.shape().subList(0, 1), order, axes, filters),
                List.of(layer.name(), filters.groups(), axes));
    }

    private static int channels(KerasLayer layer, Layer input) {
        return Shapes.without(input.shape(), spatialAxes(layer, input)).get(1);
    }

    private static List<Integer> kernelShape(KerasLayer layer, int inner, int innermost) {
        return Shapes.joined(layer.perAxis("kernel_size"), List.of(inner, innermost));
    }

    private static List<Slide> slides(KerasLayer layer, Layer input) {
        return slides(
                layer,
                input,
                layer.perAxis("kernel_size"),
                layer.perAxis("strides", Collections.nCopies(layer.spatialRank(), 1)));
    }

    private static List<Slide> slides(KerasLayer layer, Layer input, List<Integer> kernels, List<Integer> strides) {
        List<Integer> axes = spatialAxes(layer, input);
        List<Integer> dilations = layer.perAxis("dilation_rate", Collections.nCopies(axes.size(), 1));
        String padding = layer.setting("padding").asText("valid");
        List<Slide> slides = new ArrayList<>();
        for (int i = 0; i < axes.size(); i++) {
            int inputs = input.shape().get(axes.get(i));
            int kernel = kernels.get(i);
            int dilation = dilations.get(i);
            slides.add(
                    switch (padding) {
                        case "valid" -> Slide.padded(inputs, kernel, strides.get(i), dilation, 0);
                        case "same" -> Slide.same(inputs, kernel, strides.get(i), dilation);
                        case "causal" ->
                            Slide.padded(inputs, kernel, strides.get(i), dilation, Slide.span(kernel, dilation) - 1, 0);
                        default ->
                            throw layer.fault(Words.unknown("padding", padding, List.of("valid", "same", "causal")));
                    });
        }
        return slides;
    }

    private Weights weights(KerasLayer layer, int number, List<Integer> shape, Layout layout) {
        return stored.nonZeros(layer, number, shape, model.doubts())
                .map(nonZeros -> new Weights(nonZeros, Shapes.size(shape), layout))
                .orElseGet(() -> model.doubts().absentWeights(layer));
    }
}

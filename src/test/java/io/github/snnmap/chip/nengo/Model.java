package io.github.snnmap.chip.nengo;

import io.github.snnmap.layers.Convolution;
import io.github.snnmap.layers.Filters;
import io.github.snnmap.layers.Layer;
import io.github.snnmap.layers.LayerGraph;
import io.github.snnmap.layers.Link;
import io.github.snnmap.layers.Weights;
import io.github.snnmap.layers.geometry.Axis;
import io.github.snnmap.layers.geometry.Slide;
import io.github.snnmap.network.Expansion;
import io.github.snnmap.network.Network;
import io.github.snnmap.run.Progress;
import io.github.snnmap.text.UserException;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Builds a graph of layers as PyTorch has them, with the channels first. */
final class Model {
    private final LayerGraph graph = new LayerGraph();

    Layer input(String name, Integer... shape) {
        return graph.addPopulation(name, List.of(shape));
    }

    Layer neurons(String name, Layer... sources) {
        Layer neurons = graph.addPopulation(name, sources[0].shape());
        List.of(sources).forEach(neurons::feedFrom);
        return neurons;
    }

    Layer conv(Layer source, int filters, int kernel, int stride, int padding) {
        return conv(source, filters, 1, axis -> Slide.padded(source.shape().get(axis), kernel, stride, 1, padding));
    }

    /** {@code along} takes the number of an axis of the source. */
    Layer conv(Layer source, int filters, int groups, IntFunction<Axis> along) {
        return slide(source, new Filters(source.shape().get(0), filters, groups, Weights.FULL), along);
    }

    Layer pool(Layer source, int kernel, int stride, int padding) {
        return slide(
                source,
                Filters.depthwise(source.shape().get(0)),
                axis -> Slide.padded(source.shape().get(axis), kernel, stride, 1, padding));
    }

    /** {@code kept} tells of each weight, by output and then input, whether it is not zero. */
    Layer dense(Layer source, int units, IntPredicate kept) {
        BitSet nonZeros = new BitSet();
        int size = units * source.size();
        IntStream.range(0, size).filter(kept).forEach(nonZeros::set);
        return link(
                source,
                Convolution.dense(
                        List.of(), source.size(), units, new Weights(nonZeros, size, Weights.Layout.OUT_IN_TAPS)));
    }

    Network network() {
        return Expansion.of(graph, "model", UserException::new, Progress.NONE);
    }

    private Layer slide(Layer source, Filters filters, IntFunction<Axis> along) {
        return link(
                source,
                Convolution.of(
                        List.of(),
                        Convolution.Channels.FIRST,
                        IntStream.range(1, source.rank()).mapToObj(along).toList(),
                        filters));
    }

    private Layer link(Layer source, Link link) {
        Layer layer = graph.addLink(link);
        layer.feedFrom(source);
        return layer;
    }
}

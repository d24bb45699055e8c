package io.github.snnmap.optimize.block;

import io.github.snnmap.layers.Convolution;
import io.github.snnmap.layers.Filters;
import io.github.snnmap.layers.Layer;
import io.github.snnmap.layers.LayerGraph;
import io.github.snnmap.layers.Link;
import io.github.snnmap.layers.Weights;
import io.github.snnmap.layers.geometry.Axis;
import io.github.snnmap.layers.geometry.Slide;
import io.github.snnmap.layers.geometry.TransposedSlide;
import io.github.snnmap.network.Expansion;
import io.github.snnmap.network.Network;
import io.github.snnmap.run.Progress;
import io.github.snnmap.run.Rng;
import io.github.snnmap.text.UserException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Small graphs of layers, with branches, residual links, poolings, joined and transposed kernels, recurrence and zeros. */
public final class RandomModels {
    private final Rng rng;
    private final LayerGraph graph = new LayerGraph();
    private final List<Layer> populations = new ArrayList<>();
    private final Convolution.Channels order;
    private final int mostChannels;

    private RandomModels(Rng rng, int mostChannels) {
        this.rng = rng;
        this.mostChannels = mostChannels;
        order = rng.nextInt(2) == 0 ? Convolution.Channels.FIRST : Convolution.Channels.LAST;
    }

    public static Network of(Rng rng, int layers, int mostSide, int mostChannels) {
        RandomModels model = new RandomModels(rng, mostChannels);
        List<Integer> shape = new ArrayList<>(List.of(model.upTo(mostSide), model.upTo(mostSide)));
        shape.add(model.order == Convolution.Channels.FIRST ? 0 : 2, model.upTo(mostChannels));
        model.populations.add(model.graph.addPopulation("input", shape));
        for (int layer = 0; layer < layers; layer++) {
            model.addLayer();
        }
        return Expansion.of(model.graph, "random", UserException::new, Progress.NONE);
    }

    private void addLayer() {
        Layer source = populations.get(Math.max(0, populations.size() - upTo(2)));
        Layer values = source.rank() == 1 || rng.nextInt(3) > 0
                ? source
                : rng.nextInt(3) > 0 ? pooled(source) : convolved(source);
        values = values.rank() == 1 || rng.nextInt(5) == 0
                ? dense(values, upTo(2 * mostChannels))
                : rng.nextInt(5) == 0 ? pooled(values) : rng.nextInt(6) == 0 ? transposed(values) : convolved(values);
        Layer neurons = graph.addPopulation("layer" + populations.size(), values.shape());
        neurons.feedFrom(values);
        populations.stream()
                .filter(other -> other.shape().equals(neurons.shape()) && rng.nextInt(2) == 0)
                .forEach(neurons::feedFrom);
        if (neurons.rank() == 1 && rng.nextInt(2) == 0) {
            Layer fed = populations.stream()
                    .skip(1)
                    .filter(other -> other.rank() == 1)
                    .findFirst()
                    .orElse(neurons);
            fed.feedFrom(dense(neurons, fed.size()));
        }
        populations.add(neurons);
    }

    private Layer dense(Layer source, int units) {
        return through(source, Convolution.dense(List.of(), source.size(), units, weights(source.size() * units)));
    }

    private Layer transposed(Layer source) {
        int kernel = upTo(3);
        int stride = upTo(2);
        int before = rng.nextInt((kernel + 1) / 2);
        int beyond = rng.nextInt(stride);
        return slid(
                source,
                slides(
                        source,
                        extent -> new TransposedSlide(
                                extent,
                                kernel,
                                stride,
                                1,
                                before,
                                TransposedSlide.fullExtent(extent, kernel, stride, 1) - 2L * before + beyond)),
                new Filters(channels(source), upTo(mostChannels), 1, Weights.FULL));
    }

    private Layer pooled(Layer source) {
        boolean overlaps = rng.nextInt(4) == 0;
        return slid(
                source,
                slides(
                        source,
                        extent -> overlaps
                                ? Slide.padded(extent, 3, 2, 1, 1)
                                : Slide.padded(extent, Math.min(2, extent), 2, 1, 0)),
                Filters.depthwise(channels(source)));
    }

    private Layer convolved(Layer source) {
        int kernel = upTo(3);
        int stride = upTo(2);
        int padding = rng.nextInt(4);
        List<Axis> slides = slides(
                source,
                extent -> padding < 2 || extent < kernel
                        ? Slide.same(extent, kernel, stride, 1)
                        : Slide.padded(extent, kernel, stride, 1, padding - 2));
        int channels = channels(source);
        int groups = rng.nextInt(5) == 0 ? channels : 1;
        int filters = groups > 1 || rng.nextInt(2) == 0 ? channels : upTo(mostChannels);
        return slid(
                source,
                slides,
                new Filters(channels, filters, groups, weights(channels / groups * filters * kernel * kernel)));
    }

    private Layer slid(Layer source, List<Axis> axes, Filters filters) {
        return through(source, Convolution.of(List.of(), order, axes, filters));
    }

    private List<Axis> slides(Layer source, IntFunction<Axis> along) {
        return source.shape().stream()
                .skip(order == Convolution.Channels.FIRST ? 1 : 0)
                .limit(2)
                .map(along::apply)
                .toList();
    }

    private int channels(Layer image) {
        return image.shape().get(order == Convolution.Channels.FIRST ? 0 : 2);
    }

    private Weights weights(int size) {
        BitSet kept = new BitSet();
        IntStream.range(0, size).filter(weight -> rng.nextInt(3) > 0).forEach(kept::set);
        return rng.nextInt(4) == 0 ? new Weights(kept, size, Weights.Layout.OUT_IN_TAPS) : Weights.FULL;
    }

    private Layer through(Layer source, Link link) {
        Layer layer = graph.addLink(link);
        layer.feedFrom(source);
        return layer;
    }

    private int upTo(int most) {
        return 1 + rng.nextInt(most);
    }
}

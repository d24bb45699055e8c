package io.github.snnmap.input.descriptor;

import io.github.snnmap.input.syntax.document.Value;
import io.github.snnmap.input.syntax.file.Spelling;
import io.github.snnmap.layers.Convolution;
import io.github.snnmap.layers.Convolution.Channels;
import io.github.snnmap.layers.Filters;
import io.github.snnmap.layers.Link;
import io.github.snnmap.layers.Weights;
import io.github.snnmap.layers.geometry.Shapes;
import io.github.snnmap.layers.geometry.Slide;
import io.github.snnmap.network.NetworkBuilder;
import io.github.snnmap.network.Population;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads {@code input} and {@code layers}. Neurons are ordered by row, column, then channel. */
final class Layers {
    private static final List<String> KINDS = List.of("conv", "depthwise", "pool", "globalPool", "dense", "residual");
    private static final int MAX_SIZE = NetworkBuilder.MAX_NEURONS;

    private final Blueprint blueprint;
    private final Map<String, Integer> counts = new HashMap<>();
    private Population last;

    private Layers(Blueprint blueprint, Value input) {
        this.blueprint = blueprint;
        List<Integer> shape = input.oneOrMore().stream()
                .map(extent -> extent.count(1, MAX_SIZE))
                .toList();
        if (shape.isEmpty() || shape.size() > 3) {
            throw input.expected("[rows, columns, channels], [rows, columns] or a number of neurons");
        }
        last = blueprint.add("input", shape.size() == 2 ? List.of(shape.get(0), shape.get(1), 1) : shape, input);
    }

    static void read(Value root, Blueprint blueprint) {
        Layers layers = new Layers(blueprint, root.get("input"));
        root.get("layers").list().forEach(layers::add);
    }

    private void add(Value item) {
        if (item.isScalar()) {
            if (!item.choice("layer", KINDS).equals("globalPool")) {
                throw item.expected("a layer with its settings, such as dense: {units: 10}");
            }
            addGlobalPool(nextName("globalPool", Optional.empty()), item);
            return;
        }
        String kind = item.only(Stream.concat(KINDS.stream(), Stream.of("name")).toList())
                .oneOf(KINDS);
        Value layer = item.get(kind);
        String name = nextName(kind, item.find("name").or(() -> layer.find("name")));
        switch (kind) {
            case "conv" -> {
                layer.only("filters", "kernel", "stride", "padding", "groups", "name");
                int groups = layer.find("groups")
                        .map(value -> value.count(1, MAX_SIZE))
                        .orElse(1);
                addSliding(
                        name, layer, layer.get("kernel"), layer.get("filters").count(1, MAX_SIZE), groups, false);
            }
            case "depthwise" ->
                addSliding(
                        name,
                        layer.only("kernel", "stride", "padding", "name"),
                        layer.get("kernel"),
                        channels(last, layer),
                        channels(last, layer),
                        false);
            case "pool" ->
                addSliding(
                        name,
                        layer.only("size", "stride", "padding", "name"),
                        layer.get("size"),
                        channels(last, layer),
                        channels(last, layer),
                        true);
            case "globalPool" -> addGlobalPool(name, layer.only("name"));
            case "dense" -> addDense(name, layer.only("units", "recurrent", "name"));
            default -> addResidual(layer.only("from", "kernel", "stride", "padding"));
        }
    }

    private String nextName(String kind, Optional<Value> given) {
        int number = counts.merge(kind, 1, Integer::sum);
        return given.map(Value::text).orElse(kind + number);
    }

    private void addSliding(String name, Value layer, Value kernel, int filters, int groups, boolean tiling) {
        int channels = channels(last, layer);
        if (channels % groups != 0 || filters % groups != 0) {
            throw layer.get("groups")
                    .expected("a number that divides both the " + channels + " input channels and the " + filters
                            + " filters");
        }
        Filters weights = tiling ? Filters.depthwise(channels) : new Filters(channels, filters, groups, Weights.FULL);
        append(name, convolution(last, layer, kernel, weights, tiling), layer);
    }

    private void addGlobalPool(String name, Value layer) {
        Filters filters = Filters.depthwise(channels(last, layer));
        List<Slide> axes = last.shape().stream().limit(2).map(Slide::whole).toList();
        append(name, Convolution.of(List.of(), Channels.LAST, axes, filters), layer);
    }

    private void addDense(String name, Value layer) {
        int units = layer.get("units").count(1, MAX_SIZE);
        append(name, Convolution.dense(List.of(), last.size(), units, Weights.FULL), layer);
        if (layer.find("recurrent").map(Value::flag).orElse(false)) {
            blueprint.connect(last, Convolution.dense(List.of(), units, units, Weights.FULL), last);
        }
    }

    private void append(String name, Link link, Value layer) {
        Population next = blueprint.add(name, link.outputShape(), layer);
        blueprint.connect(last, link, next);
        last = next;
    }

    /** A link into the layer just above: neuron to neuron, or through a convolution if it has a kernel. */
    private void addResidual(Value link) {
        Population from = blueprint.find(link.get("from"));
        if (Stream.of("kernel", "stride", "padding")
                .allMatch(key -> link.find(key).isEmpty())) {
            requireShapeOfLast(from.shape(), from, link);
            blueprint.connectOneToOne(from, last);
            return;
        }
        Filters filters = new Filters(channels(from, link), channels(last, link), 1, Weights.FULL);
        Link projection = convolution(from, link, link.get("kernel"), filters, false);
        requireShapeOfLast(projection.outputShape(), from, link);
        blueprint.connect(from, projection, last);
    }

    private void requireShapeOfLast(List<Integer> shape, Population from, Value link) {
        if (!Shapes.squeezed(shape).equals(Shapes.squeezed(last.shape()))) {
            throw link.fault("the link from '" + from.name() + "' gives " + Shapes.text(shape) + ", but '" + last.name()
                    + "' is " + Shapes.text(last.shape()) + ". Project it to that shape, as in residual: {from: "
                    + from.name() + ", kernel: 1, stride: 2}.");
        }
    }

    private static Link convolution(Population from, Value layer, Value kernel, Filters filters, boolean tiling) {
        List<Slide> axes = List.of(slide(from, layer, kernel, 0, tiling), slide(from, layer, kernel, 1, tiling));
        return Convolution.of(List.of(), Channels.LAST, axes, filters);
    }

    private static int channels(Population population, Value layer) {
        if (population.shape().size() != 3) {
            throw layer.fault("this layer needs rows, columns and channels, but '" + population.name()
                    + "' is flat. Put it before the dense layers," + " and give 'input' as [rows, columns, channels].");
        }
        return population.shape().get(2);
    }

    private static Slide slide(Population from, Value layer, Value kernelSetting, int axis, boolean tiling) {
        int inputs = from.shape().get(axis);
        int kernel = along(kernelSetting, axis, 1);
        int stride = layer.find("stride").map(value -> along(value, axis, 1)).orElse(tiling ? kernel : 1);
        Optional<Value> padding = layer.find("padding").filter(value -> !value.is("valid"));
        if (padding.filter(
                        value -> value.isScalar() && !value.is("same") && Double.isNaN(Spelling.number(value.text())))
                .isPresent()) {
            throw padding.get().expected("same, valid, a number or [rows, columns]");
        }
        Slide slide = padding.filter(value -> value.is("same")).isPresent()
                ? Slide.same(inputs, kernel, stride, 1)
                : Slide.padded(
                        inputs,
                        kernel,
                        stride,
                        1,
                        padding.map(value -> along(value, axis, 0)).orElse(0));
        if (slide.outputs() < 1) {
            throw layer.fault("a kernel of " + kernel + " does not fit '" + from.name() + "', which is "
                    + Shapes.text(from.shape()) + ". Use a smaller kernel, or padding.");
        }
        return slide;
    }

    private static int along(Value setting, int axis, int least) {
        if (setting.isList() && setting.list().size() != 2) {
            throw setting.expected("a number or [rows, columns]");
        }
        return (setting.isList() ? setting.list().get(axis) : setting).count(least, Slide.MAX_SETTING);
    }
}

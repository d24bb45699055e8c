package io.github.snnmap.input.model.graph;

import io.github.snnmap.input.model.graph.Model.Derivation;
import io.github.snnmap.layers.Convolution;
import io.github.snnmap.layers.Elementwise;
import io.github.snnmap.layers.Layer;
import io.github.snnmap.layers.geometry.Axis;
import io.github.snnmap.layers.geometry.Shapes;
import io.github.snnmap.layers.geometry.Slide;
import io.github.snnmap.layers.geometry.TransposedSlide;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The operations of a {@link Model} that put values in other places, and add no neurons. */
public record Rearranging(Model model, Site site) {

    /** One extent may be -1, and then takes what the others leave. */
    public Layer reshape(Layer input, List<Integer> shape) {
        List<Integer> complete = completed(site, input.shape(), shape);
        return complete.equals(input.shape()) ? input : model.sum(site, complete, List.of(input), Derivation.MOVED);
    }

    /** The same values as a layer of its own, for a reader that must tell the two apart. */
    public Layer copy(Layer input) {
        return model.sum(site, input.shape(), List.of(input), Derivation.MOVED);
    }

    /** The shape that an array gets from a reshaping in which one extent may be -1. */
    public static List<Integer> completed(Site site, List<Integer> from, List<Integer> to) {
        int open = to.indexOf(-1);
        long known = Shapes.size(open < 0 ? to : Shapes.with(to, open, 1));
        List<Integer> complete =
                open < 0 || known < 1 ? to : Shapes.with(to, open, Shapes.extent(Shapes.size(from) / known));
        if (complete.stream().anyMatch(extent -> extent < 0) || Shapes.size(complete) != Shapes.size(from)) {
            throw site.fault("it cannot give values of shape " + Shapes.text(from) + " the shape " + to
                    + ". Export the model again, with a batch of 1.");
        }
        return complete;
    }

    /** Output axis i is input axis {@code order.get(i)}. */
    public Layer transpose(Layer input, List<Integer> order) {
        requirePermutation(site, order, input.rank());
        return model.link(site, input, Elementwise.transposition(input.shape(), order), Derivation.MOVED);
    }

    public static void requirePermutation(Site site, List<Integer> order, int rank) {
        if (!order.stream()
                .sorted()
                .toList()
                .equals(IntStream.range(0, rank).boxed().toList())) {
            throw site.fault("its order of axes " + order + " does not name each of the " + rank
                    + " axes once. Export the model again.");
        }
    }

    public Layer concatenate(List<Layer> parts, int axis) {
        return concatenate(parts.stream().map(Layer::shape).toList(), place -> Optional.of(parts.get(place)), axis);
    }

    /** A part that is a constant has a shape but no layer, and only takes up room. */
    public Layer concatenate(List<List<Integer>> shapes, IntFunction<Optional<Layer>> partAt, int axis) {
        List<Integer> shape = concatenated(site, shapes, axis);
        List<Layer> placed = new ArrayList<>();
        long offset = 0;
        for (int place = 0; place < shapes.size(); place++) {
            int extent = shapes.get(place).get(axis);
            Slide shifted = Slide.shifted(extent, offset, shape.get(axis));
            partAt.apply(place).ifPresent(part -> placed.add(along(part, Map.of(axis, shifted))));
            offset += extent;
        }
        return model.sum(site, shape, placed, Derivation.MOVED);
    }

    /** The shape of arrays that are joined along an axis. */
    public static List<Integer> concatenated(Site site, List<List<Integer>> shapes, int axis) {
        List<Integer> first = shapes.get(0);
        if (!shapes.stream()
                .allMatch(shape -> shape.size() == first.size()
                        && Shapes.with(shape, axis, first.get(axis)).equals(first))) {
            throw site.fault("it joins values of shapes " + shapes + " along axis " + axis
                    + ", but their other axes differ. Export the model again.");
        }
        return Shapes.with(
                first,
                axis,
                Shapes.extent(
                        shapes.stream().mapToLong(shape -> shape.get(axis)).sum()));
    }

    /** Pads, repeats or resizes some axes, given by their number. */
    public Layer along(Layer input, Map<Integer, ? extends Axis> changed) {
        return model.link(site, input, Convolution.along(allAxes(input, changed)), Derivation.MOVED);
    }

    /** As {@link #along}, where an output may mix several inputs and so is a value of its own. */
    public Layer interpolate(Layer input, Map<Integer, ? extends Axis> changed) {
        return model.link(site, input, Convolution.along(allAxes(input, changed)), Derivation.NEW);
    }

    /** As {@link #along}, where values may be left out. */
    public Layer select(Layer input, Map<Integer, ? extends Axis> changed) {
        return model.link(site, input, Convolution.along(allAxes(input, changed)), Derivation.SELECTED);
    }

    /** Keeps the values whose factor is not zero. */
    public Layer mask(Layer input, List<Integer> factorShape, BitSet nonZeros) {
        return model.link(site, input, Elementwise.scale(input.shape(), factorShape, nonZeros), Derivation.SELECTED);
    }

    /** Stretches the axes of extent 1 to a shape to which the input broadcasts. */
    public Layer broadcast(Layer input, List<Integer> shape) {
        Layer ranked = reshape(input, Shapes.withRank(input.shape(), shape.size()));
        Map<Integer, Axis> stretched = new HashMap<>();
        for (int axis = 0; axis < shape.size(); axis++) {
            if (!ranked.shape().get(axis).equals(shape.get(axis))) {
                stretched.put(axis, TransposedSlide.repeating(1, shape.get(axis)));
            }
        }
        return stretched.isEmpty() ? ranked : along(ranked, stretched);
    }

    /** The given axes, and an unchanged one for each other axis of the input. */
    public static List<Axis> allAxes(Layer input, Map<Integer, ? extends Axis> changed) {
        List<Axis> axes =
                input.shape().stream().<Axis>map(Slide::identity).collect(Collectors.toCollection(ArrayList::new));
        changed.forEach(axes::set);
        return axes;
    }
}

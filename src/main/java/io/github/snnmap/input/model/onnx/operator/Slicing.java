package io.github.snnmap.input.model.onnx.operator;

import io.github.snnmap.input.model.graph.Rearranging;
import io.github.snnmap.input.model.graph.Resizing;
import io.github.snnmap.input.model.onnx.value.OnnxNode;
import io.github.snnmap.input.model.onnx.value.Past;
import io.github.snnmap.input.model.onnx.value.Steps;
import io.github.snnmap.input.model.onnx.value.Tensor;
import io.github.snnmap.input.model.onnx.value.Term;
import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.layers.Layer;
import io.github.snnmap.layers.geometry.Axis;
import io.github.snnmap.layers.geometry.Shapes;
import io.github.snnmap.layers.geometry.Slide;
import io.github.snnmap.layers.geometry.Strides;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The operators that pick, pad or resize along the axes of an array. */
final class Slicing {
    private Slicing() {}

    /** Along one axis, output i is input {@code source.applyAsInt(i)}. */
    private record Pick(int count, IntUnaryOperator source, Supplier<Axis> axis) {
        static Pick stepping(OnnxNode op, int extent, int start, int step, int count) {
            IntUnaryOperator source = index -> start + index * step;
            return new Pick(
                    count,
                    source,
                    () -> step > 0
                            ? new Slide(extent, 1, step, 1, -start, count)
                            : Resizing.nearest(op, extent, count, source));
        }
    }

    /** Translates the node, or returns false if its operator is not handled here. */
    static boolean translate(OnnxNode op) {
        switch (op.type()) {
            case "Slice" -> slice(op);
            case "Split" -> split(op);
            case "Gather" -> gather(op);
            case "Pad" -> pad(op);
            case "Resize", "Upsample" -> Resize.translate(op);
            default -> {
                return false;
            }
        }
        return true;
    }

    private static void slice(OnnxNode op) {
        List<Integer> shape = op.fullShape(0);
        List<Integer> starts = op.integers("starts", 1);
        List<Integer> ends = op.integers("ends", 2);
        List<Integer> axes = axesOr(op, op.integers("axes", 3), starts.size(), shape.size());
        List<Integer> steps = op.hasInput(4) ? op.integers("steps", 4) : Collections.nCopies(starts.size(), 1);
        op.require(
                Stream.of(ends, axes, steps).allMatch(list -> list.size() == starts.size()) && !steps.contains(0),
                "its starts, ends, axes and steps do not match");
        Map<Integer, Pick> picks = new TreeMap<>();
        for (int i = 0; i < axes.size(); i++) {
            int extent = shape.get(axes.get(i));
            int step = steps.get(i);
            int last = step > 0 ? extent : extent - 1;
            int start = clamp(starts.get(i), extent, 0, last);
            int end = clamp(ends.get(i), extent, step > 0 ? 0 : -1, last);
            int count = (int) Math.max(0, Math.ceil((double) (end - start) / step));
            if (count != extent || step != 1) {
                picks.put(axes.get(i), Pick.stepping(op, extent, start, step, count));
            }
        }
        select(op, 0, picks, UnaryOperator.identity());
    }

    private static int clamp(int index, int extent, int least, int most) {
        return Math.min(most, Math.max(least, index < 0 ? index + extent : index));
    }

    private static void split(OnnxNode op) {
        int axis = op.axis(op.integer("axis", 0), op.fullShape(0).size());
        int extent = op.fullShape(0).get(axis);
        int parts = op.outputCount();
        int share = (int) Math.ceil((double) extent / parts);
        List<Integer> sizes = op.anyIntegers("split", 1).isEmpty()
                ? IntStream.range(0, parts)
                        .mapToObj(part -> Math.min(share, extent - part * share))
                        .toList()
                : op.anyIntegers("split", 1);
        op.require(
                sizes.size() == parts
                        && sizes.stream().allMatch(size -> size >= 0)
                        && sizes.stream().mapToLong(size -> size).sum() == extent,
                "its parts " + sizes + " do not add up to " + extent);
        int start = 0;
        for (int part = 0; part < parts; part++) {
            select(
                    op,
                    part,
                    Map.of(axis, Pick.stepping(op, extent, start, 1, sizes.get(part))),
                    UnaryOperator.identity());
            start += sizes.get(part);
        }
    }

    private static void gather(OnnxNode op) {
        if (op.isLayer(1)) {
            throw op.unsupported("a look-up by the model's input, as in an embedding,");
        }
        int axis = op.axis(op.integer("axis", 0), op.fullShape(0).size());
        int extent = op.fullShape(0).get(axis);
        int[] indices = op.anyIntegers("indices", 1).stream()
                .mapToInt(index -> index < 0 ? index + extent : index)
                .toArray();
        op.require(IntStream.of(indices).allMatch(index -> index >= 0 && index < extent), "an index is out of range");
        IntUnaryOperator source = index -> indices[index];
        Pick pick = new Pick(indices.length, source, () -> Resizing.nearest(op, extent, indices.length, source));
        select(
                op,
                0,
                Map.of(axis, pick),
                shape -> Shapes.joined(
                        Shapes.joined(shape.subList(0, axis), op.fullShape(1)), Shapes.from(shape, axis + 1)));
    }

    private static void select(
            OnnxNode op, int output, Map<Integer, Pick> picks, UnaryOperator<List<Integer>> reshaping) {
        Optional<Steps> steps = op.steps();
        if (steps.isPresent()
                && picks.keySet().equals(Set.of(steps.get().axis()))
                && op.shape(0).get(steps.get().axis()) == 1) {
            selectSteps(
                    op, output, steps.get().axis(), picks.values().iterator().next(), reshaping);
            return;
        }
        if (op.isLayer(0)) {
            op.requireBatchKept(picks.keySet());
            Map<Integer, Axis> axes = new TreeMap<>();
            picks.forEach((axis, pick) -> axes.put(axis, pick.axis().get()));
            Layer picked = op.model.at(op).select(op.layer(0), axes);
            op.give(output, op.model.at(op).reshape(picked, reshaping.apply(picked.shape())));
            steps.ifPresent(time -> {
                boolean shifted = picks.keySet().stream().anyMatch(axis -> axis < time.axis());
                op.noteSteps(
                        output,
                        time.axis() + (shifted ? reshaping.apply(picked.shape()).size() - picked.rank() : 0),
                        time.count());
            });
            return;
        }
        Tensor tensor = op.constant(0);
        for (Map.Entry<Integer, Pick> entry : picks.entrySet()) {
            Pick pick = entry.getValue();
            int extent = tensor.shape().get(entry.getKey());
            int step = Strides.step(tensor.shape(), entry.getKey());
            tensor = tensor.rearranged(op, Shapes.with(tensor.shape(), entry.getKey(), pick.count()), index -> {
                int row = index / step;
                return (row / pick.count() * extent + pick.source().applyAsInt(row % pick.count())) * step
                        + index % step;
            });
        }
        op.give(output, tensor.reshaped(reshaping.apply(tensor.shape())));
    }

    /** All steps are one layer, so picking some changes only their count. */
    private static void selectSteps(
            OnnxNode op, int output, int axis, Pick pick, UnaryOperator<List<Integer>> reshaping) {
        List<Integer> shape = reshaping.apply(op.shape(0));
        op.require(
                pick.count() > 0
                        && (pick.count() == 1 || shape.size() == op.shape(0).size()),
                "it picks no row of steps");
        op.giveReshaped(output, pick.count() == 1 ? shape : op.shape(0));
        op.noteSteps(output, axis, pick.count());
        int frame = pick.source().applyAsInt(0);
        op.notePast(output, pick.count() == 1 ? new Past(frame, frame, Term.NO_NEURON) : Past.NONE);
    }

    private static void pad(OnnxNode op) {
        Layer input = op.layer(0);
        List<Integer> axes = axesOr(op, op.integers("axes", 3), input.rank(), input.rank());
        List<Integer> pads = op.integers(op.attribute("paddings").isPresent() ? "paddings" : "pads", 1);
        op.require(pads.size() == 2 * axes.size(), "it needs two paddings for each axis");
        Map<Integer, Axis> changed = new TreeMap<>();
        for (int i = 0; i < axes.size(); i++) {
            if (pads.get(i) != 0 || pads.get(axes.size() + i) != 0) {
                changed.put(
                        axes.get(i),
                        padded(op, input.shape().get(axes.get(i)), pads.get(i), pads.get(axes.size() + i)));
            }
        }
        op.requireBatchKept(changed.keySet());
        Rearranging here = op.model.at(op);
        op.give(pads.stream().anyMatch(pad -> pad < 0) ? here.select(input, changed) : here.along(input, changed));
    }

    private static Axis padded(OnnxNode op, int extent, int before, int after) {
        long outputs = (long) extent + before + after;
        int period = Math.max(1, 2 * (extent - 1));
        String mode = op.text("mode", "constant");
        return switch (mode) {
            case "constant" -> Slide.shifted(extent, before, outputs);
            case "edge" -> Resizing.nearest(op, extent, outputs, index -> index - before);
            case "wrap" -> Resizing.nearest(op, extent, outputs, index -> Math.floorMod(index - before, extent));
            case "reflect" ->
                Resizing.nearest(
                        op,
                        extent,
                        outputs,
                        index ->
                                Math.min(Math.floorMod(index - before, period), Math.floorMod(before - index, period)));
            default -> throw op.unsupported("padding by " + Faults.quote(mode));
        };
    }

    /** The given axes or, if none is given, the first {@code count}. */
    static List<Integer> axesOr(OnnxNode op, List<Integer> given, int count, int rank) {
        return op.axes(given.isEmpty() ? IntStream.range(0, count).boxed().toList() : given, rank);
    }
}

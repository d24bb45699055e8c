package io.github.snnmap.input.model.onnx.operator;

import io.github.snnmap.input.model.graph.Rearranging;
import io.github.snnmap.input.model.onnx.value.OnnxNode;
import io.github.snnmap.input.model.onnx.value.Steps;
import io.github.snnmap.input.model.onnx.value.Tensor;
import io.github.snnmap.layers.Layer;
import io.github.snnmap.layers.geometry.Shapes;
import io.github.snnmap.layers.geometry.Strides;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The operators that change an array's shape or order, and apply to layers and constants alike. */
final class Reshaping {
    private Reshaping() {}

    /** Translates the node, or returns false if its operator is not handled here. */
    static boolean translate(OnnxNode op) {
        switch (op.type()) {
            case "Shape" -> shape(op);
            case "Size" ->
                op.give(Tensor.ofIntegers(List.of(Shapes.size(op.fullShape(0)))).reshaped(List.of()));
            case "Reshape" -> reshape(op, requested(op));
            case "Flatten" -> flatten(op);
            case "Squeeze" -> squeeze(op);
            case "Unsqueeze" -> unsqueeze(op);
            case "Transpose" -> transpose(op);
            case "Expand" -> expand(op);
            case "Concat" -> concatenate(op);
            case "DepthToSpace" -> depthToSpace(op);
            case "SpaceToDepth" -> spaceToDepth(op);
            default -> {
                return false;
            }
        }
        return true;
    }

    static Layer concatenate(OnnxNode op, List<Layer> parts) {
        int axis = op.axis(op.integer("axis", 1), parts.get(0).rank());
        op.requireBatchKept(List.of(axis));
        return op.model.at(op).concatenate(parts, axis);
    }

    private static void shape(OnnxNode op) {
        List<Integer> shape = op.fullShape(0);
        IntUnaryOperator clamp = axis -> Math.max(0, Math.min(shape.size(), axis < 0 ? axis + shape.size() : axis));
        int end = clamp.applyAsInt(op.integer("end", shape.size()));
        op.give(Tensor.ofIntegers(shape.subList(Math.min(end, clamp.applyAsInt(op.integer("start", 0))), end)));
    }

    /** An extent of 0 stands for that of the input. */
    private static List<Integer> requested(OnnxNode op) {
        List<Integer> from = op.fullShape(0);
        List<Integer> to = op.integers("shape", 1);
        boolean copies = op.integer("allowzero", 0) == 0;
        return IntStream.range(0, to.size())
                .mapToObj(axis -> (copies && to.get(axis) == 0 && axis < from.size() ? from : to).get(axis))
                .toList();
    }

    private static void reshape(OnnxNode op, List<Integer> shape) {
        List<Integer> complete = Rearranging.completed(op, op.fullShape(0), shape);
        if (op.steps().isPresent()) {
            List<Integer> sample = op.perSample(complete);
            Steps steps = op.steps().get().reshaped(op, op.perSample(op.fullShape(0)), sample);
            op.giveReshaped(0, Shapes.with(sample, steps.axis(), sample.get(steps.axis()) / steps.count()));
            op.noteSteps(0, steps.axis(), steps.count());
        } else if (op.isLayer(0)) {
            // Stacking the steps of a batch puts a new axis in front of it.
            boolean stacks =
                    op.scope.foldsTime() && op.scope.batch() > 1 && complete.size() > 1 && complete.get(0) == 1;
            if (stacks) {
                throw op.fault("it stacks the steps of time in front of a batch of " + op.scope.batch()
                        + ". Export the model with a batch of 1.");
            }
            op.giveReshaped(0, op.perSample(complete));
        } else {
            op.give(op.constant(0).reshaped(complete));
        }
    }

    private static void flatten(OnnxNode op) {
        List<Integer> shape = op.fullShape(0);
        int given = op.integer("axis", 1);
        int axis = given == shape.size() ? given : op.axis(given, shape.size());
        reshape(op, List.of(Shapes.extent(Shapes.size(shape.subList(0, axis))), -1));
    }

    private static void squeeze(OnnxNode op) {
        List<Integer> shape = op.fullShape(0);
        List<Integer> axes = op.axes(op.integers("axes", 1), shape.size());
        reshape(op, axes.isEmpty() ? Shapes.squeezed(shape) : Shapes.without(shape, axes));
    }

    private static void unsqueeze(OnnxNode op) {
        List<Integer> shape = new ArrayList<>(op.fullShape(0));
        List<Integer> given = op.integers("axes", 1);
        op.axes(given, shape.size() + given.size()).stream().sorted().forEach(axis -> shape.add(axis, 1));
        reshape(op, shape);
    }

    private static void transpose(OnnxNode op) {
        List<Integer> shape = op.fullShape(0);
        int rank = shape.size();
        List<Integer> order = op.integers("perm").isEmpty()
                ? IntStream.range(0, rank).mapToObj(axis -> rank - 1 - axis).toList()
                : op.integers("perm");
        Rearranging.requirePermutation(op, order, rank);
        if (op.isLayer(0)) {
            if (op.scope.batch() > 1 && order.indexOf(0) > 0) {
                throw op.mixesSamples();
            }
            op.steps().ifPresent(steps -> op.noteSteps(0, order.indexOf(steps.axis()), steps.count()));
            op.give(op.model.at(op).transpose(op.layer(0), order));
        } else {
            List<Integer> transposed = order.stream().map(shape::get).toList();
            op.give(op.constant(0).rearranged(op, transposed, Strides.ofTransposition(transposed, shape, order)));
        }
    }

    private static void expand(OnnxNode op) {
        List<Integer> shape = Constants.broadcast(op, op.fullShape(0), op.integers("shape", 1));
        if (op.isLayer(0)) {
            op.requireBatchKept(shape.size() == op.layer(0).rank() ? List.of() : List.of(0));
            int added = shape.size() - op.layer(0).rank();
            List<Integer> step = op.steps()
                    .map(steps ->
                            Shapes.with(shape, steps.axis() + added, shape.get(steps.axis() + added) / steps.count()))
                    .orElse(shape);
            op.give(op.model.at(op).broadcast(op.layer(0), op.perSample(step)));
        } else {
            op.give(op.constant(0).rearranged(op, shape, Strides.ofBroadcast(shape, op.fullShape(0))));
        }
    }

    private static void concatenate(OnnxNode op) {
        int axis = op.axis(op.integer("axis", 1), op.fullShape(0).size());
        if (!op.variables().isEmpty()) {
            op.requireBatchKept(List.of(axis));
            List<List<Integer>> shapes = IntStream.range(0, op.inputCount())
                    .mapToObj(part -> shareOfPart(op, part))
                    .toList();
            op.give(op.model
                    .at(op)
                    .concatenate(
                            shapes, part -> op.isLayer(part) ? Optional.of(op.layer(part)) : Optional.empty(), axis));
            return;
        }
        List<Tensor> parts =
                IntStream.range(0, op.inputCount()).mapToObj(op::constant).toList();
        List<Integer> shape =
                Rearranging.concatenated(op, parts.stream().map(Tensor::shape).toList(), axis);
        int row = Shapes.extent(Shapes.size(Shapes.from(shape, axis)));
        int[] partRows = parts.stream()
                .mapToInt(part -> (int) Shapes.size(Shapes.from(part.shape(), axis)))
                .toArray();
        op.give(Tensor.joined(op, shape, parts, index -> {
            int part = 0;
            int column = index % row;
            while (column >= partRows[part]) {
                column -= partRows[part++];
            }
            return parts.get(part).get(index / row * partRows[part] + column);
        }));
    }

    /** The shape of a part in one sample and step. */
    private static List<Integer> shareOfPart(OnnxNode op, int part) {
        if (op.isLayer(part)) {
            return op.shape(part);
        }
        List<Integer> shape = op.perSample(op.fullShape(part));
        return op.steps()
                .filter(steps -> steps.axis() < shape.size())
                .map(steps -> Shapes.with(shape, steps.axis(), shape.get(steps.axis()) / steps.count()))
                .orElse(shape);
    }

    private static void depthToSpace(OnnxNode op) {
        int block = block(op);
        List<Integer> in = op.layer(0).shape();
        boolean channelsFirst = op.text("mode", "DCR").equals("CRD");
        shuffle(
                op,
                channelsFirst
                        ? List.of(in.get(0), -1, block, block, in.get(2), in.get(3))
                        : List.of(in.get(0), block, block, -1, in.get(2), in.get(3)),
                channelsFirst ? List.of(0, 1, 4, 2, 5, 3) : List.of(0, 3, 4, 1, 5, 2),
                List.of(in.get(0), -1, in.get(2) * block, in.get(3) * block));
    }

    private static void spaceToDepth(OnnxNode op) {
        int block = block(op);
        List<Integer> in = op.layer(0).shape();
        shuffle(
                op,
                List.of(in.get(0), in.get(1), in.get(2) / block, block, in.get(3) / block, block),
                List.of(0, 3, 5, 1, 2, 4),
                List.of(in.get(0), -1, in.get(2) / block, in.get(3) / block));
    }

    private static int block(OnnxNode op) {
        int block = op.integer("blocksize", 0);
        op.require(block > 0 && op.layer(0).rank() == 4, "it needs a 'blocksize' and an input of four axes");
        op.requireBatchKept(List.of(1, 2, 3));
        return block;
    }

    private static void shuffle(OnnxNode op, List<Integer> split, List<Integer> order, List<Integer> merged) {
        Rearranging here = op.model.at(op);
        op.give(here.reshape(here.transpose(here.reshape(op.layer(0), split), order), merged));
    }
}

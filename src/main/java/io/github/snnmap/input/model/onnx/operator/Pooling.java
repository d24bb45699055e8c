package io.github.snnmap.input.model.onnx.operator;

import io.github.snnmap.input.model.graph.Rearranging;
import io.github.snnmap.input.model.onnx.value.OnnxNode;
import io.github.snnmap.input.model.onnx.value.Steps;
import io.github.snnmap.layers.Layer;
import io.github.snnmap.layers.geometry.Axis;
import io.github.snnmap.layers.geometry.Shapes;
import io.github.snnmap.layers.geometry.Slide;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Pooling, and the reductions that newer exporters write in its place. */
final class Pooling {
    private Pooling() {}

    static Layer pooling(OnnxNode op) {
        Layer input = pooled(op);
        op.requireBatchKept(IntStream.range(2, input.rank()).boxed().toList());
        List<Integer> space = Shapes.from(input.shape(), 2);
        List<Axis> axes = new ArrayList<>(
                input.shape().stream().limit(2).map(Slide::identity).toList());
        axes.addAll(Kernels.slides(op, space, op.settings("kernel_shape", space.size(), 1, 0)));
        return op.model.pooling(op, input, axes);
    }

    static Layer globalPooling(OnnxNode op) {
        return poolOver(op, IntStream.range(2, pooled(op).rank()).boxed().toList());
    }

    /** A mean, sum or maximum over some axes, which is how newer exporters write global pooling. */
    static Layer reduction(OnnxNode op) {
        Layer input = op.layer(0);
        List<Integer> axes = op.axes(op.integers("axes", 1), input.rank());
        if (axes.isEmpty()) {
            if (op.integer("noop_with_empty_axes", 0) != 0) {
                return input;
            }
            axes = IntStream.range(0, input.rank()).boxed().toList();
        }
        Layer pooled = poolOver(op, axes);
        if (op.steps().isPresent() && op.integer("keepdims", 1) == 0) {
            Steps steps = op.steps().get();
            op.noteSteps(
                    0,
                    steps.axis()
                            - (int) axes.stream()
                                    .filter(axis -> axis < steps.axis())
                                    .count(),
                    steps.count());
        }
        return op.integer("keepdims", 1) != 0
                ? pooled
                : op.model.at(op).reshape(pooled, Shapes.without(pooled.shape(), axes));
    }

    /** Translates a sum, mean or maximum over time, a readout that adds no neurons. Returns false for other nodes. */
    static boolean reducesTime(OnnxNode op) {
        if (op.steps().isEmpty()
                || !Set.of("ReduceMean", "ReduceSum", "ReduceMax").contains(op.type())
                || !op.isLayer(0)) {
            return false;
        }
        List<Integer> shape = op.shape(0);
        List<Integer> axes = op.axes(op.integers("axes", 1), shape.size());
        if (!axes.contains(op.steps().get().axis()) || axes.stream().anyMatch(axis -> shape.get(axis) > 1)) {
            return false;
        }
        op.giveReshaped(0, op.integer("keepdims", 1) != 0 ? shape : Shapes.without(shape, axes));
        op.noteSteps(0, 0, 1);
        return true;
    }

    private static Layer pooled(OnnxNode op) {
        op.require(op.layer(0).rank() > 2, "it needs a batch, channels and at least one more axis");
        if (op.integer("channels_last", 0) != 0) {
            throw op.fault("it is ONNX Runtime's form for one processor. Export the model without graph optimisation.");
        }
        return op.layer(0);
    }

    private static Layer poolOver(OnnxNode op, List<Integer> axes) {
        Layer input = op.layer(0);
        op.requireBatchKept(axes);
        Map<Integer, Slide> windows = new TreeMap<>();
        axes.forEach(axis -> windows.put(axis, Slide.whole(input.shape().get(axis))));
        return op.model.pooling(op, input, Rearranging.allAxes(input, windows));
    }
}

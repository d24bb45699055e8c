package io.github.snnmap.input.model.onnx;

import io.github.snnmap.input.model.graph.ModelOptions;
import io.github.snnmap.layers.geometry.Shapes;
import io.github.snnmap.text.UserException;
import java.util.List;
import java.util.stream.IntStream;

/** An axis of a value that holds {@code count} steps of time. Its layer stands for one step, and is that much shorter. */
record Steps(int axis, int count) {
    List<Integer> inFull(List<Integer> shape) {
        return Shapes.with(shape, axis, Shapes.extent((long) shape.get(axis) * count));
    }

    /** Where the steps lie after a reshaping, which must not cut them apart. */
    Steps reshaped(OnnxNode op, List<Integer> from, List<Integer> to) {
        long outer = Shapes.size(from.subList(0, axis));
        for (int place = 0; place < to.size(); place++) {
            if (Shapes.size(to.subList(0, place)) == outer && to.get(place) % count == 0) {
                return new Steps(place, count);
            }
        }
        throw mixedBy(op);
    }

    UserException mixedBy(OnnxNode op) {
        return op.fault("it mixes the " + count + " steps of time with each other or with neurons, which one network"
                + " cannot express. Check 'timeAxis' if a descriptor gives it." + ModelOptions.EXPORT_ONE_STEP);
    }

    /** Translates a Concat of one population's values in several steps. Returns whether the operation is one. */
    static boolean stack(OnnxNode op) {
        if (!op.type().equals("Concat") || op.variables().size() < 2) {
            return false;
        }
        Neurons neurons = op.scope.neurons;
        List<Integer> shape = op.shape(op.variables().get(0));
        int axis = op.axis(op.integer("axis", 1), shape.size());
        boolean newAxis = op.variables().stream()
                .allMatch(position -> op.shape(position).equals(shape)
                        && (axis == 0 || op.isResultOf(position, Thresholds.RESHAPES)));
        if (!newAxis
                || shape.get(axis) != 1
                || op.steps().filter(steps -> steps.axis != axis).isPresent()) {
            return false;
        }
        List<Mix> parts = op.variables().stream().map(op::mix).toList();
        List<Object> holders = parts.stream()
                .map(part -> neurons.holderOf(part)
                        .<Object>map(neuron -> neuron)
                        .orElseGet(() -> neurons.flattened(part).currents()))
                .distinct()
                .toList();
        if (holders.size() > 1) {
            return false;
        }
        long count = IntStream.range(0, op.inputCount())
                .mapToObj(op::fullShape)
                .mapToLong(part -> part.size() > axis ? part.get(axis) : 1)
                .sum();
        op.give(0, parts.get(parts.size() - 1));
        // Along the first axis, the steps of a batch would follow each other.
        op.noteSteps(0, axis, Shapes.extent(axis == 0 ? count / op.scope.batch() : count));
        return true;
    }
}

package io.github.snnmap.input.model.onnx.value;

import io.github.snnmap.input.model.graph.ModelOptions;
import io.github.snnmap.layers.geometry.Shapes;
import io.github.snnmap.text.UserException;
import java.util.List;

/** An axis of a value that holds {@code count} steps of time. Its layer stands for one step, and is that much shorter. */
public record Steps(int axis, int count) {
    List<Integer> inFull(List<Integer> shape) {
        return Shapes.with(shape, axis, Shapes.extent((long) shape.get(axis) * count));
    }

    /** Where the steps lie after a reshaping, which must not cut them apart. */
    public Steps reshaped(OnnxNode op, List<Integer> from, List<Integer> to) {
        long outer = Shapes.size(from.subList(0, axis));
        for (int place = 0; place < to.size(); place++) {
            if (Shapes.size(to.subList(0, place)) == outer && to.get(place) % count == 0) {
                return new Steps(place, count);
            }
        }
        throw mixedBy(op);
    }

    public UserException mixedBy(OnnxNode op) {
        return op.fault("it mixes the " + count + " steps of time with each other or with neurons, which one network"
                + " cannot express. Check 'timeAxis' if a descriptor gives it." + ModelOptions.EXPORT_ONE_STEP);
    }
}

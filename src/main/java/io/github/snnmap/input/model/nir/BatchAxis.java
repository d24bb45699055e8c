package io.github.snnmap.input.model.nir;

import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.layers.geometry.Shapes;
import io.github.snnmap.text.UserException;
import java.util.List;
import java.util.Optional;

/**
 * Finds out whether a graph's shapes lead with the batch or time axis of the sample that it was exported with. NIR does
 * not mark these, so an axis is dropped only if the weights do not fit with it and do fit without.
 */
final class BatchAxis {
    /** Time and batch. */
    private static final int MOST_AXES = 2;

    private BatchAxis() {}

    /** Gives every node its shape, under the first reading that fits. If none does, the plain one's fault is thrown. */
    static void inferShapes(List<NirNode> nodes, ReadContext context) {
        try {
            ShapeInference.asWritten(nodes).forEach(context::warn);
            nodes.stream().filter(NirNode::isTopInput).forEach(input -> warnIfAmbiguous(input, context));
        } catch (UserException asWritten) {
            for (int axes = 0; axes <= MOST_AXES; axes++) {
                Optional<List<String>> notes = tryWithout(axes, nodes);
                if (notes.isPresent()) {
                    notes.get().forEach(context::warn);
                    return;
                }
            }
            throw asWritten;
        }
    }

    private static Optional<List<String>> tryWithout(int axes, List<NirNode> nodes) {
        try {
            return Optional.of(ShapeInference.withoutBatch(nodes, axes));
        } catch (UserException doesNotFitEither) {
            return Optional.empty();
        }
    }

    private static void warnIfAmbiguous(NirNode input, ReadContext context) {
        List<Integer> shape = input.outputShape();
        if (shape.size() > 1 && shape.get(0) > 1 && !reachesWeights(input)) {
            context.warn(input.located(input + " has shape " + Shapes.text(shape) + ", and no weights tell whether the"
                    + " leading " + shape.get(0) + " counts neurons, time steps or a batch. It was read as neurons."
                    + " If it is time or a batch, export with one sample of " + Shapes.text(Shapes.from(shape, 1))
                    + "."));
        }
    }

    private static boolean reachesWeights(NirNode input) {
        return NirNode.downstream(List.of(input), node -> true).stream()
                .anyMatch(node -> NirGraph.WEIGHTED.contains(node.type));
    }
}

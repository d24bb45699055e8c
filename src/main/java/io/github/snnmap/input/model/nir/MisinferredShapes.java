package io.github.snnmap.input.model.nir;

import io.github.snnmap.input.model.nir.NirNode.Role;
import io.github.snnmap.layers.geometry.Shapes;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Knows the two mistakes in the shapes that NIR infers and writes: a convolution takes the channels of one group only,
 * and its kernel's height serves as the width too. Other shapes that do not fit the weights remain faults.
 */
final class MisinferredShapes {
    /** The nodes whose input, as NIR infers it, depends on a kernel that is not square; and those kernels. */
    private final Set<NirNode> behindOblong;

    MisinferredShapes(List<NirNode> nodes) {
        behindOblong = NirNode.downstream(
                nodes.stream().filter(MisinferredShapes::isOblong).toList(), node -> !node.isMatrix());
    }

    private static boolean isOblong(NirNode node) {
        List<Integer> weight = node.type.equals("Conv2d") ? node.shapeOf("weight") : List.of();
        return weight.size() == 4 && !weight.get(2).equals(weight.get(3));
    }

    /** Whether NIR's idea of the node's output depends on such a kernel. */
    boolean isBehindOblongKernel(NirNode node) {
        return behindOblong.contains(node) && !node.isMatrix();
    }

    /** Whether a node's declared input follows such a kernel, and agrees with the true one in all but the last axis. */
    boolean hasWrongWidth(NirNode node, List<Integer> declared, List<Integer> incoming) {
        int last = incoming.size() - 1;
        return last >= 0
                && declared.size() == incoming.size()
                && declared.subList(0, last).equals(incoming.subList(0, last))
                && node.sources.stream().anyMatch(this::isBehindOblongKernel);
    }

    /** An Input's true shape, if it declares exactly what one group of a convolution behind it takes. */
    static Optional<List<Integer>> withAllGroups(NirNode input) {
        for (NirNode node : NirNode.downstream(List.of(input), port -> port.role == Role.PORT)) {
            if (node.type.equals("Conv1d") || node.type.equals("Conv2d")) {
                List<Integer> whole = NirLinks.convolutionInputShape(node, node.type.equals("Conv1d") ? 1 : 2);
                if (!whole.isEmpty()
                        && !whole.equals(input.declaredShape())
                        && Shapes.with(whole, 0, node.shapeOf("weight").get(1)).equals(input.declaredShape())) {
                    return Optional.of(whole);
                }
            }
        }
        return Optional.empty();
    }
}

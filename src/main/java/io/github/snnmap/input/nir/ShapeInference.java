package io.github.snnmap.input.nir;

import io.github.snnmap.input.file.ReadContext;
import io.github.snnmap.input.geometry.Shapes;
import io.github.snnmap.input.nir.NirNode.Role;
import io.github.snnmap.network.NetworkBuilder;
import io.github.snnmap.text.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Gives every node its {@link Transform}, forwards from the Inputs, and compares element counts on every edge. */
final class ShapeInference {
    private ShapeInference() {}

    static void infer(List<NirNode> nodes, ReadContext context) {
        while (true) {
            boolean progressed = false;
            for (NirNode node : nodes) {
                Optional<NirNode> source =
                        node.sources.stream().filter(NirNode::hasShape).findFirst();
                if (!node.hasShape() && (source.isPresent() || isTopInput(node))) {
                    resolve(
                            node,
                            isTopInput(node)
                                    ? declaredShape(node)
                                    : source.get().outputShape(),
                            context);
                    progressed = true;
                }
            }
            if (!progressed && !startFromOwnFields(nodes, context)) {
                break;
            }
        }
        for (NirNode node : nodes) {
            if (!node.hasShape() && (node.role == Role.POPULATION || !node.targets.isEmpty())) {
                throw node.fault("the size of " + node
                        + " cannot be told: nothing of known size feeds it. Connect it to an Input.");
            }
        }
    }

    private static boolean isTopInput(NirNode node) {
        return node.role == Role.POPULATION && node.type.equals(NirGraph.INPUT);
    }

    /** For a part of the graph that no Input reaches. Arrays are trusted before scalars. */
    private static boolean startFromOwnFields(List<NirNode> nodes, ReadContext context) {
        Optional<NirNode> start = nodes.stream()
                .filter(node -> !node.hasShape() && !ownInputShape(node).isEmpty())
                .max(Comparator.comparing(node -> Shapes.size(ownInputShape(node)) > 1));
        start.ifPresent(node -> resolve(node, ownInputShape(node), context));
        return start.isPresent();
    }

    private static List<Integer> ownInputShape(NirNode node) {
        return switch (node.type) {
            case NirGraph.INPUT, NirGraph.OUTPUT -> node.integers("shape");
            case "Affine", "Linear" -> List.of(DenseLinks.matrixShape(node).get(1));
            default -> node.role == Role.POPULATION ? node.largestShape() : List.of();
        };
    }

    private static void resolve(NirNode node, List<Integer> incoming, ReadContext context) {
        node.setTransform(transformOf(node, incoming, context));
        long size = Shapes.size(node.outputShape());
        if (size < 1
                || size > NetworkBuilder.MAX_NEURONS
                || node.outputShape().stream().anyMatch(extent -> extent < 1)) {
            throw node.fault(node + " has shape " + Shapes.text(node.outputShape()) + ". Expected from 1 to "
                    + Words.count(NetworkBuilder.MAX_NEURONS) + " elements: correct the shape and export again.");
        }
        node.sources.stream().filter(NirNode::hasShape).forEach(source -> checkEdge(source, node));
        node.targets.stream().filter(NirNode::hasShape).forEach(target -> checkEdge(node, target));
    }

    private static Transform transformOf(NirNode node, List<Integer> incoming, ReadContext context) {
        return switch (node.type) {
            case "Affine", "Linear" -> DenseLinks.matrix(node);
            case "Scale" -> DenseLinks.scale(node, incoming);
            case "Conv1d" -> SlidingLinks.convolution(node, incoming, 1);
            case "Conv2d" -> SlidingLinks.convolution(node, incoming, 2);
            case "SumPool2d", "AvgPool2d" -> SlidingLinks.pooling(node, incoming);
            case "Flatten" -> Transform.identity(flattened(node, incoming));
            case "Delay" -> Transform.identity(incoming);
            case NirGraph.INPUT, NirGraph.OUTPUT -> Transform.identity(portShape(node, incoming, context));
            default -> Transform.identity(neuronShape(node.largestShape(), incoming));
        };
    }

    private static List<Integer> declaredShape(NirNode node) {
        if (!node.has("shape")) {
            throw node.fault("the Input has no 'shape'. Export the model again.");
        }
        return node.integers("shape");
    }

    private static List<Integer> portShape(NirNode node, List<Integer> incoming, ReadContext context) {
        List<Integer> declared = node.integers("shape");
        if (declared.isEmpty() || Shapes.size(declared) == Shapes.size(incoming)) {
            return Shapes.squeezed(declared).size() > Shapes.squeezed(incoming).size() ? declared : incoming;
        }
        if (node.role == Role.POPULATION) {
            return declared;
        }
        context.warn(node.located(node + " declares shape " + declared + " but carries "
                + Words.count(Shapes.size(incoming), "value") + "; the declared shape was ignored."));
        return incoming;
    }

    private static List<Integer> neuronShape(List<Integer> parameters, List<Integer> incoming) {
        boolean flatCopy = Shapes.size(parameters) == Shapes.size(incoming)
                && Shapes.squeezed(parameters).size() < 2
                && incoming.size() > 2;
        return flatCopy || DenseLinks.broadcasts(parameters, incoming) ? incoming : parameters;
    }

    private static List<Integer> flattened(NirNode node, List<Integer> incoming) {
        int rank = incoming.size();
        int start = node.integers("start_dim").stream().findFirst().orElse(1);
        int end = node.integers("end_dim").stream().findFirst().orElse(-1);
        int first = start < 0 ? start + rank : start;
        int last = end < 0 ? end + rank : end;
        if (first < 0 || first > last || last >= rank) {
            return List.of((int) Shapes.size(incoming));
        }
        List<Integer> shape = new ArrayList<>(incoming.subList(0, first));
        shape.add((int) Shapes.size(incoming.subList(first, last + 1)));
        shape.addAll(incoming.subList(last + 1, rank));
        return shape;
    }

    private static void checkEdge(NirNode from, NirNode to) {
        long given = Shapes.size(from.outputShape());
        long taken = to.transform().inputSize();
        if (given == taken || to.role == Role.SINK) {
            return;
        }
        String mismatch = from + " gives " + Words.count(given, "value") + ", but " + to
                + (to.role == Role.POPULATION ? " has " + Words.count(taken, "neuron") : " takes " + Words.count(taken))
                + ". ";
        boolean matrix = to.type.equals("Affine") || to.type.equals("Linear");
        throw to.fault(mismatch
                + (matrix && Shapes.size(to.outputShape()) == given
                        ? "Its weight is " + Shapes.text(to.shapeOf("weight"))
                                + " and looks transposed: NIR stores (out, in)."
                                + " Transpose every weight on export, also the square ones, whose shape cannot show it."
                        : "Correct the sizes and export the model again."));
    }
}

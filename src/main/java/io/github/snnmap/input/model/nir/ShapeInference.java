package io.github.snnmap.input.model.nir;

import io.github.snnmap.input.model.nir.NirNode.Role;
import io.github.snnmap.layers.geometry.Shapes;
import io.github.snnmap.network.NetworkBuilder;
import io.github.snnmap.text.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Carries shapes along the edges, forwards from the Inputs and round the cycles, and compares element counts on every
 * edge. What a link makes of a shape is the link's own business.
 */
final class ShapeInference {
    private final List<NirNode> nodes;
    private final boolean batched;
    private final int inputBatchAxes;
    private final List<String> notes = new ArrayList<>();
    private final MisinferredShapes misinferred;
    private boolean batchNoted;

    private ShapeInference(List<NirNode> nodes, boolean batched, int inputBatchAxes) {
        this.nodes = nodes;
        this.batched = batched;
        this.inputBatchAxes = inputBatchAxes;
        misinferred = new MisinferredShapes(nodes);
    }

    /** Resolves every node, and returns what the user should be told. */
    static List<String> asWritten(List<NirNode> nodes) {
        return new ShapeInference(nodes, false, 0).infer();
    }

    /** The same, without the first axes of each Input, and without those that other nodes have beyond their input. */
    static List<String> withoutBatch(List<NirNode> nodes, int inputAxes) {
        return new ShapeInference(nodes, true, inputAxes).infer();
    }

    private List<String> infer() {
        nodes.forEach(node -> node.resolve(null, null));
        while (true) {
            boolean progressed = false;
            for (NirNode node : nodes) {
                Optional<NirNode> source =
                        node.sources.stream().filter(NirNode::hasShape).findFirst();
                if (!node.hasShape() && (source.isPresent() || node.isTopInput())) {
                    resolve(
                            node,
                            node.isTopInput() ? inputShape(node) : source.get().outputShape());
                    progressed = true;
                }
            }
            if (!progressed && !startFromOwnFields()) {
                break;
            }
        }
        for (NirNode node : nodes) {
            if (!node.hasShape() && (node.role == Role.POPULATION || !node.targets.isEmpty())) {
                throw node.fault("the size of " + node
                        + " cannot be told: nothing of known size feeds it. Add the edge that leads to it.");
            }
        }
        return notes;
    }

    private List<Integer> inputShape(NirNode input) {
        List<Integer> declared = input.declaredShape();
        Optional<List<Integer>> grouped = MisinferredShapes.withAllGroups(input);
        if (grouped.isPresent()) {
            notes.add(input.located(input + " declares shape " + Shapes.text(declared) + ", which NIR infers from one"
                    + " group of the convolution behind it. It was read as " + Shapes.text(grouped.get()) + "."));
            return grouped.get();
        }
        return declared.size() > inputBatchAxes ? drop(inputBatchAxes, declared, input) : declared;
    }

    /** A node's own shape, less the leading axes that keep it from matching what comes in. */
    private List<Integer> unbatched(List<Integer> own, List<Integer> incoming, NirNode node) {
        for (int axes = 0; batched && axes < own.size(); axes++) {
            if (Shapes.size(Shapes.from(own, axes)) == Shapes.size(incoming)) {
                return drop(axes, own, node);
            }
        }
        return own;
    }

    private List<Integer> drop(int axes, List<Integer> shape, NirNode node) {
        if (axes > 0 && !batchNoted) {
            batchNoted = true;
            notes.add(node.located(node + " has shape " + Shapes.text(shape) + ", which fits the weights only without"
                    + " the leading " + Shapes.text(shape.subList(0, axes))
                    + ". That was taken for a batch or time axis, and dropped."));
        }
        return Shapes.from(shape, axes);
    }

    /** For a part of the graph that no Input reaches. Arrays are trusted before scalars. */
    private boolean startFromOwnFields() {
        Optional<NirNode> start = nodes.stream()
                .filter(node -> !node.hasShape() && !ownInputShape(node).isEmpty())
                .max(Comparator.comparing(node -> Shapes.size(ownInputShape(node)) > 1));
        start.ifPresent(node -> resolve(node, ownInputShape(node)));
        return start.isPresent();
    }

    private static List<Integer> ownInputShape(NirNode node) {
        return switch (node.type) {
            case NirGraph.INPUT, NirGraph.OUTPUT -> node.declaredShape();
            case "Affine", "Linear" -> NirLinks.matrixInputShape(node);
            default -> node.role == Role.POPULATION ? node.largestShape() : List.of();
        };
    }

    private void resolve(NirNode node, List<Integer> incoming) {
        translate(node, incoming);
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

    private void translate(NirNode node, List<Integer> incoming) {
        switch (node.type) {
            case "Affine", "Linear" -> NirLinks.matrix(node);
            case "Scale" -> NirLinks.scale(node, incoming);
            case "Conv1d" -> convolution(node, incoming, 1);
            case "Conv2d" -> convolution(node, incoming, 2);
            case "SumPool2d", "AvgPool2d" -> NirLinks.pooling(node, incoming);
            case "Flatten" -> node.resolve(flattened(node, incoming), null);
            case "Delay" -> node.resolve(incoming, null);
            case NirGraph.INPUT, NirGraph.OUTPUT -> node.resolve(portShape(node, incoming), null);
            default -> node.resolve(neuronShape(unbatched(node.largestShape(), incoming, node), incoming), null);
        }
    }

    private void convolution(NirNode node, List<Integer> incoming, int axes) {
        List<Integer> declared = NirLinks.convolutionInputShape(node, axes);
        boolean ignored = declared.isEmpty() || misinferred.hasWrongWidth(node, declared, incoming);
        NirLinks.convolution(node, ignored ? incoming : declared, axes);
    }

    private List<Integer> portShape(NirNode node, List<Integer> incoming) {
        if (node.isTopInput() && MisinferredShapes.withAllGroups(node).isPresent()) {
            return incoming;
        }
        List<Integer> declared = unbatched(node.declaredShape(), incoming, node);
        if (declared.isEmpty() || Shapes.size(declared) == Shapes.size(incoming)) {
            return Shapes.squeezed(declared).size() > Shapes.squeezed(incoming).size() ? declared : incoming;
        }
        if (node.role == Role.POPULATION && !misinferred.hasWrongWidth(node, declared, incoming)) {
            return declared;
        }
        notes.add(node.located(node + " declares shape " + declared + " but carries "
                + Words.count(Shapes.size(incoming), "value") + "; the declared shape was ignored."));
        return incoming;
    }

    private static List<Integer> neuronShape(List<Integer> parameters, List<Integer> incoming) {
        boolean flatCopy = Shapes.size(parameters) == Shapes.size(incoming)
                && Shapes.squeezed(parameters).size() < 2
                && incoming.size() > 2;
        return flatCopy || Shapes.broadcasts(NirLinks.alongChannels(parameters, incoming), incoming)
                ? incoming
                : parameters;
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

    private void checkEdge(NirNode from, NirNode to) {
        long given = Shapes.size(from.outputShape());
        long taken = to.inputSize();
        if (given == taken || to.role == Role.SINK) {
            return;
        }
        String mismatch = from + " gives " + Words.count(given, "value") + ", but " + to
                + (to.role == Role.POPULATION ? " has " + Words.count(taken, "neuron") : " takes " + Words.count(taken))
                + ". ";
        throw to.fault(mismatch + remedy(from, to));
    }

    private String remedy(NirNode from, NirNode to) {
        if (to.isMatrix() && Shapes.size(to.outputShape()) == Shapes.size(from.outputShape())) {
            return "Its weight is " + Shapes.text(to.shapeOf("weight")) + " and looks transposed: NIR stores (out, in)."
                    + " Transpose every weight on export, also the square ones, whose shape cannot show it.";
        }
        String remedy = "Correct the sizes and export the model again.";
        if (misinferred.isBehindOblongKernel(from)) {
            return remedy + " NIR's own shapes are wrong behind a kernel that is not square: here it is "
                    + Shapes.text(from.outputShape()) + ". Build the graph with type_check=False.";
        }
        // An exporter joins the Input to the first layer that it kept.
        return from.isTopInput() ? remedy + " If layers are missing between the two: " + Cuts.REMEDY : remedy;
    }
}

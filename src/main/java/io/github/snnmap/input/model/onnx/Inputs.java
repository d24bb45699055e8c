package io.github.snnmap.input.model.onnx;

import ai.onnx.proto.OnnxMl.GraphProto;
import ai.onnx.proto.OnnxMl.NodeProto;
import ai.onnx.proto.OnnxMl.TensorShapeProto.Dimension;
import ai.onnx.proto.OnnxMl.ValueInfoProto;
import io.github.snnmap.input.model.graph.Site;
import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.layers.geometry.Shapes;
import io.github.snnmap.text.UserException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The inputs of an ONNX graph. Old files list stored weights among them, and files without weights list those too. */
final class Inputs {
    private Inputs() {}

    private record Input(Path file, String name) implements Site {
        @Override
        public UserException fault(String message) {
            return Faults.in(file, "at the input " + Faults.quote(name) + ": " + message);
        }
    }

    static void translate(Path file, GraphProto graph, Scope scope, ReadContext context) {
        List<ValueInfoProto> open = graph.getInputList().stream()
                .filter(input -> !scope.has(input.getName()))
                .toList();
        Set<String> data = dataNames(graph, open);
        Map<Input, List<Integer>> shapes = new LinkedHashMap<>();
        for (ValueInfoProto declared : open) {
            Input input = new Input(file, declared.getName());
            if (data.contains(input.name())) {
                shapes.put(input, shapeOf(input, declared));
            } else {
                scope.put(input.name(), Tensor.absent(input, shapeOf(input, declared)));
            }
        }
        if (shapes.isEmpty()) {
            throw Faults.in(file, "its graph has no input that reaches an output. Export the model again.");
        }
        Set<Integer> batches = shapes.values().stream()
                .map(shape -> shape.size() > 1 ? shape.get(0) : 1)
                .collect(Collectors.toSet());
        int batch = batches.iterator().next();
        if (batches.size() > 1) {
            throw Faults.in(
                    file,
                    "its inputs have shapes " + shapes.values() + ", whose first axes cannot be one batch."
                            + " Export the model with a batch axis of 1 in front of each.");
        }
        scope.setBatch(batch);
        shapes.forEach((input, shape) -> {
            scope.put(input.name(), scope.model.input(input, batch == 1 ? shape : Shapes.with(shape, 0, 1)));
            if (batch > 1) {
                context.warn(file + ": the input " + Faults.quote(input.name()) + " has shape " + Shapes.text(shape)
                        + ". The leading " + batch + " was taken for a batch, and dropped.");
            }
        });
    }

    /** The names of the values that carry data towards an output, as against those that only serve as parameters. */
    private static Set<String> dataNames(GraphProto graph, List<ValueInfoProto> open) {
        Set<String> variable =
                open.stream().map(ValueInfoProto::getName).collect(Collectors.toCollection(HashSet::new));
        for (NodeProto node : graph.getNodeList()) {
            if (node.getInputList().stream().anyMatch(variable::contains)) {
                variable.addAll(node.getOutputList());
            }
        }
        Set<String> data = graph.getOutputList().stream()
                .map(ValueInfoProto::getName)
                .collect(Collectors.toCollection(HashSet::new));
        for (int index = graph.getNodeCount() - 1; index >= 0; index--) {
            NodeProto node = graph.getNode(index);
            if (node.getOutputList().stream().anyMatch(data::contains)) {
                Stream<String> operands = node.getInputList().stream().filter(variable::contains);
                operands.limit(Operators.takesLayersAnywhere(Operation.typeOf(node)) ? Long.MAX_VALUE : 1)
                        .forEach(data::add);
            }
        }
        // A bias is added like data, but has no batch axis.
        if (open.stream()
                .anyMatch(input ->
                        data.contains(input.getName()) && dimensionsOf(input).size() > 1)) {
            open.stream()
                    .filter(input -> dimensionsOf(input).size() < 2)
                    .map(ValueInfoProto::getName)
                    .forEach(data::remove);
        }
        return data;
    }

    private static List<Dimension> dimensionsOf(ValueInfoProto input) {
        return input.getType().getTensorType().getShape().getDimList();
    }

    private static List<Integer> shapeOf(Input input, ValueInfoProto declared) {
        if (!declared.getType().getTensorType().hasShape()) {
            throw input.fault("it is no tensor of a stated shape. Export the model with a sample of its input.");
        }
        List<Dimension> dimensions = dimensionsOf(declared);
        List<Integer> shape = new ArrayList<>();
        for (Dimension dimension : dimensions) {
            if (dimension.getDimValue() < 1 && (!shape.isEmpty() || dimensions.size() == 1)) {
                throw input.fault(
                        "the size of its axis " + shape.size() + " is "
                                + (dimension.hasDimParam()
                                        ? "the symbol " + Faults.quote(dimension.getDimParam())
                                        : "not given")
                                + ", and only the batch may be open. Export the model with a fixed size, as without 'dynamic_axes' in PyTorch.");
            }
            shape.add(Shapes.extent(Math.max(1, dimension.getDimValue())));
        }
        return shape;
    }
}

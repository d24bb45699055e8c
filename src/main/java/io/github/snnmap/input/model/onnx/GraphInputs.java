package io.github.snnmap.input.model.onnx;

import ai.onnx.proto.OnnxMl.GraphProto;
import ai.onnx.proto.OnnxMl.NodeProto;
import ai.onnx.proto.OnnxMl.TensorProto;
import ai.onnx.proto.OnnxMl.TensorShapeProto.Dimension;
import ai.onnx.proto.OnnxMl.ValueInfoProto;
import io.github.snnmap.input.model.graph.ModelOptions;
import io.github.snnmap.input.model.onnx.operator.Operators;
import io.github.snnmap.input.model.onnx.spiking.State;
import io.github.snnmap.input.model.onnx.spiking.Thresholds;
import io.github.snnmap.input.model.onnx.value.Flow;
import io.github.snnmap.input.model.onnx.value.OnnxNode;
import io.github.snnmap.input.model.onnx.value.Scope;
import io.github.snnmap.input.model.onnx.value.Steps;
import io.github.snnmap.input.model.onnx.value.Tensor;
import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.layers.Layer;
import io.github.snnmap.layers.geometry.Shapes;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The inputs of an ONNX graph. Old files list stored weights among them, and files without weights list those too. */
final class GraphInputs {
    private static final Set<String> FRAME_PICKERS = Operators.words("Gather Slice Split");

    private final Path file;
    private final ModelOptions options;
    private final List<ValueInfoProto> data = new ArrayList<>();
    private final List<ValueInfoProto> weights = new ArrayList<>();

    GraphInputs(Path file, GraphProto graph, ModelOptions options) {
        this.file = file;
        this.options = options;
        Set<String> stored =
                graph.getInitializerList().stream().map(TensorProto::getName).collect(Collectors.toSet());
        List<ValueInfoProto> open = graph.getInputList().stream()
                .filter(input -> stored.add(input.getName()))
                .toList();
        Set<String> names = dataNames(graph, open);
        open.forEach(input -> (names.contains(input.getName()) ? data : weights).add(input));
        if (data.isEmpty()) {
            throw Faults.in(file, "its graph has no input that reaches an output. Export the model again.");
        }
    }

    List<String> data() {
        return data.stream().map(ValueInfoProto::getName).toList();
    }

    /** Where some node picks frames: the axis of the first input that it picks from, or else its outermost one. */
    OptionalInt likelyTimeAxis(Flow flow) {
        List<Dimension> dimensions = dimensionsOf(data.get(0));
        if (flow.graph.getNodeList().stream()
                .noneMatch(node -> Thresholds.is(node, FRAME_PICKERS)
                        && !flow.variablesOf(node).isEmpty())) {
            return OptionalInt.empty();
        }
        IntStream picked = flow.consumersOf(data.get(0).getName()).stream()
                .filter(node -> Thresholds.is(node, FRAME_PICKERS))
                .flatMap(node -> node.getAttributeList().stream())
                .filter(attribute -> attribute.getName().equals("axis") && !dimensions.isEmpty())
                .mapToInt(attribute -> Math.floorMod(attribute.getI(), dimensions.size()));
        return IntStream.concat(picked, IntStream.range(0, dimensions.size()))
                .filter(axis -> dimensions.get(axis).getDimValue() > 1)
                .findFirst();
    }

    void translate(Scope scope, State state, OptionalInt timeAxis) {
        for (ValueInfoProto declared : weights) {
            Port input = portOf(declared);
            scope.put(input.name(), Tensor.absent(input, shapeOf(input, declared, OptionalInt.empty())));
        }
        Set<String> membranes =
                state.membranesAmong(data.stream().map(this::portOf).toList());
        Predicate<String> isState = name -> membranes.contains(name) || state.isSpikes(name);
        int frameRank = data.stream()
                .filter(input -> !isState.test(input.getName()))
                .mapToInt(input -> dimensionsOf(input).size())
                .max()
                .orElse(0);
        Map<Port, List<Integer>> shapes = new LinkedHashMap<>();
        Set<Port> timed = new HashSet<>();
        for (ValueInfoProto declared : data) {
            Port input = portOf(declared);
            boolean hasTime = timeAxis.isPresent()
                    && !isState.test(input.name())
                    && dimensionsOf(declared).size() == frameRank;
            List<Integer> shape = shapeOf(input, declared, hasTime ? timeAxis : OptionalInt.empty());
            if (hasTime) {
                timed.add(input);
                shape = oneStep(scope, input, shape, timeAxis.getAsInt());
            }
            shapes.put(input, shape);
        }
        scope.setBatch(batchOf(shapes.values()));
        shapes.forEach((input, full) -> {
            List<Integer> shape = withoutBatch(scope, input, full);
            if (isState.test(input.name())) {
                state.addPort(input, input.name(), shape);
                return;
            }
            boolean dropsTime =
                    timed.contains(input) && shape.size() > 2 && shape.get(timeAxis.getAsInt() == 0 ? 1 : 0) == 1;
            Layer neurons =
                    scope.model.input(input, dropsTime ? Shapes.without(shape, List.of(timeAxis.getAsInt())) : shape);
            scope.inputs.put(input, neurons);
            scope.put(input.name(), scope.model.at(input).reshape(neurons, shape));
        });
    }

    private Port portOf(ValueInfoProto input) {
        return new Port(file, "input", input.getName());
    }

    private List<Integer> oneStep(Scope scope, Port input, List<Integer> shape, int axis) {
        if (axis >= shape.size()) {
            throw input.fault("it has " + shape.size() + " axes, which count from 0, but 'timeAxis' is " + axis
                    + ". Correct that.");
        }
        if (axis == 0 && shape.size() > 2 && shape.get(1) > 1) {
            String doubt = "behind the axis of time, the " + shape.get(1) + " of " + Shapes.text(shape);
            if (!options.settlesTime()) {
                throw input.fault(doubt + " may be a batch. Export the model with a batch of 1; if it is none, add"
                        + " 'timeAxis: 0' in a descriptor.");
            }
            scope.model
                    .doubts()
                    .note(doubt + " counted as neurons. If it is a batch, export the model with a batch of 1.");
        }
        if (!options.settlesTime()) {
            scope.model
                    .doubts()
                    .note("axis " + axis + " of the input " + Faults.quote(input.name()) + " was taken for time,"
                            + " and its steps were folded into one. To confirm that, add 'timeAxis: " + axis
                            + "' in a descriptor.");
        }
        if (shape.get(axis) > 1) {
            scope.steps.put(input.name(), new Steps(axis, shape.get(axis)));
        }
        return Shapes.with(shape, axis, 1);
    }

    private int batchOf(Collection<List<Integer>> shapes) {
        Set<Integer> batches = shapes.stream()
                .filter(shape -> shape.size() > 1)
                .map(shape -> shape.get(0))
                .collect(Collectors.toSet());
        if (batches.size() > 1) {
            throw Faults.in(
                    file,
                    "its inputs have shapes " + shapes + ", whose first axes cannot be one batch. If one is"
                            + " time, add 'timeAxis: 0' in a descriptor; if not, export the model with a batch axis of 1 in front of each.");
        }
        return batches.stream().findFirst().orElse(1);
    }

    private static List<Integer> withoutBatch(Scope scope, Port input, List<Integer> shape) {
        if (scope.batch() == 1 || shape.isEmpty()) {
            return shape;
        }
        if (shape.get(0) != scope.batch()) {
            throw input.fault("it lacks the batch of " + scope.batch()
                    + " that the other inputs have. Export the model with a batch of 1.");
        }
        scope.model
                .doubts()
                .note("the input " + Faults.quote(input.name()) + " has shape " + Shapes.text(shape) + ". The leading "
                        + scope.batch() + " was taken for a batch, and dropped.");
        return Shapes.with(shape, 0, 1);
    }

    /** The names of the values that carry data towards an output, as against those that only serve as parameters. */
    private Set<String> dataNames(GraphProto graph, List<ValueInfoProto> open) {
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
                operands.limit(
                                Operators.takesLayersAnywhere(OnnxNode.typeOf(node))
                                                || Thresholds.isCustomNeuron(node, options)
                                        ? Long.MAX_VALUE
                                        : 1)
                        .forEach(data::add);
            }
        }
        // A bias is added like data, but has no batch axis. A number for each sample is first given another axis.
        Set<String> reshaped = graph.getNodeList().stream()
                .filter(node -> Thresholds.is(node, Thresholds.RESHAPES) && node.getInputCount() > 0)
                .map(node -> node.getInput(0))
                .collect(Collectors.toSet());
        long batch = open.stream()
                .map(GraphInputs::dimensionsOf)
                .filter(axes -> axes.size() > 1)
                .mapToLong(axes -> axes.get(0).getDimValue())
                .findFirst()
                .orElse(1);
        if (open.stream()
                .anyMatch(input ->
                        data.contains(input.getName()) && dimensionsOf(input).size() > 1)) {
            open.stream()
                    .filter(input -> dimensionsOf(input).size() < 2)
                    .filter(input -> dimensionsOf(input).isEmpty()
                            || !reshaped.contains(input.getName())
                            || dimensionsOf(input).get(0).getDimValue() != batch)
                    .map(ValueInfoProto::getName)
                    .forEach(data::remove);
        }
        return data;
    }

    private static List<Dimension> dimensionsOf(ValueInfoProto input) {
        return input.getType().getTensorType().getShape().getDimList();
    }

    private List<Integer> shapeOf(Port input, ValueInfoProto declared, OptionalInt timeAxis) {
        if (!declared.getType().getTensorType().hasShape()) {
            throw input.fault("it is no tensor of a stated shape. Export the model with a sample of its input.");
        }
        List<Dimension> dimensions = dimensionsOf(declared);
        List<Integer> shape = new ArrayList<>();
        for (Dimension dimension : dimensions) {
            boolean mayBeOpen = shape.isEmpty()
                    || timeAxis.equals(OptionalInt.of(shape.size()))
                    || (shape.size() == 1 && timeAxis.equals(OptionalInt.of(0)));
            if (dimension.getDimValue() < 1 && (!mayBeOpen || (dimensions.size() == 1 && data.size() == 1))) {
                throw input.fault(
                        "the size of its axis " + shape.size() + " is "
                                + (dimension.hasDimParam()
                                        ? "the symbol " + Faults.quote(dimension.getDimParam())
                                        : "not given")
                                + ", and only the batch may be open. If it is time, add 'timeAxis: " + shape.size()
                                + "' in a descriptor. If not, export the model with a fixed size, as without 'dynamic_axes' in PyTorch.");
            }
            shape.add(Shapes.extent(Math.max(1, dimension.getDimValue())));
        }
        return shape;
    }
}

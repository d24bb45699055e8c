package io.github.snnmap.input.model.onnx;

import ai.onnx.proto.OnnxMl.AttributeProto;
import ai.onnx.proto.OnnxMl.NodeProto;
import io.github.snnmap.input.model.graph.Model;
import io.github.snnmap.input.model.graph.Site;
import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.file.Spelling;
import io.github.snnmap.layers.Layer;
import io.github.snnmap.layers.geometry.Shapes;
import io.github.snnmap.layers.geometry.Slide;
import io.github.snnmap.text.UserException;
import io.github.snnmap.text.Words;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One node of an ONNX graph, with checked access to its operands and attributes. */
final class Operation implements Site {
    private static final String EXPORT_AGAIN = " Export the model again.";

    final Scope scope;
    final Model model;
    private final Path file;
    private final NodeProto node;
    private final int number;

    Operation(Path file, NodeProto node, int number, Scope scope) {
        this.file = file;
        this.node = node;
        this.number = number;
        this.scope = scope;
        model = scope.model;
    }

    /** The operator's name. Those of ONNX Runtime's own domain count as standard; others are led by their domain. */
    static String typeOf(NodeProto node) {
        return Set.of("", "ai.onnx", "com.microsoft").contains(node.getDomain())
                ? node.getOpType()
                : node.getDomain() + "." + node.getOpType();
    }

    String type() {
        return typeOf(node);
    }

    @Override
    public String name() {
        return Stream.concat(Stream.of(node.getName()), node.getOutputList().stream())
                .filter(name -> !Spelling.name(name).isEmpty())
                .findFirst()
                .orElse(node.getOpType());
    }

    @Override
    public UserException fault(String message) {
        return Faults.in(
                file,
                "at node " + number + ", " + Faults.quote(type()) + " named " + Faults.quote(name()) + ": " + message);
    }

    UserException unsupported(String what) {
        return fault(what + " cannot be expressed as neurons and synapses. Remove it from the model, or replace it by"
                + " convolutions, dense layers, pooling, sums and activations.");
    }

    int inputCount() {
        return node.getInputCount();
    }

    int outputCount() {
        return node.getOutputCount();
    }

    boolean hasInput(int position) {
        return position < node.getInputCount() && !node.getInput(position).isEmpty();
    }

    boolean isLayer(int position) {
        return hasInput(position) && scope.layer(node.getInput(position)).isPresent();
    }

    /** The operands that depend on the model's input. */
    List<Layer> layers() {
        return node.getInputList().stream()
                .flatMap(name -> scope.layer(name).stream())
                .toList();
    }

    Layer layer(int position) {
        return scope.layer(inputName(position))
                .orElseThrow(() -> unsupported("a constant as its operand " + (position + 1)));
    }

    Tensor constant(int position) {
        return scope.constant(inputName(position), this)
                .orElseThrow(() -> unsupported("its operand " + (position + 1) + " depends on the model's input, as in"
                        + " attention, and that"));
    }

    /** The shape of an operand of either kind, with the batch that the model was exported for. */
    List<Integer> fullShape(int position) {
        if (!isLayer(position)) {
            return constant(position).shape();
        }
        List<Integer> shape = layer(position).shape();
        return shape.isEmpty() ? shape : Shapes.with(shape, 0, Shapes.extent((long) shape.get(0) * scope.batch()));
    }

    /** The share of one sample in a shape that includes the batch. */
    List<Integer> perSample(List<Integer> fullShape) {
        if (scope.batch() == 1) {
            return fullShape;
        }
        if (fullShape.isEmpty() || fullShape.get(0) % scope.batch() != 0) {
            throw mixesSamples();
        }
        return Shapes.with(fullShape, 0, fullShape.get(0) / scope.batch());
    }

    /** Refuses a change to these axes of a layer if the first, which holds a batch of several, is among them. */
    void requireBatchKept(Collection<Integer> changedAxes) {
        if (scope.batch() > 1 && changedAxes.contains(0)) {
            throw mixesSamples();
        }
    }

    private UserException mixesSamples() {
        return fault("it moves or mixes the first axis of the input, whose " + scope.batch()
                + " entries were taken for a batch. Export the model with a batch axis of 1 in front.");
    }

    private String inputName(int position) {
        if (!hasInput(position)) {
            throw fault("it lacks its operand " + (position + 1) + "." + EXPORT_AGAIN);
        }
        return node.getInput(position);
    }

    void give(Layer result) {
        give(0, result);
    }

    void give(int position, Layer result) {
        if (position < outputCount()) {
            scope.put(node.getOutput(position), result);
        }
    }

    void give(Tensor result) {
        give(0, result);
    }

    void give(int position, Tensor result) {
        if (position < outputCount()) {
            scope.put(node.getOutput(position), result);
        }
    }

    Optional<AttributeProto> attribute(String name) {
        return node.getAttributeList().stream()
                .filter(given -> given.getName().equals(name))
                .findFirst();
    }

    int integer(String name, int otherwise) {
        return attribute(name).map(given -> Shapes.extent(given.getI())).orElse(otherwise);
    }

    double real(String name, double otherwise) {
        return attribute(name).map(given -> (double) given.getF()).orElse(otherwise);
    }

    String text(String name, String otherwise) {
        return attribute(name).map(given -> given.getS().toStringUtf8()).orElse(otherwise);
    }

    /** An attribute's numbers; none if it is absent. */
    List<Integer> integers(String name) {
        return attribute(name)
                .map(given -> given.getIntsList().stream().map(Shapes::extent).toList())
                .orElse(List.of());
    }

    /** Numbers that old opsets give as an attribute and new ones as an operand; none if they are absent. */
    List<Integer> integers(String name, int position) {
        return hasInput(position)
                ? numbers(position).stream().map(Double::intValue).toList()
                : integers(name);
    }

    /** The values of a small constant operand. */
    List<Double> numbers(int position) {
        Tensor tensor = constant(position);
        if (tensor.isAbsent() || tensor.size() > Slide.MAX_SETTING) {
            throw fault("its operand " + (position + 1) + " must be a few numbers that the file holds."
                    + " Export the model with its constants, and keep any file of weights beside it.");
        }
        return IntStream.range(0, tensor.size()).mapToObj(tensor::get).toList();
    }

    /** An attribute with a number for each of {@code count} axes or sides. */
    List<Integer> settings(String name, int count, int least, int otherwise) {
        List<Integer> values = integers(name).isEmpty() ? Collections.nCopies(count, otherwise) : integers(name);
        if (values.size() != count || values.stream().anyMatch(value -> value < least || value > Slide.MAX_SETTING)) {
            throw fault("'" + name + "' is " + values + ". Expected " + Words.count(count, "number") + " from " + least
                    + " to " + Words.count(Slide.MAX_SETTING) + "." + EXPORT_AGAIN);
        }
        return values;
    }

    /** An axis, which may count from the end, as one that counts from the front. */
    int axis(int given, int rank) {
        if (given < -rank || given >= rank) {
            throw fault("it names axis " + given + " of values that have " + rank + "." + EXPORT_AGAIN);
        }
        return given < 0 ? given + rank : given;
    }

    List<Integer> axes(List<Integer> given, int rank) {
        List<Integer> axes = given.stream().map(axis -> axis(axis, rank)).toList();
        require(Set.copyOf(axes).size() == axes.size(), "it names an axis twice");
        return axes;
    }

    void require(boolean condition, String otherwise) {
        if (!condition) {
            throw fault(otherwise + "." + EXPORT_AGAIN);
        }
    }
}

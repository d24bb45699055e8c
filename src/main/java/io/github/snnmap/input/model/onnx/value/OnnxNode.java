package io.github.snnmap.input.model.onnx.value;

import ai.onnx.proto.OnnxMl.NodeProto;
import io.github.snnmap.input.model.graph.Model;
import io.github.snnmap.input.model.graph.ModelOptions;
import io.github.snnmap.input.model.graph.Rearranging;
import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.file.Spelling;
import io.github.snnmap.layers.Layer;
import io.github.snnmap.layers.geometry.Shapes;
import io.github.snnmap.layers.geometry.Slide;
import io.github.snnmap.text.UserException;
import io.github.snnmap.text.Words;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One node of an ONNX graph, with checked access to its operands and results. */
public final class OnnxNode extends NodeAttributes {

    private static final Set<String> STANDARD_DOMAINS = Set.of("", "ai.onnx", "com.microsoft");
    private static final Set<String> QONNX_DOMAINS =
            Set.of("qonnx.custom_op.general", "finn.custom_op.general", "onnx.brevitas", "finn");

    public final Scope scope;
    public final Model model;
    private final int number;
    /** The positions of the operands that depend on the model's input. */
    private final List<Integer> variables;

    private final Optional<Integer> timed;
    private final Past past;
    private boolean placedSteps;

    public OnnxNode(NodeProto node, int number, Scope scope) {
        super(node);
        this.number = number;
        this.scope = scope;
        model = scope.model;
        variables = IntStream.range(0, node.getInputCount())
                .filter(this::isLayer)
                .boxed()
                .toList();
        timed = variables.stream()
                .filter(position -> scope.steps.containsKey(node.getInput(position)))
                .findFirst();
        past = node.getInputList().stream()
                .map(name -> scope.pasts.getOrDefault(name, Past.NONE))
                .reduce(Past.NONE, Past::and);
    }

    /** The operator's name. Those of ONNX Runtime's own domain count as standard; others are led by their domain. */
    public static String typeOf(NodeProto node) {
        if (QONNX_DOMAINS.contains(node.getDomain())) {
            return "qonnx." + node.getOpType();
        }
        return isCustom(node) ? node.getDomain() + "." + node.getOpType() : node.getOpType();
    }

    public static boolean isCustom(NodeProto node) {
        return !STANDARD_DOMAINS.contains(node.getDomain());
    }

    @Override
    public String type() {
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
        return scope.fault(
                "at node " + number + ", " + Faults.quote(type()) + " named " + Faults.quote(name()) + ": " + message);
    }

    public UserException unsupported(String what) {
        if (node.getDomain().endsWith(".channels_last")) {
            return fault(
                    "it is QONNX's channels-last form, which cannot be read. Use the model from before that conversion.");
        }
        return fault(what + " cannot be expressed as neurons and synapses. Remove it from the model, or replace it by"
                + " convolutions, dense layers, pooling, sums and activations."
                + (isCustom(node) ? ModelOptions.howToDeclare(node.getOpType()) : ""));
    }

    public int inputCount() {
        return node.getInputCount();
    }

    public int outputCount() {
        return node.getOutputCount();
    }

    public boolean hasInput(int position) {
        return position < node.getInputCount() && !node.getInput(position).isEmpty();
    }

    public boolean isLayer(int position) {
        return hasInput(position) && scope.isVariable(node.getInput(position));
    }

    public List<Integer> variables() {
        return variables;
    }

    /** The shape, for one sample and step, of an operand that depends on the model's input. */
    public List<Integer> shape(int position) {
        return scope.shape(inputName(position));
    }

    public Mix mix(int position) {
        return scope.mix(inputName(position), this);
    }

    /** The {@link Flow#identityOf identity} of an operand that is a constant or left out. */
    public int identityOf(int position) {
        return scope.flow.identityOf(node.getInput(position));
    }

    public boolean isResultOf(int position, Set<String> types) {
        return scope.flow
                .producerOf(inputName(position))
                .filter(producer -> types.contains(typeOf(producer)))
                .isPresent();
    }

    /** The axis of time, if an operand has one. */
    public Optional<Steps> steps() {
        return timed.map(position -> scope.steps.get(node.getInput(position)));
    }

    public Past past() {
        return past;
    }

    /** Says where a result has its steps of time; with a count of 1, it has none. */
    public void noteSteps(int position, int axis, int count) {
        placedSteps = true;
        if (count > 1 && position < outputCount()) {
            scope.steps.put(node.getOutput(position), new Steps(axis, count));
        }
    }

    public void notePast(int position, Past more) {
        if (position < outputCount()) {
            scope.pasts.put(node.getOutput(position), more);
        }
    }

    /** After the translation: the results inherit what the operands depend on and, unless noted, their axis of time. */
    public void passOnTime() {
        for (String result : node.getOutputList()) {
            if (scope.isVariable(result)) {
                scope.pasts.merge(result, past, Past::and);
                if (timed.isPresent() && !placedSteps) {
                    Steps steps = steps().orElseThrow();
                    int axis = steps.axis()
                            + Math.max(
                                    0,
                                    scope.shape(result).size()
                                            - shape(timed.get()).size());
                    if (axis >= scope.shape(result).size()) {
                        throw steps.mixedBy(this);
                    }
                    scope.steps.put(result, new Steps(axis, steps.count()));
                }
            }
        }
    }

    /** The operands that depend on the model's input. */
    public List<Layer> layers() {
        return node.getInputList().stream()
                .flatMap(name -> scope.layer(name).stream())
                .toList();
    }

    public Layer layer(int position) {
        return scope.layer(inputName(position))
                .orElseThrow(() -> unsupported("a constant as its operand " + (position + 1)));
    }

    public Tensor constant(int position) {
        return scope.constant(inputName(position), this)
                .orElseThrow(() -> unsupported("its operand " + (position + 1) + " depends on the model's input, as in"
                        + " attention, and that"));
    }

    /** The shape of an operand of either kind, with the batch that the model was exported for. */
    public List<Integer> fullShape(int position) {
        if (!isLayer(position)) {
            return constant(position).shape();
        }
        List<Integer> shape = shape(position);
        Steps steps = scope.steps.get(inputName(position));
        List<Integer> all = steps == null ? shape : steps.inFull(shape);
        return all.isEmpty() ? all : Shapes.with(all, 0, Shapes.extent((long) all.get(0) * scope.batch()));
    }

    /** The share of one sample in a shape that includes the batch. */
    public List<Integer> perSample(List<Integer> fullShape) {
        if (scope.batch() == 1) {
            return fullShape;
        }
        if (fullShape.isEmpty() || fullShape.get(0) % scope.batch() != 0) {
            throw mixesSamples();
        }
        return Shapes.with(fullShape, 0, fullShape.get(0) / scope.batch());
    }

    /** Refuses a change to these axes of a layer if one of them holds a batch of several, or steps of time. */
    public void requireBatchKept(Collection<Integer> changedAxes) {
        if (scope.batch() > 1 && changedAxes.contains(0)) {
            throw mixesSamples();
        }
        steps().filter(steps -> changedAxes.contains(steps.axis())).ifPresent(steps -> {
            throw steps.mixedBy(this);
        });
    }

    public UserException mixesSamples() {
        return fault(
                "it moves or mixes the first axis of the input, whose " + scope.batch()
                        + " entries were taken for a batch. If they are one, export the model with a batch axis of 1 in front."
                        + " If they are steps of time, export it with a batch of 1 behind them, and add 'timeAxis: 0' in a descriptor.");
    }

    private String inputName(int position) {
        if (!hasInput(position)) {
            throw fault("it lacks its operand " + (position + 1) + "." + EXPORT_AGAIN);
        }
        return node.getInput(position);
    }

    public void give(Layer result) {
        give(0, result);
    }

    public void give(int position, Layer result) {
        if (position < outputCount()) {
            scope.put(node.getOutput(position), result);
        }
    }

    public void give(int position, Mix result) {
        requireFewAxes(result.shape().size());
        if (position < outputCount()) {
            scope.put(node.getOutput(position), result);
        }
    }

    /** Gives the first operand's values in another shape of the same size. */
    public void giveReshaped(int position, List<Integer> shape) {
        if (scope.foldsTime()) {
            give(position, mix(0).reshaped(Rearranging.completed(this, shape(0), shape)));
        } else {
            give(position, model.at(this).reshape(layer(0), shape));
        }
    }

    public void give(Tensor result) {
        give(0, result);
    }

    public void give(int position, Tensor result) {
        requireFewAxes(result.shape().size());
        if (position < outputCount()) {
            scope.put(node.getOutput(position), result);
        }
    }

    private void requireFewAxes(int rank) {
        if (rank > Tensor.MAX_RANK) {
            throw fault("it makes or names " + Words.count(rank) + " axes, and a tensor has at most " + Tensor.MAX_RANK
                    + "." + EXPORT_AGAIN);
        }
    }

    /** As {@link #anyIntegers}, for those of which each axis has one or two. */
    public List<Integer> integers(String name, int position) {
        List<Integer> numbers = anyIntegers(name, position);
        if (numbers.size() > 2 * Tensor.MAX_RANK) {
            requireFewAxes(numbers.size());
        }
        return numbers;
    }

    /** Numbers that old opsets give as an attribute and new ones as an operand; none if they are absent. */
    public List<Integer> anyIntegers(String name, int position) {
        return hasInput(position)
                ? numbers(position).stream().map(Double::intValue).toList()
                : integers(name);
    }

    /** The values of a small constant operand. */
    public List<Double> numbers(int position) {
        Tensor tensor = constant(position);
        if (tensor.isAbsent() || tensor.size() > Slide.MAX_SETTING) {
            throw fault("its operand " + (position + 1) + " must be a few numbers that the file holds."
                    + " Export the model with its constants, and keep any file of weights beside it.");
        }
        return IntStream.range(0, tensor.size()).mapToObj(tensor::get).toList();
    }
}

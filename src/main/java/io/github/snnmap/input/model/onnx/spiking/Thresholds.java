package io.github.snnmap.input.model.onnx.spiking;

import ai.onnx.proto.OnnxMl.NodeProto;
import io.github.snnmap.input.model.graph.ModelOptions;
import io.github.snnmap.input.model.onnx.operator.Operators;
import io.github.snnmap.input.model.onnx.value.Flow;
import io.github.snnmap.input.model.onnx.value.OnnxNode;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Finds the nodes of a graph at which neurons fire. ONNX has no operator for that, so their surroundings tell. */
public final class Thresholds {
    static final Set<String> COMPARISONS = Operators.words("Greater GreaterOrEqual Less LessOrEqual");
    static final Set<String> ROUNDINGS = Operators.words("Floor Ceil Round");
    public static final Set<String> RESHAPES = Operators.words("Reshape Flatten Squeeze Unsqueeze");
    static final Set<String> LINEAR =
            Operators.words("Add Sub Sum Mean Mul Div Neg Not Cast CastLike Identity Dropout BatchNormalization");
    static final Set<String> GATES = Operators.words("Where And Or Max Min");

    private final Flow flow;
    private final ModelOptions options;
    /** The nodes at which neurons fire, by the name of their first result. */
    private final Set<String> firing = new HashSet<>();

    public Thresholds(Flow flow, ModelOptions options) {
        this.flow = flow;
        this.options = options;
        for (NodeProto node : flow.graph.getNodeList()) {
            if (node.getOutputCount() > 0
                    && !flow.variablesOf(node).isEmpty()
                    && (is(node, COMPARISONS) || isCustomNeuron(node) || (bends(node) && resetsItsOperand(node)))) {
                firing.add(node.getOutput(0));
            }
        }
    }

    public static boolean is(NodeProto node, Set<String> types) {
        return types.contains(OnnxNode.typeOf(node));
    }

    public boolean exist() {
        return !firing.isEmpty();
    }

    boolean hasCustomNeurons() {
        return flow.graph.getNodeList().stream().anyMatch(node -> fires(node) && isCustomNeuron(node));
    }

    public boolean fires(NodeProto node) {
        return node.getOutputCount() > 0 && firing.contains(node.getOutput(0));
    }

    public boolean isCustomNeuron(NodeProto node) {
        return isCustomNeuron(node, options);
    }

    /** Of the standard operators, only If has a neuron model's name. */
    public static boolean isCustomNeuron(NodeProto node, ModelOptions options) {
        return options.neurons().contains(node.getOpType())
                || (options.isNeuron(node.getOpType()) && !OnnxNode.typeOf(node).equals("If"));
    }

    /** Whether a node is elementwise, or only reshapes. */
    boolean actsInPlace(NodeProto node) {
        return is(node, LINEAR) || is(node, GATES) || is(node, RESHAPES) || bends(node) || fires(node);
    }

    private static boolean bends(NodeProto node) {
        return is(node, Operators.ACTIVATIONS) || is(node, ROUNDINGS);
    }

    /** A rounding or an activation is a neuron's threshold if its result is taken off the values that it came from. */
    private boolean resetsItsOperand(NodeProto node) {
        String membrane = before(flow.variablesOf(node).get(0), step -> is(step, LINEAR) || bends(step));
        for (String spikes :
                flow.following(node.getOutput(0), step -> isUnary(step) && is(step, LINEAR), Flow.NEARBY)) {
            if (flow.consumersOf(spikes).stream()
                    .limit(Flow.NEARBY)
                    .anyMatch(user -> user.getOpType().equals("Sub")
                            && user.getInputList().indexOf(spikes) == 1
                            && carries(user.getInput(0), membrane))) {
                return true;
            }
        }
        return false;
    }

    /** Whether a value is the membrane, or that after its leak and the next input. */
    private boolean carries(String value, String membrane) {
        Predicate<NodeProto> scales = step -> is(step, LINEAR);
        String sum = before(value, scales);
        return sum.equals(membrane)
                || flow.producerOf(sum).filter(node -> node.getOpType().equals("Add")).stream()
                        .flatMap(node -> flow.variablesOf(node).stream().limit(2))
                        .anyMatch(term -> before(term, scales).equals(membrane));
    }

    private String before(String value, Predicate<NodeProto> passes) {
        String earliest = value;
        for (int step = 0; step < Flow.NEARBY; step++) {
            Optional<NodeProto> producer =
                    flow.producerOf(earliest).filter(passes).filter(this::isUnary);
            if (producer.isEmpty()) {
                break;
            }
            earliest = flow.variablesOf(producer.get()).get(0);
        }
        return earliest;
    }

    /** Whether a threshold's spikes go anywhere but into the equations of a membrane. */
    boolean isHeard(NodeProto threshold) {
        return flow.following(threshold.getOutput(0), step -> isUnary(step) && is(step, LINEAR), Flow.NEARBY).stream()
                .anyMatch(spikes -> flow.isOutput(spikes)
                        || flow.consumersOf(spikes).stream()
                                .limit(Flow.NEARBY)
                                .anyMatch(user -> is(user, RESHAPES) || !actsInPlace(user)));
    }

    boolean isUnary(NodeProto node) {
        return node.getInputCount() <= Flow.NEARBY && flow.variablesOf(node).size() == 1;
    }

    /**
     * What first takes a threshold's spikes: some weights, or a place in a concatenation. It is the same in each step of
     * a loop, and differs between two populations on one current.
     */
    Optional<Object> listenerOf(NodeProto threshold) {
        Predicate<NodeProto> passes = step -> isUnary(step)
                && !is(step, Operators.WEIGHTED)
                && !Set.of("Unsqueeze", "Concat").contains(step.getOpType());
        for (String spikes : flow.following(threshold.getOutput(0), passes, Flow.NEARBY)) {
            for (NodeProto user : flow.consumersOf(spikes)) {
                if (is(user, Operators.WEIGHTED)) {
                    return Optional.of(user.getInputList().stream()
                            .filter(operand -> !flow.isVariable(operand))
                            .map(flow::identityOf)
                            .toList());
                }
                if (user.getOpType().equals("Concat")
                        && user.getAttributeList().stream().anyMatch(axis -> axis.getI() != 0)) {
                    return Optional.of(user.getInputList().indexOf(spikes));
                }
            }
        }
        return Optional.empty();
    }
}

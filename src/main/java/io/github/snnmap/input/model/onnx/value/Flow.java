package io.github.snnmap.input.model.onnx.value;

import ai.onnx.proto.OnnxMl.GraphProto;
import ai.onnx.proto.OnnxMl.NodeProto;
import ai.onnx.proto.OnnxMl.TensorProto;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Which nodes of a graph use which values, and which constants are the same. It knows names, and no shapes. */
public final class Flow {
    /** Bounds each search around a node: the operators of one neuron's equations lie within this many of each other. */
    public static final int NEARBY = 24;

    /** Constants up to this size are sizes, indices and scales, which tracing repeats under new names. */
    private static final int SMALL_BYTES = 256;

    public final GraphProto graph;
    private final Map<String, NodeProto> producers = new HashMap<>();
    private final Map<String, List<NodeProto>> consumers = new HashMap<>();
    private final Set<String> variables = new HashSet<>();
    private final Set<String> outputs = new HashSet<>();
    private final Set<String> oblong = new HashSet<>();
    private final Map<String, Integer> identities = new HashMap<>();
    private final Map<Object, Integer> numbers = new HashMap<>();

    /** {@code data} are the inputs that are no weights. */
    public Flow(GraphProto graph, Collection<String> data) {
        this.graph = graph;
        variables.addAll(data);
        graph.getOutputList().forEach(output -> outputs.add(output.getName()));
        for (TensorProto stored : graph.getInitializerList()) {
            if (stored.getDimsCount() < 2 && stored.getSerializedSize() <= SMALL_BYTES) {
                identities.put(
                        stored.getName(),
                        numberOf(stored.toBuilder().clearName().build()));
            }
        }
        graph.getInitializerList().stream()
                .filter(stored -> stored.getDimsCount() > 1 && stored.getDims(0) != stored.getDims(1))
                .forEach(stored -> oblong.add(stored.getName()));
        graph.getNodeList().forEach(this::add);
    }

    private void add(NodeProto node) {
        String type = OnnxNode.typeOf(node);
        List<String> operands = variablesOf(node);
        node.getOutputList().forEach(output -> producers.putIfAbsent(output, node));
        if (!operands.isEmpty() && !type.equals("Shape") && !type.equals("Size")) {
            operands.forEach(operand ->
                    consumers.computeIfAbsent(operand, key -> new ArrayList<>()).add(node));
            node.getOutputList().stream().filter(output -> !output.isEmpty()).forEach(variables::add);
        } else if (type.equals("Identity") && node.getInputCount() == 1 && node.getOutputCount() == 1) {
            identities.put(node.getOutput(0), identityOf(node.getInput(0)));
        } else if (node.getOutputCount() == 1 && !type.equals("ConstantOfShape")) {
            List<Integer> sources =
                    node.getInputList().stream().map(this::identityOf).toList();
            identities.put(node.getOutput(0), numberOf(List.of(type, node.getAttributeList(), sources)));
        }
    }

    private int numberOf(Object key) {
        return numbers.computeIfAbsent(key, unknown -> numbers.size());
    }

    /** The same number for constants that are made in the same way from the same stored tensors. */
    public int identityOf(String constant) {
        return identities.computeIfAbsent(constant, this::numberOf);
    }

    /** Whether a constant is stored, and its first two axes differ in size. */
    public boolean isOblong(String name) {
        return oblong.contains(name);
    }

    public boolean isVariable(String name) {
        return variables.contains(name);
    }

    public boolean isOutput(String name) {
        return outputs.contains(name);
    }

    /** The distinct operands that depend on the values of the model's input. */
    public List<String> variablesOf(NodeProto node) {
        return node.getInputList().stream()
                .filter(variables::contains)
                .distinct()
                .toList();
    }

    public Optional<NodeProto> producerOf(String name) {
        return Optional.ofNullable(producers.get(name));
    }

    /** The nodes that use a variable's values, and not only its shape. */
    public List<NodeProto> consumersOf(String name) {
        return consumers.getOrDefault(name, List.of());
    }

    /** A value, and up to {@code most} that follow from it through nodes that pass a test, nearest first. */
    public Set<String> following(String start, Predicate<NodeProto> passes, int most) {
        Set<String> found = new LinkedHashSet<>(List.of(start));
        Deque<String> open = new ArrayDeque<>(found);
        while (!open.isEmpty() && found.size() <= most) {
            consumersOf(open.poll()).stream()
                    .limit(most)
                    .filter(passes)
                    .flatMap(node -> node.getOutputList().stream().limit(most))
                    .filter(found::add)
                    .forEach(open::add);
        }
        return found;
    }
}

package io.github.snnmap.input.model.onnx.spiking;

import ai.onnx.proto.OnnxMl.NodeProto;
import io.github.snnmap.input.model.onnx.operator.Operators;
import io.github.snnmap.input.model.onnx.value.Flow;
import io.github.snnmap.input.model.onnx.value.TensorReader;
import io.github.snnmap.run.Rng;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What each value of a graph is made of place by place: drives and spikes. It knows names only, so that it can be asked before any
 * reading is chosen.
 */
final class Ingredients {
    /** The oldest ingredients beyond this many are forgotten. Two steps of a neuron have far fewer. */
    private static final int MOST_KEPT = 48;

    private final Flow flow;
    private final Thresholds thresholds;
    private final Map<String, Recipe> values = new HashMap<>();
    private final Map<Object, Integer> kinds = new HashMap<>();

    private final List<Ingredient> spikes = new ArrayList<>();

    /** The result of a threshold; or a drive, which is an input or the result of an operator that does not act in place. */
    static final class Ingredient {
        final String name;

        /** The same for those that are made in the same way from the model's inputs, whichever of their frames. */
        final int kind;

        /** For spikes, what was held against the threshold. */
        final @Nullable Recipe membrane;

        /** The spikes that it comes of, its own too, as bits that wrap round. */
        final long earlierSpikes;

        final long bit;

        private Ingredient(String name, int kind, @Nullable Recipe membrane, long earlierSpikes, long bit) {
            this.name = name;
            this.kind = kind;
            this.membrane = membrane;
            this.earlierSpikes = earlierSpikes | bit;
            this.bit = bit;
        }
    }

    /**
     * How an ingredient enters a value.
     *
     * @param factor with an arbitrary number for each constant and function, so that only true opposites cancel
     * @param switched for spikes, whether they switch a drive on and off; for a drive, whether it is so switched, or bent
     */
    record Portion(double factor, double paths, boolean switched) {
        /** Whether a drive is scaled, and nothing else. */
        boolean leaks() {
            return !switched && factor != Math.rint(factor);
        }
    }

    /** What one value is made of. */
    record Recipe(Map<Ingredient, Portion> portions, long earlierSpikes) {
        Set<Integer> kinds() {
            return portions.keySet().stream().map(source -> source.kind).collect(Collectors.toSet());
        }

        Set<Ingredient> drives() {
            return portions.keySet().stream()
                    .filter(source -> source.membrane == null)
                    .collect(Collectors.toSet());
        }

        boolean isSpikes() {
            return !portions.isEmpty() && drives().isEmpty();
        }
    }

    Ingredients(Flow flow, Thresholds thresholds, List<String> inputs) {
        this.flow = flow;
        this.thresholds = thresholds;
        inputs.forEach(input -> putDrive(input, kindOf(input), 0));
        flow.graph.getNodeList().forEach(this::add);
    }

    /** In the order of their nodes. */
    List<Ingredient> spikes() {
        return spikes;
    }

    Optional<Recipe> of(String name) {
        return Optional.ofNullable(values.get(name));
    }

    private void add(NodeProto node) {
        List<Recipe> operands = node.getInputList().stream()
                .limit(Flow.NEARBY)
                .flatMap(name -> of(name).stream())
                .toList();
        if (operands.isEmpty() || node.getOutputCount() == 0 || !flow.isVariable(node.getOutput(0))) {
            return;
        }
        long earlier = operands.stream().mapToLong(Recipe::earlierSpikes).reduce(0, (a, b) -> a | b);

        if (!thresholds.actsInPlace(node)) {
            node.getOutputList().forEach(name -> putDrive(name, kindOfResult(node, operands), earlier));
            return;
        }
        Recipe value = new Recipe(portions(node, operands), earlier);
        if ((thresholds.fires(node) || rounds(node)) && !value.isSpikes()) {
            Ingredient fired =
                    new Ingredient(node.getOutput(0), kindOf(value.kinds()), value, earlier, 1L << spikes.size());
            spikes.add(fired);
            value = new Recipe(Map.of(fired, new Portion(1, 1, false)), fired.earlierSpikes);
        }
        values.put(node.getOutput(0), value);
    }

    /** Neurons that fire several times in a step round their membrane down, perhaps by a cast. */
    private static boolean rounds(NodeProto node) {
        return Thresholds.is(node, Thresholds.ROUNDINGS)
                || (node.getOpType().equals("Cast")
                        && node.getAttributeList().stream()
                                .anyMatch(to -> to.getName().equals("to") && TensorReader.isIntegral((int) to.getI())));
    }

    private int kindOfResult(NodeProto node, List<Recipe> operands) {
        return kindOf(List.of(
                node.getOpType(),
                Thresholds.is(node, Operators.WEIGHTED) ? constantsOf(node) : List.of(),
                operands.stream().map(Recipe::kinds).toList()));
    }

    private int kindOf(Object making) {
        return kinds.computeIfAbsent(making, unknown -> kinds.size());
    }

    private List<Integer> constantsOf(NodeProto node) {
        return node.getInputList().stream()
                .limit(Flow.NEARBY)
                .filter(name -> !flow.isVariable(name))
                .map(flow::identityOf)
                .toList();
    }

    private void putDrive(String name, int kind, long earlier) {
        Ingredient drive = new Ingredient(name, kind, null, earlier, 0);

        values.put(name, new Recipe(Map.of(drive, new Portion(1, 1, false)), earlier));
    }

    private Map<Ingredient, Portion> portions(NodeProto node, List<Recipe> operands) {
        String type = node.getOpType();
        boolean sums = Set.of("Add", "Sub", "Sum", "Mean").contains(type);
        boolean keeps = sums
                || Thresholds.is(node, Thresholds.COMPARISONS)
                || Thresholds.is(node, Thresholds.RESHAPES)
                || Set.of("Cast", "CastLike", "Identity", "Dropout").contains(type);
        double factor = keeps
                ? 1
                : Set.of("Neg", "Not").contains(type)
                        ? -1
                        : new Rng(List.of(type, constantsOf(node)).hashCode()).nextDouble() / 2 + 0.25;
        boolean linear = keeps || (operands.size() == 1 && Thresholds.is(node, Thresholds.LINEAR));
        boolean hasDrives = operands.stream().anyMatch(operand -> !operand.isSpikes());
        Map<Ingredient, Portion> all = new LinkedHashMap<>();
        for (int position = 0;
                position < Math.min(node.getInputCount(), type.equals("CastLike") ? 1 : Flow.NEARBY);
                position++) {
            Recipe operand = values.get(node.getInput(position));
            if (operand != null) {
                double scale = type.equals("Sub") && position == 1 ? -1 : factor;
                boolean switches = !linear && hasDrives;
                operand.portions()
                        .forEach((source, portion) -> all.merge(
                                source,
                                new Portion(
                                        scale * portion.factor(),
                                        portion.paths(),
                                        portion.switched()
                                                || (switches && (operand.isSpikes() || source.membrane == null))),
                                (a, b) -> new Portion(
                                        a.factor() + b.factor(),
                                        sums ? a.paths() + b.paths() : Math.max(a.paths(), b.paths()),
                                        a.switched() || b.switched())));
            }
        }
        all.values().removeIf(portion -> Math.abs(portion.factor()) < 1e-12);
        all.keySet().stream()
                .limit(Math.max(0, all.size() - MOST_KEPT))
                .toList()
                .forEach(all::remove);
        return all;
    }
}

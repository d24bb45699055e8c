package io.github.snnmap.input.model.keras;

import com.fasterxml.jackson.databind.JsonNode;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The calls of the layers in a functional model, and which results each of them takes. */
final class Calls {
    /** What Keras 2 writes in place of a layer's name where an operand is a constant. */
    static final String CONSTANT = "_CONSTANT_VALUE";

    private final List<Call> calls = new ArrayList<>();
    private final List<Reference> outputs;

    /** A result of one call of a layer. */
    record Reference(String layer, int call, int output) {}

    record Call(KerasLayer layer, int number, JsonNode arguments, List<Reference> operands) {}

    /**
     * A layer has a call for each use. Versions differ in the number that they give the first call of a nested model,
     * so the calls take, in order, the numbers by which they are referred to.
     */
    Calls(Map<String, KerasLayer> layers, List<Reference> listedOutputs) {
        Map<String, TreeSet<Integer>> numbers = new HashMap<>();
        Consumer<Reference> count = used ->
                numbers.computeIfAbsent(used.layer(), key -> new TreeSet<>()).add(used.call());
        layers.values().forEach(layer -> referencesIn(usesOf(layer)).forEach(count));
        outputs = listedOutputs.stream()
                .map(output -> countsFromOne(
                                layers.get(output.layer()),
                                output,
                                numbers.getOrDefault(output.layer(), new TreeSet<>()))
                        ? new Reference(output.layer(), output.call() - 1, output.output())
                        : output)
                .toList();
        outputs.forEach(count);
        for (KerasLayer layer : layers.values()) {
            JsonNode uses = usesOf(layer);
            List<Integer> used = List.copyOf(numbers.getOrDefault(layer.ownName(), new TreeSet<>()));
            for (int i = 0; i < uses.size() && !layer.type().equals("InputLayer"); i++) {
                calls.add(new Call(
                        layer,
                        used.size() == uses.size() ? used.get(i) : i,
                        uses.path(i),
                        operandsOf(layer, uses.path(i))));
            }
        }
    }

    private static JsonNode usesOf(KerasLayer layer) {
        return layer.json().path("inbound_nodes");
    }

    /** Keras 3 counts a nested functional model's calls from 1 among the outputs, and from 0 among the operands. */
    private static boolean countsFromOne(
            @Nullable KerasLayer layer, Reference output, NavigableSet<Integer> asOperand) {
        return layer != null
                && layer.has("output_layers")
                && usesOf(layer).path(0).isObject()
                && output.call() > 0
                && (asOperand.isEmpty() || asOperand.last() < usesOf(layer).size());
    }

    /** A model with a list of inputs that is called with a map takes each by the name of its input. */
    private static List<Reference> operandsOf(KerasLayer layer, JsonNode use) {
        JsonNode map = use.isObject() ? use.path("args").path(0) : use;
        List<Reference> inputs =
                layer.setting("input_layers").isArray() ? referencesIn(layer.setting("input_layers")) : List.of();
        return !inputs.isEmpty() && inputs.stream().allMatch(input -> map.has(input.layer()))
                ? inputs.stream()
                        .flatMap(input -> referencesIn(map.path(input.layer())).stream())
                        .toList()
                : referencesIn(use);
    }

    List<Reference> outputs() {
        return outputs;
    }

    /**
     * The calls as repeated passes over the file's list would make them, each once its operands are there. That fixes
     * the numbers of the neurons.
     */
    List<Call> inOrder(Set<Reference> inputs) {
        Map<Reference, IntArrayList> waiting = new HashMap<>();
        int[] missing = new int[calls.size()];
        int[] passes = new int[calls.size()];
        PriorityQueue<Integer> ready = new PriorityQueue<>(
                Comparator.<Integer>comparingInt(place -> passes[place]).thenComparingInt(place -> place));
        for (int place = 0; place < calls.size(); place++) {
            for (Reference operand : calls.get(place).operands()) {
                if (!inputs.contains(operand)) {
                    missing[place]++;
                    waiting.computeIfAbsent(
                                    new Reference(operand.layer(), operand.call(), 0), key -> new IntArrayList())
                            .add(place);
                }
            }
            if (missing[place] == 0) {
                ready.add(place);
            }
        }
        List<Call> ordered = new ArrayList<>();
        while (!ready.isEmpty()) {
            int place = ready.poll();
            Call call = calls.get(place);
            ordered.add(call);
            IntArrayList users = waiting.remove(new Reference(call.layer().ownName(), call.number(), 0));
            for (int i = 0; users != null && i < users.size(); i++) {
                int user = users.getInt(i);
                passes[user] = Math.max(passes[user], passes[place] + (user < place ? 1 : 0));
                if (--missing[user] == 0) {
                    ready.add(user);
                }
            }
        }
        for (int place = 0; place < calls.size(); place++) {
            calls.get(place).layer().require(missing[place] == 0, "it takes values that no layer gives");
        }
        return ordered;
    }

    /** Keras 2 and 3 nest them differently, but both write [layer, call, output]. Maps count in the order of their keys. */
    static List<Reference> referencesIn(JsonNode json) {
        List<Reference> found = new ArrayList<>();
        if (isReference(json) && !json.path(0).asText().equals(CONSTANT)) {
            found.add(new Reference(
                    json.path(0).asText(), json.path(1).asInt(), json.path(2).asInt()));
        }
        Stream<JsonNode> children = json.isObject()
                ? json.propertyStream().sorted(Map.Entry.comparingByKey()).map(Map.Entry::getValue)
                : json.valueStream();
        children.forEach(child -> found.addAll(referencesIn(child)));
        return found;
    }

    private static boolean isReference(JsonNode json) {
        return json.path(0).isTextual() && json.path(1).isInt() && json.path(2).isInt();
    }
}

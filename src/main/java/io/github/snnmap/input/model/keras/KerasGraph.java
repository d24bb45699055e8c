package io.github.snnmap.input.model.keras;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.github.snnmap.input.model.graph.Model;
import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.layers.Layer;
import io.github.snnmap.layers.geometry.Shapes;
import io.github.snnmap.text.Words;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Walks a Sequential or functional model, and those nested in it, in the order in which values flow. */
final class KerasGraph {
    /** What Keras 2 writes in place of a layer's name where an operand is a constant. */
    static final String CONSTANT = "_CONSTANT_VALUE";

    private static final int MAX_DEPTH = 32;
    private static final int MAX_CALLS = 100_000;

    private final Model model;
    private final KerasLayers translator;
    private int calls;

    /** A result of one call of a layer. */
    private record Reference(String layer, int call, int output) {}

    private record Call(KerasLayer layer, int number, JsonNode arguments, List<Reference> operands) {}

    private KerasGraph(Model model, KerasWeights weights) {
        this.model = model;
        translator = new KerasLayers(model, weights);
    }

    static Model translate(KerasLayer root, KerasWeights weights) {
        Model model = new Model(root.file());
        new KerasGraph(model, weights).applyModel(root, List.of(), 0).forEach(model::output);
        return model;
    }

    /** The outermost model gets no operands, and makes its own inputs. */
    private List<Layer> applyModel(KerasLayer nested, List<Layer> operands, int depth) {
        return nested.type().equals("Sequential")
                ? sequential(nested, operands, depth)
                : functional(nested, operands, depth);
    }

    private List<Layer> apply(KerasLayer layer, List<Layer> operands, JsonNode arguments, int depth) {
        if (depth > MAX_DEPTH || ++calls > MAX_CALLS) {
            throw layer.fault("the model passes the limit of " + MAX_DEPTH + " levels or "
                    + Words.count(MAX_CALLS, "layer") + ". Flatten it.");
        }
        layer.require(!operands.isEmpty(), "nothing feeds it");
        return layer.isModel()
                ? applyModel(layer, operands, depth + 1)
                : List.of(translator.apply(layer, operands, arguments));
    }

    private List<Layer> sequential(KerasLayer sequence, List<Layer> operands, int depth) {
        List<Layer> values = operands.isEmpty() ? List.of(sequenceInput(sequence)) : operands;
        for (KerasLayer layer : sequence.layers()) {
            if (!isInput(layer)) {
                values = apply(layer, values, MissingNode.getInstance(), depth);
            }
        }
        return values;
    }

    private Layer sequenceInput(KerasLayer sequence) {
        KerasLayer first = sequence.layers().get(0);
        KerasLayer innermost = first;
        while (innermost.isModel()) {
            innermost = innermost.layers().get(0);
        }
        JsonNode shape = Stream.of(
                        declaredShape(innermost),
                        sequence.setting("build_input_shape"),
                        sequence.json().at("/build_config/input_shape"))
                .map(KerasLayer::untupled)
                .filter(JsonNode::isArray)
                .findFirst()
                .orElse(MissingNode.getInstance());
        return input(isInput(first) ? first : new KerasLayer(first.file(), "input", first.json()), shape);
    }

    private static JsonNode declaredShape(KerasLayer layer) {
        return KerasLayer.untupled(layer.setting(layer.has("batch_shape") ? "batch_shape" : "batch_input_shape"));
    }

    private Layer input(KerasLayer layer, JsonNode batchShape) {
        if (!batchShape.isArray()
                || batchShape.isEmpty()
                || !batchShape.valueStream().skip(1).allMatch(JsonNode::isInt)) {
            throw layer.fault("the shape of the input is "
                    + (batchShape.isMissingNode() ? "not given" : Faults.quote(batchShape.toString()))
                    + ", and only the batch may be open. Start the model with an Input of a fixed shape.");
        }
        return model.input(
                layer,
                Shapes.joined(
                        List.of(1),
                        batchShape.valueStream().skip(1).map(JsonNode::asInt).toList()));
    }

    private static boolean isInput(KerasLayer layer) {
        return layer.type().equals("InputLayer");
    }

    private List<Layer> functional(KerasLayer graph, List<Layer> operands, int depth) {
        Map<String, KerasLayer> layers = new LinkedHashMap<>();
        graph.layers().forEach(layer -> layer.require(layers.put(layer.ownName(), layer) == null, "its name is taken"));
        List<Reference> inputs = referencesIn(graph.setting("input_layers"));
        List<Reference> outputs = referencesIn(graph.setting("output_layers"));
        graph.require(
                !outputs.isEmpty() && (operands.isEmpty() || operands.size() == inputs.size()),
                "its inputs or outputs are incomplete");
        Map<Reference, Layer> values = new HashMap<>();
        for (int i = 0; i < inputs.size(); i++) {
            KerasLayer input = layers.get(inputs.get(i).layer());
            if (input == null || !isInput(input)) {
                throw graph.fault("the input " + Faults.quote(inputs.get(i).layer())
                        + " is no InputLayer. Save the model again.");
            }
            values.put(inputs.get(i), operands.isEmpty() ? input(input, declaredShape(input)) : operands.get(i));
        }
        List<Call> waiting = callsOf(layers.values(), outputs);
        while (!waiting.isEmpty()) {
            List<Call> later = new ArrayList<>();
            for (Call call : waiting) {
                if (!values.keySet().containsAll(call.operands())) {
                    later.add(call);
                    continue;
                }
                List<Layer> results =
                        apply(call.layer(), lookUp(graph, call.operands(), values), call.arguments(), depth);
                for (int i = 0; i < results.size(); i++) {
                    values.put(new Reference(call.layer().ownName(), call.number(), i), results.get(i));
                }
            }
            waiting.get(0).layer().require(later.size() < waiting.size(), "it takes values that no layer gives");
            waiting = later;
        }
        return lookUp(graph, outputs, values);
    }

    /**
     * A layer has a call for each use. Versions differ in the number that they give the first call of a nested model,
     * so the calls take, in order, the numbers by which they are referred to.
     */
    private static List<Call> callsOf(Collection<KerasLayer> layers, List<Reference> outputs) {
        Map<String, TreeSet<Integer>> numbers = new HashMap<>();
        Stream.concat(
                        outputs.stream(),
                        layers.stream()
                                .flatMap(layer -> referencesIn(layer.json().path("inbound_nodes")).stream()))
                .forEach(used -> numbers.computeIfAbsent(used.layer(), key -> new TreeSet<>())
                        .add(used.call()));
        List<Call> calls = new ArrayList<>();
        for (KerasLayer layer : layers) {
            JsonNode uses = layer.json().path("inbound_nodes");
            List<Integer> used = List.copyOf(numbers.getOrDefault(layer.ownName(), new TreeSet<>()));
            for (int i = 0; i < uses.size() && !isInput(layer); i++) {
                calls.add(new Call(
                        layer, used.size() == uses.size() ? used.get(i) : i, uses.path(i), referencesIn(uses.path(i))));
            }
        }
        return calls;
    }

    private static List<Layer> lookUp(KerasLayer graph, List<Reference> references, Map<Reference, Layer> values) {
        return references.stream()
                .map(reference -> Optional.ofNullable(values.get(reference))
                        .orElseThrow(() -> graph.fault("no layer gives the output " + Faults.quote(reference.layer())
                                + ". Save the model again.")))
                .toList();
    }

    /** Keras 2 and 3 nest them differently, but both write [layer, call, output]. Maps count in the order of their keys. */
    private static List<Reference> referencesIn(JsonNode json) {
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

package io.github.snnmap.input.model.keras;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.github.snnmap.input.model.graph.Model;
import io.github.snnmap.input.model.graph.ModelOptions;
import io.github.snnmap.input.model.keras.Calls.Call;
import io.github.snnmap.input.model.keras.Calls.Reference;
import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.layers.Layer;
import io.github.snnmap.text.Words;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Walks a Sequential or functional model, and those nested in it, in the order in which values flow. */
final class KerasGraph {
    private static final int MAX_DEPTH = 32;
    private static final int MAX_CALLS = 100_000;

    private final Sequences sequences;
    private int calls;

    private KerasGraph(Sequences sequences) {
        this.sequences = sequences;
    }

    static Model translate(KerasLayer root, KerasWeights weights, ModelOptions options) {
        Model model = new Model(root.file(), options);
        new KerasGraph(new Sequences(model, new KerasLayers(model, weights), root))
                .applyModel(root, List.of(), 0)
                .forEach(model::output);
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
        if (layer.type().equals("TimeDistributed")) {
            return apply(layer.wrapped(), sequences.steps(layer, operands), arguments, depth + 1).stream()
                    .map(step -> sequences.asSequence(layer, step))
                    .toList();
        }
        if (layer.isWrapper()) {
            return apply(layer.wrapped(), operands, arguments, depth + 1);
        }
        return layer.isModel() ? applyModel(layer, operands, depth + 1) : sequences.apply(layer, operands, arguments);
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
                        innermost.type().equals(KerasLayer.PRUNING)
                                ? declaredShape(innermost.wrapped())
                                : MissingNode.getInstance(),
                        sequence.setting("build_input_shape"),
                        sequence.json().at("/build_config/input_shape"))
                .map(KerasLayer::untupled)
                .filter(JsonNode::isArray)
                .findFirst()
                .orElse(MissingNode.getInstance());
        return sequences.input(isInput(first) ? first : new KerasLayer(first.file(), "input", first.json()), shape);
    }

    private static JsonNode declaredShape(KerasLayer layer) {
        return KerasLayer.untupled(layer.setting(layer.has("batch_shape") ? "batch_shape" : "batch_input_shape"));
    }

    private static boolean isInput(KerasLayer layer) {
        return layer.type().equals("InputLayer");
    }

    private List<Layer> functional(KerasLayer graph, List<Layer> operands, int depth) {
        Map<String, KerasLayer> layers = new LinkedHashMap<>();
        graph.layers().forEach(layer -> layer.require(layers.put(layer.ownName(), layer) == null, "its name is taken"));
        List<Reference> inputs = Calls.referencesIn(graph.setting("input_layers"));
        List<Reference> outputs = Calls.referencesIn(graph.setting("output_layers"));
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
            values.put(
                    inputs.get(i), operands.isEmpty() ? sequences.input(input, declaredShape(input)) : operands.get(i));
        }
        Calls all = new Calls(layers, outputs);
        for (Call call : all.inOrder(Set.copyOf(inputs))) {
            List<Layer> results = apply(call.layer(), lookUp(graph, call.operands(), values), call.arguments(), depth);
            for (int i = 0; i < results.size(); i++) {
                values.put(new Reference(call.layer().ownName(), call.number(), i), results.get(i));
            }
        }
        return lookUp(graph, all.outputs(), values);
    }

    private static List<Layer> lookUp(KerasLayer graph, List<Reference> references, Map<Reference, Layer> values) {
        return references.stream()
                .map(reference -> Optional.ofNullable(values.get(reference))
                        .orElseThrow(() -> graph.fault("no layer gives the output " + Faults.quote(reference.layer())
                                + ". Save the model again.")))
                .toList();
    }
}

package io.github.snnmap.input.model.keras;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.snnmap.input.model.graph.Model;
import io.github.snnmap.input.model.graph.ModelOptions;
import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.layers.Layer;
import io.github.snnmap.layers.geometry.Shapes;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;

/** Follows the axis of time through a Keras model. A layer that stands for a sequence holds one step, without that axis. */
final class Sequences {
    private static final Set<String> OVER_TIME = Set.of("SimpleRNN", "TimeDistributed", "SpikingActivation");
    private static final int USUAL_AXIS = 1;

    private final Model model;
    private final KerasLayers translator;
    private final OptionalInt axis;
    private final Set<Layer> sequences = new HashSet<>();

    Sequences(Model model, KerasLayers translator, KerasLayer root) {
        this.model = model;
        this.translator = translator;
        axis = !model.options().settlesTime() && runsOverTime(root)
                ? OptionalInt.of(USUAL_AXIS)
                : model.options().timeAxis();
    }

    private static boolean runsOverTime(KerasLayer layer) {
        return OVER_TIME.contains(layer.className())
                || (layer.isWrapper() && runsOverTime(layer.wrapped()))
                || (layer.isModel() && layer.layers().stream().anyMatch(Sequences::runsOverTime));
    }

    Layer input(KerasLayer layer, JsonNode batchShape) {
        int rank = batchShape.size();
        int time = rank > 2 ? axis.orElse(0) : 0;
        if (time >= rank && time > 0) {
            throw layer.fault(
                    "it has " + rank + " axes, which count from 0, but 'timeAxis' is " + time + ". Correct that.");
        }
        List<JsonNode> extents = IntStream.range(1, rank)
                .filter(place -> place != time)
                .mapToObj(batchShape::path)
                .toList();
        if (!batchShape.isArray() || rank == 0 || !extents.stream().allMatch(JsonNode::isInt)) {
            throw layer.fault("the shape of the input is "
                    + (batchShape.isMissingNode() ? "not given" : Faults.quote(batchShape.toString()))
                    + ", and only the batch may be open. Start the model with an Input of a fixed shape; if the open axis"
                    + " is time, give its number in a descriptor, as in 'timeAxis: 1'.");
        }
        if (time == 0 && axis.orElse(0) > 0 && model.options().settlesTime()) {
            model.doubts()
                    .note("the input " + Faults.quote(layer.name())
                            + " has one axis beside the batch, so 'timeAxis' was not applied to it.");
        }
        Layer input = model.input(
                layer,
                Shapes.joined(List.of(1), extents.stream().map(JsonNode::asInt).toList()));
        return time > 0 ? asSequence(layer, input) : input;
    }

    /** Applies a layer that is no model or wrapper. */
    List<Layer> apply(KerasLayer layer, List<Layer> operands, JsonNode arguments) {
        String kind = KerasLayers.kindOf(layer);
        Layer first = operands.get(0);
        if (kind.equals("RepeatVector") && axis.equals(OptionalInt.of(USUAL_AXIS)) && !sequences.contains(first)) {
            return List.of(asSequence(layer, first));
        }
        if (kind.equals("SimpleRNN")) {
            Layer state = translator.apply(layer, steps(layer, operands), arguments);
            Layer result = layer.setting("return_sequences").asBoolean() ? asSequence(layer, state) : state;
            return layer.setting("return_state").asBoolean() ? List.of(result, state) : List.of(result);
        }
        if (operands.stream().noneMatch(sequences::contains)) {
            return List.of(translator.apply(layer, operands, arguments));
        }
        int time = axis.orElseThrow();
        if (poolsOverTime(layer, kind, first)) {
            return List.of(
                    layer.setting("keepdims").asBoolean()
                            ? first
                            : model.at(layer).copy(first));
        }
        if (kind.equals("Concatenate")) {
            int along = layer.axis(layer.setting("axis").asInt(-1), first.rank() + 1);
            if (along != time) {
                return List.of(
                        asSequence(layer, model.at(layer).concatenate(operands, along > time ? along - 1 : along)));
            }
        }
        if (!translator.keepsStepsApart(layer) || (kind.equals("Dense") && time == first.rank())) {
            throw layer.unsupported(
                    "a layer that may mix the steps of time (axis " + time + " of the input)",
                    " To apply it to each step, wrap it in TimeDistributed."
                            + ModelOptions.howToDeclare(layer.className()));
        }
        return List.of(asSequence(layer, translator.apply(layer, operands, arguments)));
    }

    /** Whether a layer pools over the axis of time. Such a layer is a readout, and adds no neurons or synapses. */
    private boolean poolsOverTime(KerasLayer layer, String kind, Layer input) {
        if (kind.equals("GlobalAveragePoolingND") || kind.equals("GlobalMaxPoolingND")) {
            return layer.spatialRank() == 1 && axis.equals(OptionalInt.of(layer.firstSpatialAxis()));
        }
        return kind.equals("Mean")
                && layer.integers("axis").stream()
                        .allMatch(given -> axis.equals(OptionalInt.of(layer.axis(given, input.rank() + 1))));
    }

    /** One step of each operand, for a layer that takes axis 1 for time. */
    List<Layer> steps(KerasLayer layer, List<Layer> operands) {
        if (!sequences.contains(operands.get(0)) || axis.orElse(0) != USUAL_AXIS) {
            throw layer.fault(
                    "it runs over steps of time that are not axis 1 of the model's input. Remove 'timeAxis' if a"
                            + " descriptor gives it, or start the model with an Input of (steps, ...).");
        }
        return operands.stream().map(model.at(layer)::copy).toList();
    }

    Layer asSequence(KerasLayer layer, Layer step) {
        Layer sequence = model.at(layer).copy(step);
        sequences.add(sequence);
        return sequence;
    }
}

package io.github.snnmap.input.model.graph;

import io.github.snnmap.input.syntax.document.Value;
import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.file.Spelling;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What a descriptor says of a trained model.
 *
 * @param timeAxis the axis of the input that is time, counted as the file does, with the batch
 * @param settlesTime whether the descriptor names that axis, or says that there is none
 * @param neurons the custom operators or layers that are neurons
 */
public record ModelOptions(OptionalInt timeAxis, boolean settlesTime, Set<String> neurons) {
    public static final ModelOptions NONE = new ModelOptions(OptionalInt.empty(), false, Set.of());

    /** Advice for the end of a message: the ways to export a spiking model that can be read. */
    public static final String EXPORT_ONE_STEP = " Export the model to NIR; or export one step with a batch of 1, with"
            + " the frame as the first input, and each membrane and fed-back spike as both an input and an output.";

    private static final int LAST_AXIS = 31;
    /** Whole names only: a LinearLIF or a LeakyConv has weights that would be lost. */
    private static final Pattern NEURON_MODEL = Pattern.compile("(?i)(multistep)?(spiking|spike)?"
            + "((cuba|coba|parametric|adaptive|[apkqeg])?(lif|if|iaf)|li|cubali|leaky|synaptic|lapicque|izhikevich|adex"
            + "|(leaky)?integrate(and)?fire|spikingactivation|spike|spiking|heaviside)"
            + "(box)?(node|neurons?|cell|layer|spike|squeeze|activation|function)?");

    public static ModelOptions of(Value descriptor) {
        Optional<Value> time = descriptor.find("timeAxis");
        return new ModelOptions(
                time.filter(axis -> !axis.is("none")).stream()
                        .mapToInt(ModelOptions::axisOf)
                        .findFirst(),
                time.isPresent(),
                descriptor.find("neurons").map(Value::oneOrMore).orElse(List.of()).stream()
                        .map(Value::text)
                        .collect(Collectors.toUnmodifiableSet()));
    }

    private static int axisOf(Value axis) {
        if (!axis.isScalar() || Spelling.id(axis.text()) < 0) {
            throw axis.expected("the number of an axis of the input, from 0 and with the batch, or 'none'");
        }
        return axis.count(0, LAST_AXIS);
    }

    public boolean deniesTime() {
        return settlesTime && timeAxis.isEmpty();
    }

    /** Whether a custom operator or layer is neurons, by the descriptor or by its name. */
    public boolean isNeuron(String type) {
        return neurons.contains(type)
                || NEURON_MODEL.matcher(Spelling.key(type)).matches();
    }

    /** Advice for the message that refuses a custom operator or layer: how to declare it as neurons. */
    public static String howToDeclare(String type) {
        return " If it is a neuron model without weights, say so in a descriptor, with neurons: ["
                + (type.matches("[\\w.>-]{1,60}") ? type : Faults.quote(type)) + "].";
    }
}

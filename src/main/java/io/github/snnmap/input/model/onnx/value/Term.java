package io.github.snnmap.input.model.onnx.value;

import io.github.snnmap.layers.Layer;
import org.jspecify.annotations.Nullable;

/** One of the values that a {@link Mix} is made of. Terms are equal only to themselves. */
public final class Term {
    public static final int NO_NEURON = -1;

    /** Null for a membrane among the inputs, and for an activation that has needed no population so far. */
    @Nullable
    public Layer layer;
    /** The number of the latest population that fired on the way here. */
    public final int latestNeuron;
    /** Whether it is an input of the model that comes from the step before. */
    final boolean isState;
    /** What an activation was applied to, with that activation as its site. */
    public final @Nullable Mix argument;

    /** The operator of that activation. */
    final String function;

    private Term(@Nullable Layer layer, int latestNeuron, boolean isState, @Nullable Mix argument, String function) {
        this.function = function;
        this.layer = layer;
        this.latestNeuron = latestNeuron;
        this.isState = isState;
        this.argument = argument;
    }

    static Term of(Layer layer, int latestNeuron) {
        return new Term(layer, latestNeuron, false, null, "");
    }

    public static Term state(@Nullable Layer spikes) {
        return new Term(spikes, NO_NEURON, true, null, "");
    }

    public static Term activationOf(OnnxNode op, Mix argument) {
        return new Term(null, NO_NEURON, false, argument.at(op), op.type());
    }
}

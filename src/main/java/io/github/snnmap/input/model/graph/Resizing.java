package io.github.snnmap.input.model.graph;

import io.github.snnmap.layers.geometry.Axis;
import io.github.snnmap.layers.geometry.Lookup;
import io.github.snnmap.layers.geometry.Slide;
import io.github.snnmap.text.Words;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;

/** The axis of an image that is resized. */
public final class Resizing {
    /** Positions this close to an input count as on it, since rounding must not add a synapse. */
    private static final double TOLERANCE = 1e-6;

    private Resizing() {}

    /** Each output copies the input that {@code inputOf} gives. */
    public static Axis nearest(Site site, int inputs, long outputs, IntUnaryOperator inputOf) {
        return new Lookup(checked(site, inputs), checked(site, outputs), inputOf, inputOf);
    }

    /** Each output mixes the two inputs on either side of its position among them. */
    public static Axis linear(Site site, int inputs, long outputs, IntToDoubleFunction position) {
        return new Lookup(
                checked(site, inputs),
                checked(site, outputs),
                output -> (int) Math.floor(position.applyAsDouble(output) + TOLERANCE),
                output -> (int) Math.ceil(position.applyAsDouble(output) - TOLERANCE));
    }

    private static int checked(Site site, long extent) {
        if (extent < 1 || extent > Slide.MAX_SETTING) {
            throw site.fault("it reads or makes an axis of " + Words.count(extent, "value") + ". Expected from 1 to "
                    + Words.count(Slide.MAX_SETTING) + ": check the sizes.");
        }
        return (int) extent;
    }
}

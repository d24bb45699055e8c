package io.github.snnmap.chip.speck;

import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.network.Population;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one core holds.
 *
 * @param poolings the populations that go with its core, and have no load
 * @param shape null if no core could run its weights
 */
record SpeckLayer(
        Population neurons,
        List<Population> poolings,
        @Nullable LayerShape shape) {
    String name() {
        return neurons.name();
    }

    List<Population> populations() {
        return Stream.concat(Stream.of(neurons), poolings.stream()).toList();
    }

    long kernelEntries() {
        return shape == null ? 0 : shape.kernelEntries();
    }

    long neuronEntries() {
        return shape == null ? 0 : shape.neuronEntries();
    }

    /** The share that it takes of the fuller of a core's two memories. */
    double fill(CoreLimits core) {
        return Math.max((double) kernelEntries() / core.synapses(), (double) neuronEntries() / core.neurons());
    }
}

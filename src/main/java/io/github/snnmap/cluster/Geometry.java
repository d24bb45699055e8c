package io.github.snnmap.cluster;

import io.github.snnmap.network.Network;
import java.util.Optional;

/**
 * Where each neuron of a layered network lies in the image, and in which layer. Each layer spans about -1 to 1 on both axes,
 * but a dense one sits in the middle.
 */
public interface Geometry {
    double x(int neuron);

    double y(int neuron);

    int layer(int neuron);

    /** From the network's own layers, if they locate its neurons. */
    static Optional<Geometry> known(Network network) {
        return network.locatingLayers().map(layers -> new LayerGeometry(network, layers));
    }

    /** {@code mostSteps} bounds the passes through the network for each axis. */
    static Geometry inferred(Level level, int mostSteps) {
        return new InferredGeometry(level, mostSteps);
    }
}

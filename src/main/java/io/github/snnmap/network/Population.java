package io.github.snnmap.network;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A named run of neurons, from {@code first} on.
 *
 * @param shape the extent of each axis, in C order; its product is {@code size}
 */
public record Population(String name, int first, int size, List<Integer> shape, RateOrigin rateOrigin) {
    public Population {
        shape = List.copyOf(shape);
    }

    /** One past the last neuron. */
    public int end() {
        return first + size;
    }

    public IntStream neurons() {
        return IntStream.range(first, end());
    }

    public Population withRateOrigin(RateOrigin origin) {
        return new Population(name, first, size, shape, origin);
    }
}

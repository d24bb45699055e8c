package io.github.snnmap.layers.geometry;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Which sources of a connection have the same weights, because a pooling adds them up before any weight. Immutable. */
public final class PooledSources {
    public static final PooledSources NONE = new PooledSources(List.of());

    /** By the source's axes, without those of extent 1. */
    private final List<PooledAxis> axes;

    private record PooledAxis(int extent, BitSet repeats) {}

    private PooledSources(List<PooledAxis> axes) {
        this.axes = axes;
    }

    /** Of a path whose weights are all equal, given what it does along each axis of the source. */
    public static PooledSources of(List<Runs> axes) {
        return new PooledSources(axes.stream().map(PooledSources::along).toList());
    }

    private static PooledAxis along(Runs runs) {
        BitSet repeats = new BitSet();
        IntStream.range(1, runs.inputs())
                .filter(input -> runs.first(input) == runs.first(input - 1) && runs.end(input) == runs.end(input - 1))
                .forEach(repeats::set);
        return new PooledAxis(runs.inputs(), repeats);
    }

    /** What holds for the sum of two paths. */
    public PooledSources and(PooledSources other) {
        return new PooledSources(IntStream.range(0, Math.min(axes.size(), other.axes.size()))
                .mapToObj(axis -> {
                    BitSet both = (BitSet) axes.get(axis).repeats().clone();
                    both.and(other.axes.get(axis).repeats());
                    return new PooledAxis(axes.get(axis).extent(), both);
                })
                .toList());
    }

    /** Whether the sources at one place along an axis have the weights of those just before them. */
    public boolean repeats(int axis, int place) {
        return axis >= 0 && !axes.isEmpty() && axes.get(axis).repeats().get(place);
    }

    /** Whether a neuron of the source, by its place in the population, has the weights of an earlier one. */
    public boolean repeats(int neuron) {
        for (int axis = axes.size() - 1, rest = neuron;
                axis >= 0;
                rest /= axes.get(axis--).extent()) {
            if (repeats(axis, rest % axes.get(axis).extent())) {
                return true;
            }
        }
        return false;
    }
}

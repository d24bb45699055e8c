package io.github.snnmap.layers;

import io.github.snnmap.layers.geometry.Runs;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Which sources of a connection have the same weights, because a pooling adds them up before any weight. Immutable. */
public final class Pooling {
    public static final Pooling NONE = new Pooling(List.of());

    /** By the source's axes, numbered as in {@link Factor}. */
    private final List<PooledAxis> axes;

    private record PooledAxis(int extent, BitSet repeats) {}

    private Pooling(List<PooledAxis> axes) {
        this.axes = axes;
    }

    /** Of a path whose weights are all equal. */
    static Pooling of(Product uniform) {
        return new Pooling(uniform.factors().stream()
                .filter(factor -> factor.fromAxis() != Factor.NO_AXIS)
                .sorted(Comparator.comparingInt(Factor::fromAxis))
                .map(factor -> along(factor.runs()))
                .toList());
    }

    private static PooledAxis along(Runs runs) {
        BitSet repeats = new BitSet();
        IntStream.range(1, runs.inputs())
                .filter(input -> runs.first(input) == runs.first(input - 1) && runs.end(input) == runs.end(input - 1))
                .forEach(repeats::set);
        return new PooledAxis(runs.inputs(), repeats);
    }

    /** What holds for the sum of two paths. */
    Pooling and(Pooling other) {
        return new Pooling(IntStream.range(0, Math.min(axes.size(), other.axes.size()))
                .mapToObj(axis -> {
                    BitSet both = (BitSet) axes.get(axis).repeats().clone();
                    both.and(other.axes.get(axis).repeats());
                    return new PooledAxis(axes.get(axis).extent(), both);
                })
                .toList());
    }

    /** Whether the sources at one place along an axis have the weights of those just before them. */
    public boolean repeats(int axis, int place) {
        return axis != Factor.NO_AXIS
                && !axes.isEmpty()
                && axes.get(axis).repeats().get(place);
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

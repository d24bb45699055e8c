package io.github.snnmap.layers.geometry;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Finds, for an element of one array, the matching element of another that is transposed or stretched. */
public final class Strides implements IntUnaryOperator {
    private final int[] extents;
    private final int[] steps;

    private Strides(List<Integer> shape, IntUnaryOperator stepOfAxis) {
        extents = shape.stream().mapToInt(Integer::intValue).toArray();
        steps = IntStream.range(0, extents.length).map(stepOfAxis).toArray();
    }

    /** From an element of {@code stretched} to the one of {@code original} that broadcasting copies there. */
    public static Strides ofBroadcast(List<Integer> stretched, List<Integer> original) {
        int missing = stretched.size() - original.size();
        return new Strides(
                stretched,
                axis -> axis < missing || original.get(axis - missing) == 1 ? 0 : step(original, axis - missing));
    }

    /** From an element of {@code shape} to its place in {@code other}, where its axis i is {@code axes.get(i)}. */
    public static Strides ofTransposition(List<Integer> shape, List<Integer> other, List<Integer> axes) {
        return new Strides(shape, axis -> step(other, axes.get(axis)));
    }

    /** The distance in C order between neighbours along an axis. */
    public static int step(List<Integer> shape, int axis) {
        return (int) Shapes.size(shape.subList(axis + 1, shape.size()));
    }

    @Override
    public int applyAsInt(int element) {
        int index = 0;
        int rest = element;
        for (int axis = extents.length - 1; axis >= 0; axis--) {
            index += rest % extents[axis] * steps[axis];
            rest /= extents[axis];
        }
        return index;
    }
}

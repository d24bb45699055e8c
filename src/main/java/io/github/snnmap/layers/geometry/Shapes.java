package io.github.snnmap.layers.geometry;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Arithmetic on the shapes of arrays of neurons. */
public final class Shapes {
    private Shapes() {}

    /** The number of elements, which stops at {@code Long.MAX_VALUE} instead of overflowing. */
    public static long size(List<Integer> shape) {
        double size = 1;
        for (int extent : shape) {
            size *= extent;
        }
        return (long) size;
    }

    /** A count as the extent of an axis. One too large for that stays too large for a network. */
    public static int extent(long count) {
        return (int) Math.max(Integer.MIN_VALUE, Math.min(Integer.MAX_VALUE, count));
    }

    /** The shape to which NumPy would stretch both, if there is one. */
    public static Optional<List<Integer>> broadcast(List<Integer> first, List<Integer> second) {
        int rank = Math.max(first.size(), second.size());
        List<Integer> one = withRank(first, rank);
        List<Integer> other = withRank(second, rank);
        List<Integer> both = new ArrayList<>();
        for (int axis = 0; axis < rank; axis++) {
            int extent = one.get(axis) == 1 ? other.get(axis) : one.get(axis);
            if (other.get(axis) != 1 && other.get(axis) != extent) {
                return Optional.empty();
            }
            both.add(extent);
        }
        return Optional.of(both);
    }

    /** Whether NumPy would stretch the one shape to the other, leading axes of 1 aside. */
    public static boolean broadcasts(List<Integer> from, List<Integer> to) {
        return broadcast(from, to).equals(Optional.of(withRank(to, from.size())));
    }

    /** The shape with axes of 1 in front, until it has at least this rank. */
    public static List<Integer> withRank(List<Integer> shape, int rank) {
        return joined(Collections.nCopies(Math.max(0, rank - shape.size()), 1), shape);
    }

    public static List<Integer> joined(List<Integer> front, List<Integer> back) {
        return Stream.concat(front.stream(), back.stream()).toList();
    }

    /** The shape with one axis given another extent. */
    public static List<Integer> with(List<Integer> shape, int axis, int extent) {
        List<Integer> changed = new ArrayList<>(shape);
        changed.set(axis, extent);
        return changed;
    }

    /** The shape without the axes of these numbers. */
    public static List<Integer> without(List<Integer> shape, List<Integer> axes) {
        return IntStream.range(0, shape.size())
                .filter(axis -> !axes.contains(axis))
                .mapToObj(shape::get)
                .toList();
    }

    /** The axes from this one on. */
    public static List<Integer> from(List<Integer> shape, int axis) {
        return shape.subList(axis, shape.size());
    }

    /** The shape without its axes of extent 1. */
    public static List<Integer> squeezed(List<Integer> shape) {
        return shape.stream().filter(extent -> extent != 1).toList();
    }

    /** Such as "16x8x8". */
    public static String text(List<Integer> shape) {
        return shape.isEmpty() ? "1" : shape.stream().map(String::valueOf).collect(Collectors.joining("x"));
    }
}

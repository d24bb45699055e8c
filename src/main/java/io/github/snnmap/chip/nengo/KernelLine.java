package io.github.snnmap.chip.nengo;

import io.github.snnmap.layers.Factor;
import io.github.snnmap.layers.geometry.Axis;
import io.github.snnmap.layers.geometry.Runs;
import io.github.snnmap.layers.geometry.Slide;
import io.github.snnmap.layers.geometry.TransposedSlide;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A {@link JoinedKernel} along one axis of its image.
 *
 * @param fromAxis numbered as in {@link Factor}
 * @param slide over the whole source; if {@code transposed}, the kernel whose transpose this is
 * @param first the first input that the kernel takes; it reads those outside {@code first} and {@code end} as zeros
 * @param weights for each tap, a number that it shares with the taps that have the same weight
 * @param holdsAtRim see {@link Factor.SlidingWindow}
 */
record KernelLine(
        int fromAxis,
        int toAxis,
        boolean transposed,
        Slide slide,
        int first,
        int end,
        List<Integer> weights,
        boolean holdsAtRim) {
    /** In place of a tap's weight, where the kernel has none. */
    static final int ZERO = -1;

    /** Stands for an axis that the image does not have. */
    static final KernelLine ABSENT =
            new KernelLine(Factor.NO_AXIS, Factor.NO_AXIS, false, Slide.identity(1), 0, 1, List.of(0), true);

    /** None unless the factor is a kernel of the wanted kind that reaches something. */
    static Optional<KernelLine> of(Factor factor, boolean transposed) {
        Factor.SlidingWindow window = transposed && !factor.keepsPlaces() ? factor.transposed() : factor.window();
        return Optional.ofNullable(window)
                .filter(found -> factor.firstInput() < factor.endInput())
                .map(found -> new KernelLine(
                        factor.fromAxis(),
                        factor.toAxis(),
                        transposed,
                        found.slide(),
                        factor.firstInput(),
                        factor.endInput(),
                        IntStream.range(0, found.slide().kernel())
                                .mapToObj(tap -> tap / found.repeat())
                                .toList(),
                        found.holdsAtRim()));
    }

    /** The extent of the source. */
    int inputs() {
        return transposed ? (int) slide.outputs() : slide.inputs();
    }

    int outputs() {
        return transposed ? slide.inputs() : (int) slide.outputs();
    }

    int taken() {
        return end - first;
    }

    /** The padding in front, once the source is cropped to what is taken. */
    long before() {
        return slide.before() + (transposed ? -(long) first * slide.stride() : first);
    }

    /** The one kernel that does the work of both, if their taps overlap or adjoin. */
    Optional<KernelLine> plus(KernelLine other) {
        long before = Math.max(slide.before(), other.slide.before());
        long taps = before + Math.max(slide.kernel() - slide.before(), other.slide.kernel() - other.slide.before());
        int bothFirst = Math.min(first, other.first);
        int bothEnd = Math.max(end, other.end);
        boolean matches = fromAxis == other.fromAxis
                && toAxis == other.toAxis
                && transposed == other.transposed
                && slide.stride() == other.slide.stride()
                && taps <= (long) slide.kernel() + other.slide.kernel()
                && readsNoMore(bothFirst, bothEnd)
                && other.readsNoMore(bothFirst, bothEnd);
        if (!matches) {
            return Optional.empty();
        }
        Map<List<Integer>, Integer> numbers = new HashMap<>();
        List<Integer> sums = new ArrayList<>();
        for (long offset = -before; offset < taps - before; offset++) {
            sums.add(numbers.computeIfAbsent(List.of(weightAt(offset), other.weightAt(offset)), key -> numbers.size()));
        }
        return Optional.of(new KernelLine(
                fromAxis,
                toAxis,
                transposed,
                new Slide(slide.inputs(), (int) taps, slide.stride(), 1, before, slide.outputs()),
                bothFirst,
                bothEnd,
                sums,
                holdsAtRim && other.holdsAtRim));
    }

    /** Whether it would leave out by itself those of some inputs that it is not to take. */
    private boolean readsNoMore(int from, int to) {
        Runs runs = Runs.of(over(inputs(), slide.kernel(), slide.before()));
        return IntStream.concat(IntStream.range(from, first), IntStream.range(end, to))
                .allMatch(input -> runs.end(input) == 0);
    }

    private int weightAt(long offset) {
        long tap = offset + slide.before();
        return tap >= 0 && tap < weights.size() ? weights.get((int) tap) : ZERO;
    }

    /** A kernel of this kind and stride, with the same outputs. */
    Axis over(int inputs, int taps, long before) {
        return transposed
                ? new TransposedSlide(inputs, taps, slide.stride(), 1, before, outputs())
                : new Slide(inputs, taps, slide.stride(), 1, before, outputs());
    }
}

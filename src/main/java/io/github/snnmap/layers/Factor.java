package io.github.snnmap.layers;

import io.github.snnmap.layers.geometry.Axis;
import io.github.snnmap.layers.geometry.Runs;
import io.github.snnmap.layers.geometry.Shapes;
import io.github.snnmap.layers.geometry.Slide;
import io.github.snnmap.layers.geometry.TransposedSlide;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * What a path between two populations does along one axis: each input reaches a run of outputs. A path that is the product
 * of such factors can be priced for a block of neurons without visiting them. Immutable.
 *
 * @param fromAxis the axis of the source's {@link Architecture#blockedShape}, without those of extent 1; or {@link #NO_AXIS}
 * @param toAxis likewise of the target
 * @param window it takes only the inputs from {@link #firstInput} to {@link #endInput}, and reads the others as zeros
 * @param transposed the kernel, from the outputs to the inputs, whose transpose the factor is
 */
public record Factor(
        int fromAxis,
        int toAxis,
        Runs runs,
        @Nullable SlidingWindow window,
        @Nullable SlidingWindow transposed,
        boolean mixesChannels) {
    /** Where a factor has only one input, or only one output. */
    public static final int NO_AXIS = -1;

    /**
     * The one sliding kernel that a factor amounts to.
     *
     * @param repeat how many neighbouring taps have one weight, as where a pooling comes before the kernel
     * @param weighted whether any of it is a kernel with weights of its own
     * @param holdsAtRim false where a later kernel's padding stands for values that an earlier one would make of true inputs, so
     *     that the outputs at the rim have other weights
     */
    public record SlidingWindow(Slide slide, int repeat, boolean weighted, boolean holdsAtRim) {
        private static SlidingWindow of(Slide slide, boolean weighted) {
            return new SlidingWindow(slide, weighted ? 1 : slide.kernel(), weighted, true);
        }

        /** None if the joined kernel would have gaps. Both together take the inputs from {@code first} to {@code end}. */
        private @Nullable SlidingWindow then(SlidingWindow next, int first, int end) {
            Slide other = next.slide;
            long kernel = (other.kernel() - 1L) * slide.stride() + slide.kernel();
            if (kernel > Slide.MAX_SETTING || (slide.kernel() < slide.stride() && other.kernel() > 1)) {
                return null;
            }
            Slide both = new Slide(
                    slide.inputs(),
                    (int) kernel,
                    Shapes.extent((long) slide.stride() * other.stride()),
                    1,
                    other.before() * slide.stride() + slide.before(),
                    other.outputs());
            boolean pools = hasEqualTaps() && slide.kernel() == slide.stride();
            return new SlidingWindow(
                    both,
                    pools ? slide.kernel() * next.repeat : other.kernel() == 1 ? repeat : 1,
                    weighted || next.weighted,
                    holdsAtRim && !padsOverInputs(other, first, end));
        }

        /** Whether the next kernel reads, as padding, a position of this one that would see one of some inputs. */
        private boolean padsOverInputs(Slide next, int first, int end) {
            long least = Math.floorDiv(first + slide.before() - slide.kernel(), slide.stride()) + 1;
            long most = Math.floorDiv(end - 1 + slide.before(), slide.stride());
            IntArrayList readers = new IntArrayList();
            LongStream.rangeClosed(least, most)
                    .filter(position -> position < 0 || position >= slide.outputs())
                    .forEach(position -> next.reach((int) position, readers, new IntArrayList()));
            return !readers.isEmpty();
        }

        boolean hasEqualTaps() {
            return repeat == slide.kernel();
        }
    }

    static Factor identity(int fromAxis, int extent) {
        return along(Slide.identity(extent), false).between(fromAxis, NO_AXIS);
    }

    static Factor along(Axis axis, boolean weighted) {
        SlidingWindow window =
                axis instanceof Slide slide && slide.dilation() == 1 ? SlidingWindow.of(slide, weighted) : null;
        SlidingWindow transposed = axis instanceof TransposedSlide spread && spread.dilation() == 1
                ? SlidingWindow.of(
                        new Slide(
                                (int) spread.outputs(),
                                spread.kernel(),
                                spread.stride(),
                                1,
                                spread.before(),
                                spread.inputs()),
                        weighted)
                : null;
        return new Factor(NO_AXIS, NO_AXIS, Runs.of(axis), window, transposed, false);
    }

    /** Channels in equal groups, each joined to all filters of its group. */
    static Factor ofChannels(int channels, int filters, int groups) {
        return new Factor(NO_AXIS, NO_AXIS, Runs.grouped(channels, filters, groups), null, null, groups == 1);
    }

    Factor then(Factor next) {
        Runs both = runs.then(next.runs);
        return new Factor(
                fromAxis,
                NO_AXIS,
                both,
                window == null || next.window == null ? null : window.then(next.window, firstOf(both), endOf(both)),
                keepsPlaces() ? next.transposed : next.keepsPlaces() ? transposed : null,
                mixesChannels || next.mixesChannels);
    }

    Factor between(int from, int to) {
        return new Factor(from, to, runs, window, transposed, mixesChannels);
    }

    public boolean isIdentity() {
        return fromAxis == toAxis && keepsPlaces();
    }

    /** Whether each input reaches just the output in its own place. */
    public boolean keepsPlaces() {
        return window != null && window.slide().equals(Slide.identity(runs.inputs())) && runs.dropsNoInput();
    }

    /** The first input that reaches an output. */
    public int firstInput() {
        return firstOf(runs);
    }

    /** One past the last; 0 if there is none. */
    public int endInput() {
        return endOf(runs);
    }

    private static int firstOf(Runs runs) {
        return reaching(runs).min().orElse(0);
    }

    private static int endOf(Runs runs) {
        return reaching(runs).max().orElse(-1) + 1;
    }

    private static IntStream reaching(Runs runs) {
        return IntStream.range(0, runs.inputs()).filter(input -> runs.end(input) > 0);
    }
}

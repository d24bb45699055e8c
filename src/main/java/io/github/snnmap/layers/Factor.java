package io.github.snnmap.layers;

import io.github.snnmap.layers.geometry.Axis;
import io.github.snnmap.layers.geometry.Runs;
import io.github.snnmap.layers.geometry.Shapes;
import io.github.snnmap.layers.geometry.Slide;
import org.jspecify.annotations.Nullable;

/**
 * What a path between two populations does along one axis: each input reaches a run of outputs. A path that is the product
 * of such factors can be priced for a block of neurons without visiting them. Immutable.
 *
 * @param fromAxis the axis of the source's {@link Architecture#blockedShape}, without those of extent 1; or {@link #NO_AXIS}
 * @param toAxis likewise of the target
 */
public record Factor(
        int fromAxis, int toAxis, Runs runs, @Nullable SlidingWindow window, boolean mixesChannels) {
    /** Where a factor has only one input, or only one output. */
    public static final int NO_AXIS = -1;

    /**
     * The one sliding kernel that a factor amounts to.
     *
     * @param repeat how many neighbouring taps have one weight, as where a pooling comes before the kernel
     * @param weighted whether any of it is a kernel with weights of its own
     */
    public record SlidingWindow(Slide slide, int repeat, boolean weighted) {
        SlidingWindow then(SlidingWindow next) {
            Slide other = next.slide;
            long kernel = (other.kernel() - 1L) * slide.stride() + slide.kernel();
            Slide both = new Slide(
                    slide.inputs(),
                    Shapes.extent(kernel),
                    Shapes.extent((long) slide.stride() * other.stride()),
                    1,
                    other.before() * slide.stride() + slide.before(),
                    other.outputs());
            boolean pools = !weighted && slide.kernel() == slide.stride();
            return new SlidingWindow(
                    both,
                    pools ? slide.kernel() * next.repeat : other.kernel() == 1 ? repeat : 1,
                    weighted || next.weighted);
        }
    }

    static Factor identity(int fromAxis, int extent) {
        Slide slide = Slide.identity(extent);
        return new Factor(fromAxis, NO_AXIS, Runs.of(slide), new SlidingWindow(slide, 1, false), false);
    }

    static Factor along(Axis axis, boolean weighted) {
        SlidingWindow window = axis instanceof Slide slide && slide.dilation() == 1
                ? new SlidingWindow(slide, weighted ? 1 : slide.kernel(), weighted)
                : null;
        return new Factor(NO_AXIS, NO_AXIS, Runs.of(axis), window, false);
    }

    /** Channels in equal groups, each joined to all filters of its group. */
    static Factor ofChannels(int channels, int filters, int groups) {
        return new Factor(NO_AXIS, NO_AXIS, Runs.grouped(channels, filters, groups), null, groups == 1);
    }

    Factor then(Factor next) {
        Runs both = runs.then(next.runs);
        SlidingWindow joined = window == null || next.window == null ? null : window.then(next.window);
        // At the rim, the joined kernel may take in inputs that the first one dropped.
        boolean holds = joined != null
                && joined.slide().kernel() <= Slide.MAX_SETTING
                && both.isExact()
                && both.sameAs(Runs.of(joined.slide()));
        return new Factor(fromAxis, NO_AXIS, both, holds ? joined : null, mixesChannels || next.mixesChannels);
    }

    Factor between(int from, int to) {
        return new Factor(from, to, runs, window, mixesChannels);
    }

    public boolean isIdentity() {
        return fromAxis == toAxis && window != null && window.slide().equals(Slide.identity(runs.inputs()));
    }
}

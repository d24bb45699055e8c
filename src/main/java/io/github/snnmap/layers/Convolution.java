package io.github.snnmap.layers;

import io.github.snnmap.layers.geometry.Axis;
import io.github.snnmap.layers.geometry.Shapes;
import io.github.snnmap.layers.geometry.Slide;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A kernel over any number of axes, within groups of channels. A dense layer is one with no axis; pooling has a group
 * for each channel; padding and cropping have a kernel of 1. Axes in front of these hold planes that stay apart.
 */
public final class Convolution implements Link {
    /** Where the axis of channels stands beside the axes along which the kernel moves. */
    public enum Channels {
        FIRST,
        LAST
    }

    /** A matrix with a smaller share of weights may have a structure of its own, and is small enough to be listed. */
    private static final double LEAST_MATRIX_DENSITY = 0.25;
    /** Up to this many kinds of channel in a group, as where whole channels are pruned, sets are shared well as they are. */
    private static final int FEW_KINDS = 4;

    private final List<? extends Axis> axes;
    private final Filters filters;
    private final boolean channelsLast;
    private final List<Integer> outputShape;
    private final long planes;
    private final int inputPixels;
    private final int outputPixels;
    private final int taps;
    private final int channels;
    private final int groupChannels;
    private final int groupFilters;
    private final SeeingPixels footprint;
    private @Nullable ChannelPatterns patterns;
    private int[] tapPatterns = {};

    private Convolution(
            long planes, Channels order, List<? extends Axis> axes, Filters filters, List<Integer> outputShape) {
        this.planes = planes;
        this.axes = axes;
        this.filters = filters;
        this.outputShape = List.copyOf(outputShape);
        channelsLast = order == Channels.LAST;
        inputPixels = Shapes.extent(Shapes.size(axes.stream().map(Axis::inputs).toList()));
        outputPixels = Shapes.extent(Shapes.size(extentsOf(axes)));
        taps = Shapes.extent(Shapes.size(axes.stream().map(Axis::kernel).toList()));
        channels = filters.channels();
        groupChannels = filters.groupChannels();
        groupFilters = filters.groupFilters();
        footprint = new SeeingPixels(axes);
    }

    /** {@code leading} is the shape of the axes in front of the channels and the kernel's axes. */
    public static Convolution of(List<Integer> leading, Channels order, List<? extends Axis> axes, Filters filters) {
        List<Integer> shape = new ArrayList<>(leading);
        shape.addAll(extentsOf(axes));
        shape.add(order == Channels.LAST ? shape.size() : leading.size(), filters.count());
        return new Convolution(Shapes.size(leading), order, axes, filters, shape);
    }

    /** A matrix applied to the last axis. */
    public static Convolution dense(List<Integer> leading, int inputs, int units, Weights weights) {
        return of(leading, Channels.LAST, List.of(), new Filters(inputs, units, 1, weights));
    }

    /** A link with no weights, given for each axis of its input. */
    public static Convolution along(List<? extends Axis> axes) {
        // Unchanged axes at either end are planes and channels, for which no footprint has to be found.
        int from = 0;
        int to = axes.size();
        while (from < to && isIdentity(axes.get(from))) {
            from++;
        }
        while (from < to && isIdentity(axes.get(to - 1))) {
            to--;
        }
        List<Integer> shape = extentsOf(axes);
        return new Convolution(
                Shapes.size(shape.subList(0, from)),
                Channels.LAST,
                axes.subList(from, to),
                Filters.depthwise(Shapes.extent(Shapes.size(shape.subList(to, shape.size())))),
                shape);
    }

    private static boolean isIdentity(Axis axis) {
        return axis.equals(Slide.identity(axis.inputs()));
    }

    private static List<Integer> extentsOf(List<? extends Axis> axes) {
        return axes.stream().map(axis -> Shapes.extent(axis.outputs())).toList();
    }

    @Override
    public long inputSize() {
        return (long) ((double) planes * channels * inputPixels);
    }

    @Override
    public List<Integer> outputShape() {
        return outputShape;
    }

    @Override
    public double pairs() {
        double pairs =
                (double) planes * channels * groupFilters * filters.weights().density();
        for (Axis axis : axes) {
            pairs *= (double) axis.contacts();
        }
        return pairs;
    }

    @Override
    public boolean isSingleValued() {
        return groupFilters == 1 && axes.stream().allMatch(Axis::isSingleValued);
    }

    @Override
    public int classCount() {
        return (int) planes * inputPixels * patterns().count();
    }

    @Override
    public int classOf(int input) {
        ChannelPatterns kinds = patterns();
        if (channelsLast) {
            int pixel = input / channels;
            return pixel * kinds.count() + kinds.kindOf(input - pixel * channels);
        }
        int map = input / inputPixels;
        int plane = planes == 1 ? 0 : map / channels;
        return (plane * kinds.count() + kinds.kindOf(map - plane * channels)) * inputPixels + input - map * inputPixels;
    }

    /**
     * A link whose input classes can stand for this one's, given the links that it feeds. If none of those tells
     * channels apart, as in the second half of a separable convolution, this one's groups can be ignored.
     */
    Link seenThrough(List<@Nullable Link> next) {
        boolean blind = filters.weights().density() == 1
                && next.stream()
                        .allMatch(link -> link instanceof Convolution other
                                && other.channelsLast == channelsLast
                                && other.channels == filters.count()
                                && other.inputPixels == outputPixels
                                && other.patterns().count() == 1);
        return blind ? with(new Filters(channels, filters.count(), 1, Weights.FULL)) : this;
    }

    @Override
    public Link unpruned() {
        double density = filters.weights().density();
        if (density == 1 || isSingleValued() || (axes.isEmpty() && density < LEAST_MATRIX_DENSITY)) {
            return this;
        }
        int kinds = patterns().count();
        return kinds <= FEW_KINDS * filters.groups() && FEW_KINDS * kinds <= channels
                ? this
                : with(new Filters(channels, filters.count(), filters.groups(), Weights.FULL));
    }

    private Convolution with(Filters others) {
        return new Convolution(planes, channelsLast ? Channels.LAST : Channels.FIRST, axes, others, outputShape);
    }

    /** The number of values of {@link #maskClassOf}. */
    long maskClassCount() {
        return (long) patterns().count() * inputPixels;
    }

    /** Inputs of one class meet the same weights in the same order, wherever in the image they lie. */
    long maskClassOf(int input) {
        if (tapPatterns.length == 0) {
            tapPatterns = footprint.tapPatterns(inputPixels);
        }
        int element = input % (channels * inputPixels);
        int channel = channelsLast ? element % channels : element / inputPixels;
        return (long) patterns().kindOf(channel) * inputPixels
                + tapPatterns[channelsLast ? element / channels : element % inputPixels];
    }

    /** Whether an output hears several channels, so that the channels of a pixel share their outputs. */
    boolean mixesChannels() {
        return groupChannels > 1;
    }

    boolean hasZeros() {
        return filters.weights().density() < 1;
    }

    /** Whether it is a matrix over all its inputs. */
    boolean isDense() {
        return axes.isEmpty() && planes == 1 && filters.groups() == 1 && isWeighted();
    }

    /** What it does along each axis of its input, in their order. */
    List<Factor> factors() {
        List<Factor> factors = new ArrayList<>();
        axes.forEach(axis -> factors.add(Factor.along(axis, isWeighted())));
        boolean keepsChannels = groupChannels == 1 && groupFilters == 1 && (channels > 1 || !isWeighted());
        factors.add(
                channelsLast ? axes.size() : 0,
                keepsChannels
                        ? Factor.identity(Factor.NO_AXIS, channels)
                        : Factor.ofChannels(channels, filters.count(), filters.groups()));
        factors.add(0, Factor.identity(Factor.NO_AXIS, (int) planes));
        return factors;
    }

    /** Pooling, padding and the like have no weights. */
    public boolean isWeighted() {
        return !filters.weights().equals(Weights.UNIFORM);
    }

    public long planes() {
        return planes;
    }

    public List<? extends Axis> axes() {
        return axes;
    }

    public Filters filters() {
        return filters;
    }

    public boolean hasChannelsLast() {
        return channelsLast;
    }

    /** How the inputs lie in an image, if this link shows that. */
    Optional<Grid> inputGrid() {
        return grid(axes.stream().map(Axis::inputs).toList(), channels);
    }

    Optional<Grid> outputGrid() {
        return grid(extentsOf(axes), filters.count());
    }

    /** A link that only moves values may move them along any axis, the channels' too. */
    private Optional<Grid> grid(List<Integer> extents, int depth) {
        boolean onlyMoves = taps == 1 && groupChannels == 1 && groupFilters == 1;
        return axes.isEmpty() || onlyMoves || (planes > 1 && channelsLast && depth > 1)
                ? Optional.empty()
                : Optional.of(new Grid(extents, (int) planes * depth, channelsLast && planes == 1));
    }

    @Override
    public void reach(int input, int offset, Reached outputs) {
        int plane = planes == 1 ? 0 : input / (channels * inputPixels);
        int element = input - plane * channels * inputPixels;
        int channel = channelsLast ? element % channels : element / inputPixels;
        int seen = footprint.locate(channelsLast ? element / channels : element % inputPixels);
        int firstFilter = (groupChannels == 1 ? channel : channel / groupChannels) * groupFilters;
        int first = offset + plane * filters.count() * outputPixels + firstFilter * (channelsLast ? 1 : outputPixels);
        BitSet nonZeros = patterns().nonZerosOf(channel);
        int[] items = outputs.room(seen * groupFilters);
        outputs.endAt(
                channelsLast
                        ? writeByPixel(first, seen, nonZeros, items, outputs.size())
                        : writeByFilter(first, seen, nonZeros, items, outputs.size()));
    }

    private int writeByPixel(int first, int seen, @Nullable BitSet nonZeros, int[] items, int start) {
        int[] pixels = footprint.pixels();
        int[] seenTaps = footprint.taps();
        int end = start;
        for (int i = 0; i < seen; i++) {
            int base = first + pixels[i] * filters.count();
            if (nonZeros == null) {
                for (int filter = 0; filter < groupFilters; filter++) {
                    items[end + filter] = base + filter;
                }
                end += groupFilters;
                continue;
            }
            for (int filter = 0; filter < groupFilters; filter++) {
                if (nonZeros.get(filter * taps + seenTaps[i])) {
                    items[end++] = base + filter;
                }
            }
        }
        return end;
    }

    private int writeByFilter(int first, int seen, @Nullable BitSet nonZeros, int[] items, int start) {
        int[] pixels = footprint.pixels();
        if (nonZeros == null) {
            // Filters are many and pixels few, so the filters make the inner loop.
            for (int i = 0; i < seen; i++) {
                int base = first + pixels[i];
                for (int filter = 0; filter < groupFilters; filter++) {
                    items[start + filter * seen + i] = base + filter * outputPixels;
                }
            }
            return start + seen * groupFilters;
        }
        int[] seenTaps = footprint.taps();
        int end = start;
        for (int filter = 0; filter < groupFilters; filter++) {
            for (int i = 0; i < seen; i++) {
                if (nonZeros.get(filter * taps + seenTaps[i])) {
                    items[end++] = first + filter * outputPixels + pixels[i];
                }
            }
        }
        return end;
    }

    private ChannelPatterns patterns() {
        if (patterns == null) {
            patterns = new ChannelPatterns(filters, taps);
        }
        return patterns;
    }
}

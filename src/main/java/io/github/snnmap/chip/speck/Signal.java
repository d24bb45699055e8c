package io.github.snnmap.chip.speck;

import io.github.snnmap.layers.Convolution;
import io.github.snnmap.layers.Elementwise;
import io.github.snnmap.layers.Layer;
import io.github.snnmap.layers.geometry.Axis;
import io.github.snnmap.layers.geometry.Shapes;
import io.github.snnmap.layers.geometry.Slide;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What becomes of some values on their way through steps without weights. Each reader spells those steps otherwise. */
final class Signal {
    /** A pooling of the model. {@code followsSum} tells whether several sources had been added up before it. */
    record Pooled(Layer step, FeatureMap input, Slide rows, Slide columns, boolean followsSum) {}

    /** A link's work along the rows and columns of a map. */
    private record Aligned(FeatureMap map, Slide rows, Slide columns) {}

    private final List<Integer> sourceShape;
    private final List<Pooled> poolings = new ArrayList<>();
    private final List<Layer> poolingSteps = new ArrayList<>();
    /** Null until a kernel shows it: the host may lay out an input as it likes. It includes the padding. */
    private @Nullable FeatureMap map;
    /** From the values as they were before any padding, to the map. */
    private @Nullable Aligned padding;

    private boolean summed;
    /** Whether the values have left their places, which only a dense layer's weights can make up for. */
    private boolean shuffled;
    /** Whether a step did what no core does. */
    private boolean foreign;

    Signal(List<Integer> sourceShape, @Nullable FeatureMap map, List<Layer> steps) {
        this.sourceShape = sourceShape;
        this.map = map;
        for (Layer step : steps) {
            summed |= step.sources().size() > 1;
            if (step.link() instanceof Elementwise move) {
                move(move);
            } else if (step.link() instanceof Convolution link && link.axes().isEmpty()) {
                poolingSteps.add(step);
            } else if (step.link() instanceof Convolution link) {
                align(link).ifPresentOrElse(aligned -> poolOrPad(step, aligned), () -> foreign = true);
            }
        }
    }

    List<Pooled> poolings() {
        return poolings;
    }

    /** With the poolings of 1x1, which change nothing but how sinabs reads a branch. */
    List<Layer> poolingSteps() {
        return poolingSteps;
    }

    static boolean isDense(Convolution weights) {
        return weights.axes().isEmpty() && weights.planes() == 1;
    }

    /** Whether nothing but pooling has happened to the values. */
    boolean isPlain() {
        return !foreign && !shuffled && padding == null;
    }

    @Nullable
    FeatureMap map() {
        return map;
    }

    /** The convolution that does the work of the next step's weights and of any padding before them, if there is one. */
    Optional<LayerShape> into(Convolution weights, Layer step) {
        summed |= step.sources().size() > 1;
        return (foreign
                        ? Optional.<Aligned>empty()
                        : isDense(weights) ? whole() : align(weights).map(this::withPadding))
                .map(kernel -> new LayerShape(
                        kernel.map(),
                        kernel.rows(),
                        kernel.columns(),
                        weights.filters().count(),
                        weights.filters().groups()));
    }

    /** Dense weights take an input in any layout, so a square one is preferred, and then one with few channels. */
    private Optional<Aligned> whole() {
        return (map == null ? FeatureMap.readingsOf(sourceShape) : List.of(map))
                .stream()
                        .filter(image -> padding == null && !(shuffled && summed))
                        .min(Comparator.<FeatureMap, Boolean>comparing(image -> image.height() != image.width())
                                .thenComparingInt(FeatureMap::channels))
                        .map(image -> new Aligned(image, covering(image.height()), covering(image.width())));
    }

    private static Slide covering(int inputs) {
        return Slide.padded(inputs, inputs, 1, 1, 0);
    }

    private Aligned withPadding(Aligned next) {
        return padding == null
                ? next
                : new Aligned(
                        next.map()
                                .resized(
                                        padding.rows().inputs(),
                                        padding.columns().inputs()),
                        joined(padding.rows(), next.rows()),
                        joined(padding.columns(), next.columns()));
    }

    private static Slide joined(Slide pad, Slide next) {
        return new Slide(
                pad.inputs(),
                next.kernel(),
                next.stride(),
                next.dilation(),
                pad.before() + next.before(),
                next.outputs());
    }

    private void poolOrPad(Layer step, Aligned link) {
        List<Slide> slides = List.of(link.rows(), link.columns());
        if (slides.stream().anyMatch(slide -> slide.kernel() > 1 || slide.stride() > 1)) {
            Aligned padded = withPadding(link);
            poolings.add(new Pooled(step, padded.map(), padded.rows(), padded.columns(), summed));
            poolingSteps.add(step);
            padding = null;
        } else if (slides.stream()
                .anyMatch(slide -> slide.before() < 0 || slide.outputs() < slide.before() + slide.inputs())) {
            foreign = true;
        } else if (slides.stream().anyMatch(slide -> slide.outputs() > slide.inputs())) {
            padding = withPadding(link);
        } else {
            poolingSteps.add(step);
        }
        map = link.map().resized(link.rows().outputs(), link.columns().outputs());
    }

    /** Moving the channels to the other end changes nothing on the chip, and a factor for each channel can go into weights. */
    private void move(Elementwise link) {
        FeatureMap from = map;
        if (from == null) {
            shuffled |= link.share() < 1;
            return;
        }
        Stream.of(from, from.inOtherOrder())
                .filter(to -> IntStream.range(0, from.channels()).allMatch(channel -> keeps(link, from, to, channel)))
                .findFirst()
                .ifPresentOrElse(to -> map = to, () -> shuffled = true);
    }

    private static boolean keeps(Elementwise link, FeatureMap from, FeatureMap to, int channel) {
        boolean dropped = link.outputOf().applyAsInt(from.numberOf(channel, 0)) < 0;
        return IntStream.range(0, from.pixels()).allMatch(pixel -> {
            int output = link.outputOf().applyAsInt(from.numberOf(channel, pixel));
            return dropped ? output < 0 : output == to.numberOf(channel, pixel);
        });
    }

    private Optional<Aligned> align(Convolution link) {
        if (shuffled || link.axes().size() > 2 || !link.axes().stream().allMatch(Slide.class::isInstance)) {
            return Optional.empty();
        }
        List<Slide> slides = link.axes().stream().map(Slide.class::cast).toList();
        return (map != null ? map.equivalents().stream() : guesses(link))
                .filter(image -> Shapes.size(image.axes()) == link.inputSize())
                .filter(image -> !link.isWeighted()
                        || (image.channels() == link.filters().channels()
                                && image.channelsLast() == link.hasChannelsLast()))
                .flatMap(image -> IntStream.rangeClosed(0, 2 - slides.size())
                        .mapToObj(skipped -> align(image, planesOf(link), slides, skipped)))
                .flatMap(Optional::stream)
                .findFirst();
    }

    /** A link leaves out the axes that it does not change, so its first axis may be the rows or the columns. */
    private static Optional<Aligned> align(FeatureMap image, long planes, List<Slide> slides, int skipped) {
        List<Slide> both = new ArrayList<>(List.of(Slide.identity(image.height()), Slide.identity(image.width())));
        for (int axis = 0; axis < slides.size(); axis++) {
            if (both.set(skipped + axis, slides.get(axis)).inputs()
                    != slides.get(axis).inputs()) {
                return Optional.empty();
            }
        }
        return Shapes.size(image.axes().subList(0, skipped + (image.channelsLast() ? 0 : 1))) == planes
                ? Optional.of(new Aligned(image, both.get(0), both.get(1)))
                : Optional.empty();
    }

    /** The size of all that stands in front of a link's axes. */
    private static long planesOf(Convolution link) {
        return link.planes() * (link.hasChannelsLast() ? 1 : link.filters().channels());
    }

    /** For an input: the images that its shape suggests, and then those that the link does. */
    private Stream<FeatureMap> guesses(Convolution link) {
        List<Integer> extents =
                Shapes.withRank(link.axes().stream().map(Axis::inputs).toList(), 2);
        int channels = Shapes.extent(link.planes() * link.filters().channels());
        FeatureMap own = new FeatureMap(channels, extents.get(0), extents.get(1), false);
        return Stream.concat(
                FeatureMap.readingsOf(sourceShape).stream().flatMap(image -> image.equivalents().stream()),
                Stream.of(own, own.inOtherOrder()));
    }
}

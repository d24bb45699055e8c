package io.github.snnmap.chip.speck;

import io.github.snnmap.layers.geometry.Shapes;
import io.github.snnmap.layers.geometry.Slide;
import io.github.snnmap.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;

/** The sizes that every core takes, by sinabs' documents. Each fault is a sentence that reads on from a layer's name. */
final class ShapeRules {
    private static final int MOST_INPUT_SIDE = 128;
    private static final int MOST_OUTPUT_SIDE = 64;
    private static final int MOST_CHANNELS = 1024;
    private static final int MOST_KERNEL_SIDE = 16;
    private static final int MOST_PADDING = 7;
    private static final int SENSOR_CHANNELS = 2;
    private static final List<Integer> STRIDES = List.of(1, 2, 4, 8);
    private static final List<Long> POOLINGS = List.of(1L, 2L, 4L);

    private final List<String> faults = new ArrayList<>();

    private ShapeRules() {}

    static List<String> ofWeights(LayerShape shape) {
        ShapeRules rules = new ShapeRules();
        rules.checkMap("an input", shape.input(), MOST_INPUT_SIDE, MOST_CHANNELS, "a core");
        rules.checkMap("an output", shape.output(), MOST_OUTPUT_SIDE, MOST_CHANNELS, "a core");
        rules.checkKernel(shape);
        return rules.faults;
    }

    /** Of the poolings on one route, which the chip does as one. */
    static List<String> ofPoolings(List<Signal.Pooled> poolings) {
        ShapeRules rules = new ShapeRules();
        poolings.forEach(rules::checkPooling);
        long rows = product(poolings, pooling -> pooling.rows().kernel());
        long columns = product(poolings, pooling -> pooling.columns().kernel());
        rules.require(
                rows == columns && POOLINGS.contains(rows),
                "is pooled by " + rows + "x" + columns + (poolings.size() > 1 ? " in all" : "")
                        + ", and a pooling must be 1x1, 2x2 or 4x4.");
        return rules.faults;
    }

    /** Of an input that is pooled, which only the layer behind the sensor can do. */
    static List<String> ofPooledInput(FeatureMap input) {
        ShapeRules rules = new ShapeRules();
        rules.checkMap("a size", input, MOST_INPUT_SIDE, SENSOR_CHANNELS, "the DVS layer, which would pool it,");
        return rules.faults;
    }

    private void checkMap(String role, FeatureMap map, int mostSide, int mostChannels, String taker) {
        require(
                Math.max(map.height(), map.width()) <= mostSide,
                "has " + role + " of " + map.height() + "x" + map.width() + ", and " + taker + " takes at most "
                        + mostSide + "x" + mostSide + ".");
        require(
                map.channels() <= mostChannels,
                "has " + role + " of " + Words.count(map.channels(), "channel") + ", and " + taker + " takes at most "
                        + Words.count(mostChannels) + ".");
    }

    private void checkKernel(LayerShape shape) {
        List<Slide> slides = List.of(shape.rows(), shape.columns());
        boolean whole = slides.stream().allMatch(slide -> slide.kernel() == slide.inputs() && slide.before() == 0);
        String kernel = "has a kernel of " + text(slides, Slide::kernel) + (whole ? ", its whole input" : "");
        require(shape.rows().kernel() == shape.columns().kernel(), kernel + ", and a kernel must be square.");
        require(
                slides.stream().allMatch(slide -> slide.kernel() <= MOST_KERNEL_SIDE),
                kernel + ", and a core takes at most " + MOST_KERNEL_SIDE + "x" + MOST_KERNEL_SIDE + "."
                        + (whole ? " Pool that input; or, if it is the network's, make it flat." : ""));
        require(
                slides.stream().allMatch(slide -> STRIDES.contains(slide.stride())),
                "has a stride of " + text(slides, Slide::stride) + ", and a stride must be 1, 2, 4 or 8.");
        require(
                slides.stream().allMatch(slide -> slide.before() >= 0 && slide.before() <= MOST_PADDING),
                "has a padding of " + text(slides, Slide::before) + ", and a core takes 0 to " + MOST_PADDING + ".");
        require(
                slides.stream().allMatch(slide -> evenOutputs(slide) == slide.outputs()),
                "pads one side more than the other, and a core pads both alike: a padding of "
                        + text(slides, Slide::before) + " gives " + text(slides, ShapeRules::evenOutputs) + ", not "
                        + text(slides, Slide::outputs) + ". State the padding as a number.");
        require(
                slides.stream().allMatch(slide -> slide.dilation() == 1 || slide.kernel() == 1),
                "has a dilation of " + text(slides, Slide::dilation)
                        + ", and a core has none. Use a larger kernel with zeros.");
        require(
                shape.groups() == 1,
                "has " + Words.count(shape.groups(), "group") + ", and a core has 1. Use a full kernel with zeros.");
    }

    private void checkPooling(Signal.Pooled pooling) {
        List<Slide> slides = List.of(pooling.rows(), pooling.columns());
        String pooled = "is pooled by " + text(slides, Slide::kernel);
        require(
                slides.stream().allMatch(slide -> slide.stride() == slide.kernel() && slide.dilation() == 1),
                pooled + " with a stride of " + text(slides, Slide::stride)
                        + ", and a pooling's stride must be its size, with no dilation.");
        require(
                slides.stream().allMatch(slide -> slide.before() == 0 && evenOutputs(slide) == slide.outputs()),
                pooled + " with padding, and a pooling has none.");
        require(
                !pooling.step().type().contains("Max"),
                "is pooled by a maximum, and a core pools by a sum. Train the model with a sum or a mean.");
        require(
                !pooling.followsSum(),
                pooled + " behind a sum, and a core pools only its own spikes. Pool each branch before the sum.");
    }

    /** The outputs with as much padding behind as in front. */
    private static long evenOutputs(Slide slide) {
        return Slide.padded(
                        slide.inputs(),
                        slide.kernel(),
                        slide.stride(),
                        slide.dilation(),
                        slide.before(),
                        slide.before())
                .outputs();
    }

    private static long product(List<Signal.Pooled> poolings, ToLongFunction<Signal.Pooled> side) {
        return Shapes.size(poolings.stream()
                .map(pooling -> Shapes.extent(side.applyAsLong(pooling)))
                .toList());
    }

    private static String text(List<Slide> slides, ToLongFunction<Slide> setting) {
        return setting.applyAsLong(slides.get(0)) + "x" + setting.applyAsLong(slides.get(1));
    }

    private void require(boolean kept, String fault) {
        if (!kept) {
            faults.add(fault);
        }
    }
}

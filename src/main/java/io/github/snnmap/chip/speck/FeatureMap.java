package io.github.snnmap.chip.speck;

import io.github.snnmap.layers.geometry.Shapes;
import java.util.List;

/** Values as a core addresses them. {@code channelsLast} says how the model numbers them, which the chip does not mind. */
record FeatureMap(int channels, int height, int width, boolean channelsLast) {
    /** The ways to take an array for an image, channels first before channels last; none if it has too many axes. */
    static List<FeatureMap> readingsOf(List<Integer> shape) {
        List<Integer> axes = shape.size() > 3 ? Shapes.squeezed(shape) : shape;
        return switch (axes.size()) {
            case 0, 1 -> List.of(new FeatureMap((int) Shapes.size(axes), 1, 1, false));
            case 2 -> List.of(new FeatureMap(1, axes.get(0), axes.get(1), false));
            case 3 ->
                List.of(
                        new FeatureMap(axes.get(0), axes.get(1), axes.get(2), false),
                        new FeatureMap(axes.get(2), axes.get(0), axes.get(1), true));
            default -> List.of();
        };
    }

    /** In the model's order. */
    List<Integer> axes() {
        return channelsLast ? List.of(height, width, channels) : List.of(channels, height, width);
    }

    int pixels() {
        return height * width;
    }

    int numberOf(int channel, int pixel) {
        return channelsLast ? pixel * channels + channel : channel * pixels() + pixel;
    }

    FeatureMap inOtherOrder() {
        return new FeatureMap(channels, height, width, !channelsLast);
    }

    /** With one channel or one pixel, both orders number the values alike. */
    List<FeatureMap> equivalents() {
        return channels == 1 || pixels() == 1 ? List.of(this, inOtherOrder()) : List.of(this);
    }

    FeatureMap resized(long rows, long columns) {
        return new FeatureMap(channels, Shapes.extent(rows), Shapes.extent(columns), channelsLast);
    }

    /** Channels first, as sinabs has it. */
    @Override
    public String toString() {
        return Shapes.text(List.of(channels, height, width));
    }
}

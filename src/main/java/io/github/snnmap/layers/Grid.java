package io.github.snnmap.layers;

import io.github.snnmap.layers.geometry.Shapes;
import java.util.List;

/**
 * How the neurons of a population lie in an image.
 *
 * @param extents of the image's axes, in C order
 */
public record Grid(List<Integer> extents, int channels, boolean channelsLast) {
    public Grid {
        extents = List.copyOf(extents);
    }

    public List<Integer> shape() {
        return channelsLast ? Shapes.joined(extents, List.of(channels)) : Shapes.joined(List.of(channels), extents);
    }

    public int pixels() {
        return (int) Shapes.size(extents);
    }

    /** The pixels along the last axis. */
    public int width() {
        return extents.get(extents.size() - 1);
    }

    /** The pixels along the axis before it, or 1. */
    public int height() {
        return extents.size() < 2 ? 1 : extents.get(extents.size() - 2);
    }

    /** The distance in neurons between two channels of one pixel. */
    public int channelStep() {
        return channelsLast ? 1 : pixels();
    }

    /** The distance in neurons between two pixels of one channel. */
    public int pixelStep() {
        return channelsLast ? channels : 1;
    }
}

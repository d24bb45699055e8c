package io.github.snnmap.cluster;

import io.github.snnmap.layers.Architecture;
import io.github.snnmap.layers.Grid;
import io.github.snnmap.network.Network;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.stream.IntStream;

/** Orders neurons so that any run of them is compact in the image. */
public final class ImageOrder {
    public static final int CURVE_BITS = 10;

    private ImageOrder() {}

    /** Population by population, each along a Hilbert curve with the channels of a pixel together. */
    public static int[] of(Network network, Architecture layers) {
        int[] order = IntStream.range(0, network.neuronCount()).toArray();
        for (int index = 0; index < network.populations().size(); index++) {
            int first = network.populations().get(index).first();
            layers.gridOf(index).ifPresent(grid -> {
                int at = first;
                int step = grid.channelStep();
                for (int pixel : pixelsInOrder(grid)) {
                    for (int channel = 0; channel < grid.channels(); channel++) {
                        order[at++] = first + pixel * grid.pixelStep() + channel * step;
                    }
                }
            });
        }
        return order;
    }

    private static int[] pixelsInOrder(Grid grid) {
        double scale = Math.min(1, (double) (1 << CURVE_BITS) / Math.max(grid.width(), grid.height()));
        int[] pixels = IntStream.range(0, grid.pixels()).toArray();
        int[] keys = IntStream.of(pixels)
                .map(pixel -> {
                    int row = pixel / grid.width() % grid.height();
                    return alongCurve((int) (scale * (pixel % grid.width())), (int) (scale * row));
                })
                .toArray();
        IntArrays.radixSortIndirect(pixels, keys, true);
        return pixels;
    }

    /** The place on a Hilbert curve of a cell whose coordinates have {@link #CURVE_BITS} bits. */
    public static int alongCurve(int column, int row) {
        int along = 0;
        int x = column;
        int y = row;
        for (int half = 1 << (CURVE_BITS - 1); half > 0; half >>= 1) {
            boolean right = (x & half) != 0;
            boolean upper = (y & half) != 0;
            along = 4 * along + (right ? (upper ? 2 : 3) : (upper ? 1 : 0));
            if (!upper) {
                // The curve runs through the lower quadrants mirrored along one diagonal or the other.
                int mirrored = right ? ~y : y;
                y = right ? ~x : x;
                x = mirrored;
            }
        }
        return along;
    }
}

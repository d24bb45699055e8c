package io.github.snnmap.chip.speck;

import io.github.snnmap.layers.geometry.Slide;

/**
 * The convolution that a core runs. A dense layer is one whose kernel is its whole input.
 *
 * @param input without padding
 */
record LayerShape(FeatureMap input, Slide rows, Slide columns, int filters, int groups) {
    /** Before any pooling. */
    FeatureMap output() {
        return new FeatureMap(filters, 1, 1, input.channelsLast()).resized(rows.outputs(), columns.outputs());
    }

    long kernelEntries() {
        return (long) (input.channels() * addresses((long) rows.kernel() * columns.kernel()) * addresses(filters));
    }

    long neuronEntries() {
        return (long) (filters * addresses(rows.outputs()) * addresses(columns.outputs()));
    }

    /** An index takes whole bits of an address. As a double, so that products stop at the largest long. */
    private static double addresses(long count) {
        return (double) Long.highestOneBit(2 * count - 1);
    }
}

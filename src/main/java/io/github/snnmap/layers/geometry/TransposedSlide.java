package io.github.snnmap.layers.geometry;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * The axis of a transposed convolution: each input lays a kernel onto the outputs.
 *
 * @param before the cells that are cut off in front of the first output
 */
public record TransposedSlide(int inputs, int kernel, int stride, int dilation, long before, long outputs)
        implements Axis {
    /** The number of outputs if none is cut off. */
    public static long fullExtent(int inputs, int kernel, int stride, int dilation) {
        return (inputs - 1L) * stride + Slide.span(kernel, dilation);
    }

    /** Each input is copied to {@code times} neighbouring outputs. */
    public static TransposedSlide repeating(int inputs, int times) {
        return new TransposedSlide(inputs, times, times, 1, 0, (long) inputs * times);
    }

    @Override
    public long contacts() {
        return new Slide((int) outputs, kernel, stride, dilation, before, inputs).contacts();
    }

    @Override
    public boolean isSingleValued() {
        return kernel == 1;
    }

    @Override
    public void reach(int input, IntArrayList seeing, IntArrayList taps) {
        long start = (long) input * stride - before;
        for (long tap = Math.max(0, -Math.floorDiv(start, dilation));
                tap < kernel && start + tap * dilation < outputs;
                tap++) {
            seeing.add((int) (start + tap * dilation));
            taps.add((int) tap);
        }
    }
}

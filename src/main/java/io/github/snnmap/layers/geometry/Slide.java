package io.github.snnmap.layers.geometry;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * A kernel sliding along one axis. With a kernel of 1, it pads, crops or thins the axis.
 *
 * @param before the padding in front of the first input; if negative, the inputs that are left out
 * @param outputs the number of positions; 0 or less if the kernel does not fit
 */
public record Slide(int inputs, int kernel, int stride, int dilation, long before, long outputs) implements Axis {
    /** The most that a kernel, stride, dilation or padding may be. */
    public static final int MAX_SETTING = 1 << 20;

    public static Slide padded(int inputs, int kernel, int stride, int dilation, int padding) {
        return padded(inputs, kernel, stride, dilation, padding, padding);
    }

    public static Slide padded(int inputs, int kernel, int stride, int dilation, long before, long after) {
        long room = inputs + before + after - span(kernel, dilation);
        return new Slide(inputs, kernel, stride, dilation, before, Math.floorDiv(room, stride) + 1);
    }

    /** Padding {@code same}: an odd amount puts its extra cell at the end, as in PyTorch and Keras. */
    public static Slide same(int inputs, int kernel, int stride, int dilation) {
        long outputs = (inputs + stride - 1L) / stride;
        return new Slide(inputs, kernel, stride, dilation, 0, outputs).centred();
    }

    /** Input i becomes output i + {@code offset}, if there is such an output. */
    public static Slide shifted(int inputs, long offset, long outputs) {
        return new Slide(inputs, 1, 1, 1, offset, outputs);
    }

    public static Slide identity(int inputs) {
        return shifted(inputs, 0, inputs);
    }

    /** One output that sees every input. */
    public static Slide whole(int inputs) {
        return new Slide(inputs, inputs, inputs, 1, 0, 1);
    }

    /** The number of cells from a kernel's first tap to its last. */
    public static long span(int kernel, int dilation) {
        return (kernel - 1L) * dilation + 1;
    }

    /** The padding that the positions need, on both sides together. */
    public long overhang() {
        return Math.max(0, (outputs - 1) * stride + span(kernel, dilation) - inputs);
    }

    public Slide withBefore(long padding) {
        return new Slide(inputs, kernel, stride, dilation, padding, outputs);
    }

    public Slide withOutputs(long positions) {
        return new Slide(inputs, kernel, stride, dilation, before, positions);
    }

    private Slide centred() {
        return withBefore(overhang() / 2);
    }

    @Override
    public boolean isSingleValued() {
        return outputs == 1 || span(kernel, dilation) <= stride;
    }

    @Override
    public void reach(int input, IntArrayList seeing, IntArrayList taps) {
        long cell = input + before;
        long first = Math.max(0, ceilDiv(cell - span(kernel, dilation) + 1, stride));
        long last = Math.min(outputs - 1, Math.floorDiv(cell, stride));
        // Whichever are fewer are tried: the outputs whose kernel spans the input, or the taps.
        if (last - first < kernel) {
            for (long output = first; output <= last; output++) {
                long offset = cell - output * stride;
                if (dilation == 1 || offset % dilation == 0) {
                    seeing.add((int) output);
                    taps.add((int) (dilation == 1 ? offset : offset / dilation));
                }
            }
            return;
        }
        for (int tap = kernel - 1; tap >= 0; tap--) {
            long offset = cell - (long) tap * dilation;
            if (offset >= 0 && offset % stride == 0 && offset / stride < outputs) {
                seeing.add((int) (offset / stride));
                taps.add(tap);
            }
        }
    }

    @Override
    public long contacts() {
        // Taps and outputs play the same part in the count, so the loop takes whichever are fewer.
        return kernel <= outputs
                ? contacts(kernel, dilation, outputs, stride)
                : contacts(outputs, stride, kernel, dilation);
    }

    private long contacts(long count, int step, long otherCount, int otherStep) {
        long contacts = 0;
        for (long i = 0; i < count; i++) {
            long shift = before - i * step;
            long first = Math.max(0, ceilDiv(shift, otherStep));
            long last = Math.min(otherCount - 1, Math.floorDiv(inputs - 1 + shift, otherStep));
            contacts += Math.max(0, last - first + 1);
        }
        return contacts;
    }

    private static long ceilDiv(long dividend, int divisor) {
        return -Math.floorDiv(-dividend, divisor);
    }
}

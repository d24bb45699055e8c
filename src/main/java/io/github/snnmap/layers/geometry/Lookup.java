package io.github.snnmap.layers.geometry;

import io.github.snnmap.collect.IntLists;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.IntUnaryOperator;

/** An axis that follows no kernel: a table says which inputs each output reads. Resizing and mirroring need it. */
public final class Lookup implements Axis {
    private final int outputs;
    private final IntLists outputsOfInput;

    /** Output i reads the inputs from {@code first(i)} to {@code last(i)}, both clamped to the axis. */
    public Lookup(int inputs, int outputs, IntUnaryOperator first, IntUnaryOperator last) {
        this.outputs = outputs;
        int[] starts = new int[outputs + 1];
        IntArrayList read = new IntArrayList();
        for (int output = 0; output < outputs; output++) {
            int end = Math.max(0, Math.min(inputs - 1, last.applyAsInt(output)));
            for (int input = Math.max(0, Math.min(end, first.applyAsInt(output))); input <= end; input++) {
                read.add(input);
            }
            starts[output + 1] = read.size();
        }
        outputsOfInput = new IntLists(starts, read.elements()).transposed(inputs);
    }

    @Override
    public int inputs() {
        return outputsOfInput.count();
    }

    @Override
    public long outputs() {
        return outputs;
    }

    @Override
    public int kernel() {
        return 1;
    }

    @Override
    public long contacts() {
        return outputsOfInput.totalSize();
    }

    @Override
    public boolean isSingleValued() {
        return outputsOfInput.longestSize() <= 1;
    }

    @Override
    public void reach(int input, IntArrayList seeing, IntArrayList taps) {
        for (int at = outputsOfInput.start(input); at < outputsOfInput.end(input); at++) {
            seeing.add(outputsOfInput.item(at));
            taps.add(0);
        }
    }
}

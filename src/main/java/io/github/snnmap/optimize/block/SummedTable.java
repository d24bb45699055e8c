package io.github.snnmap.optimize.block;

import io.github.snnmap.mapping.Cut;
import java.util.function.IntToDoubleFunction;

/** The sums of a row of values for each neuron over any box of a population, from the box's corners alone. Immutable. */
public final class SummedTable {
    private final int width;
    private final int[] strides;
    private final double[] sums;

    /** Value i of neuron n is {@code values.applyAsDouble(n * width + i)}. Only the cut's extents matter. */
    SummedTable(Cut cut, int width, IntToDoubleFunction values) {
        this.width = width;
        strides = new int[cut.rank()];
        int cells = width;
        for (int axis = cut.rank() - 1; axis >= 0; axis--) {
            strides[axis] = cells;
            cells = Math.multiplyExact(cells, cut.extent(axis) + 1);
        }
        sums = new double[cells];
        fill(cut, 0, 0, 0, values);
        for (int axis = 0; axis < strides.length; axis++) {
            int stride = strides[axis];
            for (int start = 0, span = stride * (cut.extent(axis) + 1); start < cells; start += span) {
                for (int cell = start + stride; cell < start + span; cell++) {
                    sums[cell] += sums[cell - stride];
                }
            }
        }
    }

    private void fill(Cut cut, int axis, int neuron, int cell, IntToDoubleFunction values) {
        if (axis >= strides.length - 1) {
            int neurons = strides.length == 0 ? 1 : cut.extent(axis);
            for (int i = 0, first = strides.length == 0 ? 0 : cell + width; i < neurons * width; i++) {
                sums[first + i] = values.applyAsDouble(neuron * neurons * width + i);
            }
            return;
        }
        for (int index = 0; index < cut.extent(axis); index++) {
            fill(cut, axis + 1, neuron * cut.extent(axis) + index, cell + (index + 1) * strides[axis], values);
        }
    }

    /** Of a table of whole numbers, one for each neuron. */
    long sum(Box box) {
        double sum = 0;
        for (int corner = 0; corner < 1 << strides.length; corner++) {
            sum += sign(corner) * sums[cell(corner, box.from, box.to)];
        }
        return (long) sum;
    }

    /** Adds a box's sums, times a factor, to a row. */
    void addTo(double[] row, double factor, int[] from, int[] to) {
        for (int corner = 0; corner < 1 << strides.length; corner++) {
            int cell = cell(corner, from, to);
            double signed = sign(corner) * factor;
            for (int i = 0; i < width; i++) {
                row[i] += signed * sums[cell + i];
            }
        }
    }

    private static int sign(int corner) {
        return 1 - 2 * (Integer.bitCount(corner) & 1);
    }

    private int cell(int corner, int[] from, int[] to) {
        int cell = 0;
        for (int axis = 0; axis < strides.length; axis++) {
            cell += strides[axis] * ((corner >> axis & 1) == 0 ? to[axis] : from[axis]);
        }
        return cell;
    }
}

package io.github.snnmap.optimize.block;

import io.github.snnmap.layers.Factor;
import io.github.snnmap.layers.geometry.Runs;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** Which inputs of one axis reach which blocks, if the outputs are cut at multiples of one size. Immutable, but lazy. */
public final class AxisReach {
    private final Runs runs;
    private final int size;
    private final Distinct distinct;
    /** Up to each input, the pairs of an input and a block that it reaches. */
    private final long[] pairsBefore;

    private Heard[] heard = {};

    /** Tells how many different weights some neighbouring inputs add to a block, of which they all reach the same outputs. */
    @FunctionalInterface
    interface Distinct {
        /** {@code asBefore} if the input before them reaches those outputs of the block too, and no others. */
        int among(int firstInput, int inputs, boolean asBefore);
    }

    /** The inputs of one block: how many, between which bounds, and how many of them reach each number of its outputs. */
    static final class Heard {
        int count;
        int from;
        int to;
        final IntArrayList widths = new IntArrayList(2);
        final IntArrayList inputsOfWidth = new IntArrayList(2);

        /** Likewise, with inputs that have the same weights counted once. */
        final IntArrayList distinctOfWidth = new IntArrayList(2);

        private int latestFirst;
        private int latestEnd;

        private void add(int firstInput, int inputs, int first, int end, Distinct distinct) {
            from = count == 0 ? firstInput : from;
            to = firstInput + inputs;
            count += inputs;
            if (!widths.contains(end - first)) {
                widths.add(end - first);
                inputsOfWidth.add(0);
                distinctOfWidth.add(0);
            }
            int at = widths.indexOf(end - first);
            inputsOfWidth.elements()[at] += inputs;
            distinctOfWidth.elements()[at] +=
                    distinct.among(firstInput, inputs, first == latestFirst && end == latestEnd);
            latestFirst = first;
            latestEnd = end;
        }
    }

    public AxisReach(Runs runs, int size) {
        this(runs, size, (firstInput, inputs, asBefore) -> inputs);
    }

    AxisReach(Runs runs, int size, Distinct distinct) {
        this.distinct = distinct;
        this.runs = runs;
        this.size = size;
        pairsBefore = new long[runs.inputs() + 1];
        for (int input = 0; input < runs.inputs(); input++) {
            pairsBefore[input + 1] = pairsBefore[input]
                    + (runs.end(input) == 0 ? 0 : (runs.end(input) - 1) / size - runs.first(input) / size + 1);
        }
    }

    long pairs() {
        return pairsBefore[runs.inputs()];
    }

    /** Of the inputs that a block of the source has on one of its axes. */
    public long pairs(Box source, int axis) {
        return axis == Factor.NO_AXIS ? pairs() : pairsBefore[source.to[axis]] - pairsBefore[source.from[axis]];
    }

    /** The inputs that reach a block, which lies along {@code axis}. */
    public int inputsOf(Box block, int axis) {
        return heardBy(block, axis).count;
    }

    Heard heardBy(Box block, int axis) {
        if (heard.length == 0) {
            listen();
        }
        return heard[axis == Factor.NO_AXIS ? 0 : block.at[axis]];
    }

    private void listen() {
        heard = new Heard[(runs.outputs() + size - 1) / size];
        Arrays.setAll(heard, block -> new Heard());
        for (int input = 0, next = 0; input < runs.inputs(); input = next) {
            int first = runs.first(input);
            int end = runs.end(input);
            while (next < runs.inputs() && runs.first(next) == first && runs.end(next) == end) {
                next++;
            }
            for (int block = first / size; block * size < end; block++) {
                heard[block].add(
                        input,
                        next - input,
                        Math.max(first, block * size),
                        Math.min(end, (block + 1) * size),
                        distinct);
            }
        }
    }
}

package io.github.snnmap.layers;

import java.util.BitSet;

/** Which weights of a layer are not zero, in the order of their file. */
public final class Weights {
    /** No weight is zero, or the weights are not known. */
    public static final Weights FULL = new Weights(new BitSet(), 0, Layout.OUT_IN_TAPS);

    /** The one weight of a pooling, or of a link that only moves values. */
    static final Weights UNIFORM = new Weights(new BitSet(), 0, Layout.OUT_IN_TAPS);

    /** The order of a weight array's axes. Of OUT and IN, the one that comes second counts within a group. */
    public enum Layout {
        /** PyTorch, ONNX, NIR and Lava. */
        OUT_IN_TAPS,
        /** Their transposed convolutions, and a matrix that multiplies from the right. */
        IN_OUT_TAPS,
        /** Keras; here IN counts within a group. */
        TAPS_IN_OUT,
        /** Transposed convolutions of Keras, which have one group. */
        TAPS_OUT_IN
    }

    private final BitSet nonZeros;
    private final Layout layout;
    private final double density;

    public Weights(BitSet nonZeros, long size, Layout layout) {
        this.nonZeros = nonZeros;
        this.layout = layout;
        density = size == 0 ? 1 : (double) nonZeros.cardinality() / size;
    }

    /** The share of the weights that are not zero. */
    double density() {
        return density;
    }

    /** Bit {@code filter * taps + tap} tells whether a channel has a weight to that filter of its group. */
    BitSet ofChannel(int channel, Filters filters, int taps) {
        int ins = filters.groupChannels();
        int outs = filters.groupFilters();
        int in = channel % ins;
        int firstOut = channel / ins * outs;
        BitSet pattern = new BitSet(outs * taps);
        for (int out = 0; out < outs; out++) {
            for (int tap = 0; tap < taps; tap++) {
                int index = switch (layout) {
                    case OUT_IN_TAPS -> ((firstOut + out) * ins + in) * taps + tap;
                    case IN_OUT_TAPS -> (channel * outs + out) * taps + tap;
                    case TAPS_IN_OUT -> (tap * ins + in) * filters.count() + firstOut + out;
                    case TAPS_OUT_IN -> (tap * outs + out) * ins + in;
                };
                if (nonZeros.get(index)) {
                    pattern.set(out * taps + tap);
                }
            }
        }
        return pattern;
    }
}

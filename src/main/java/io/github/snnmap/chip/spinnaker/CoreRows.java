package io.github.snnmap.chip.spinnaker;

import io.github.snnmap.collect.IntLists;
import io.github.snnmap.mapping.Fit;
import io.github.snnmap.network.Wiring;

/** The synaptic rows of one core after another: for each set, its neurons on that core. Not thread-safe. */
final class CoreRows {
    private final IntLists inbound;
    private final int[] lengths;
    private final long[] marks;
    private final int[] sets;
    private int count;

    CoreRows(Wiring wiring) {
        inbound = wiring.inboundSets();
        lengths = new int[wiring.setCount()];
        marks = new long[(int) Fit.ceilDiv(lengths.length, Long.SIZE)];
        sets = new int[lengths.length];
    }

    /** Turns to the core of these neurons, and returns the number of sets that they hear, one by one. */
    int turnTo(int first, int end) {
        for (int row = 0; row < count; row++) {
            lengths[sets[row]] = 0;
        }
        int lowest = lengths.length;
        int highest = -1;
        for (int neuron = first; neuron < end; neuron++) {
            int start = inbound.start(neuron);
            int last = inbound.end(neuron) - 1;
            for (int at = start; at <= last; at++) {
                int set = inbound.item(at);
                lengths[set]++;
                marks[set / Long.SIZE] |= 1L << set;
            }
            if (start <= last) {
                lowest = Math.min(lowest, inbound.item(start));
                highest = Math.max(highest, inbound.item(last));
            }
        }
        count = 0;
        for (int word = lowest / Long.SIZE; word * Long.SIZE <= highest; word++) {
            for (long bits = marks[word]; bits != 0; bits &= bits - 1) {
                sets[count++] = word * Long.SIZE + Long.numberOfTrailingZeros(bits);
            }
            marks[word] = 0;
        }
        return inbound.start(end) - inbound.start(first);
    }

    int count() {
        return count;
    }

    /** The sets ascend, which keeps what is looked up by them in the cache. */
    int set(int row) {
        return sets[row];
    }

    int length(int row) {
        return lengths[sets[row]];
    }
}

package io.github.snnmap.split;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.stream.IntStream;

/**
 * The relays of some neurons of one population that hear the same axons. Each neuron has its own tree, but all are cut alike,
 * so relays at the same place in their trees are twins. They are numbered side by side, and can share a core.
 */
final class RelayTree {
    final IntArrayList neurons = new IntArrayList();
    private final int fanIn;

    /** How many relays each level has, from the one that hears the inputs up. */
    private final int[] widths;

    private int first;

    /** The inputs so far, which are dealt to the lowest relays in the order of their axons' sets. */
    private int dealt;

    /** A limit of 2 or more, below the fan-in. */
    RelayTree(int fanIn, long limit) {
        this.fanIn = fanIn;
        IntArrayList levels = new IntArrayList();
        for (long inputs = fanIn; inputs > limit; inputs = levels.getInt(levels.size() - 1)) {
            levels.add((int) ((inputs + limit - 1) / limit));
        }
        widths = levels.toIntArray();
    }

    /** The relays of one neuron. */
    int places() {
        return IntStream.of(widths).sum();
    }

    long relayCount() {
        return (long) places() * neurons.size();
    }

    void numberFrom(int firstRelay) {
        first = firstRelay;
    }

    int relay(int place, int member) {
        return first + place * neurons.size() + member;
    }

    /** The place of the lowest relay that gets the next input. Shares are as equal as can be. */
    int dealInput() {
        return (int) ((long) dealt++ * widths[0] / fanIn);
    }

    /** The place of the relay that this one feeds, or -1 if it feeds the neuron itself. */
    int parent(int place) {
        int levelStart = 0;
        int level = 0;
        while (place >= levelStart + widths[level]) {
            levelStart += widths[level++];
        }
        return level + 1 == widths.length
                ? -1
                : levelStart + widths[level] + (int) ((long) (place - levelStart) * widths[level + 1] / widths[level]);
    }
}

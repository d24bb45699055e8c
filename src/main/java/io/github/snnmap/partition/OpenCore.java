package io.github.snnmap.partition;

import io.github.snnmap.cluster.Twins;
import io.github.snnmap.collect.IntLists;
import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.network.Wiring;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** The one core that the sequential or the overlap partitioner is filling. Closed cores are never looked at again. */
final class OpenCore {
    private final Wiring wiring;
    private final Twins twins;
    private final CoreLimits limits;
    /** A bit for each set, which unlike an int stays in the nearest cache. */
    private final long[] heard;

    private final IntArrayList heardSets = new IntArrayList();
    private final int[] newSets;
    private int part;
    private long neurons;
    private long axons;
    private long synapses;

    OpenCore(Wiring wiring, Twins twins, CoreLimits limits) {
        this.wiring = wiring;
        this.twins = twins;
        this.limits = limits;
        heard = new long[wiring.setCount() / Long.SIZE + 1];
        newSets = new int[twins.inboundSets().longestSize()];
    }

    int part() {
        return part;
    }

    /** The sets that the core hears, in the order in which it came to. Only to be read. */
    IntArrayList heardSets() {
        return heardSets;
    }

    /** The axons of the first {@code count} sets. */
    int axonsOf(int[] sets, int count) {
        int total = 0;
        for (int i = 0; i < count; i++) {
            total += wiring.setAxons().size(sets[i]);
        }
        return total;
    }

    /** Writes the sets of a group that the core does not hear into {@code sets}, and returns their number. */
    int unheardSets(int group, int[] sets) {
        IntLists inbound = twins.inboundSets();
        int count = 0;
        // No branch, since it could not be predicted.
        for (int at = inbound.start(group), end = inbound.end(group); at < end; at++) {
            int set = inbound.item(at);
            sets[count] = set;
            count += (int) (~heard[set >>> 6] >>> set & 1);
        }
        return count;
    }

    /** How many neurons of a group still fit. */
    long room(int group, int unheardAxons) {
        if (axons + unheardAxons > limits.axons()) {
            return 0;
        }
        int fanIn = wiring.fanIn(twins.firstMember(group));
        long free = limits.neurons() - neurons;
        return fanIn == 0 ? free : Math.min(free, (limits.synapses() - synapses) / fanIn);
    }

    void add(int group, int count, int unheardAxons) {
        add(group, count, unheardAxons, unheardAxons > 0 ? unheardSets(group, newSets) : 0);
    }

    /** Adds one neuron, on a new core if need be, and returns its part. An axon that the core already hears costs nothing. */
    int addOrOpenNext(int neuron) {
        int group = twins.groupOf(neuron);
        int setCount = unheardSets(group, newSets);
        int unheardAxons = axonsOf(newSets, setCount);
        if (room(group, unheardAxons) == 0) {
            openNext();
            add(group, 1, wiring.fanIn(neuron));
        } else {
            add(group, 1, unheardAxons, setCount);
        }
        return part;
    }

    /** The group's unheard sets must be the first {@code setCount} of {@link #newSets}. */
    private void add(int group, int count, int unheardAxons, int setCount) {
        neurons += count;
        axons += unheardAxons;
        synapses += (long) count * wiring.fanIn(twins.firstMember(group));
        for (int i = 0; i < setCount; i++) {
            heard[newSets[i] >>> 6] |= 1L << newSets[i];
        }
        heardSets.addElements(heardSets.size(), newSets, 0, setCount);
    }

    void openNext() {
        if (neurons == 0) {
            throw new IllegalStateException("A neuron fits no core; Fit must refuse such a network first");
        }
        for (int i = 0; i < heardSets.size(); i++) {
            heard[heardSets.getInt(i) >>> 6] = 0;
        }
        heardSets.clear();
        part++;
        neurons = 0;
        axons = 0;
        synapses = 0;
    }
}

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

    /** How many of a group's members still fit, from position {@code first} of {@link Twins#members} on. */
    int room(int group, int first, int unheardAxons) {
        int count = 0;
        long taken = synapses;
        long most = axons + unheardAxons > limits.axons()
                ? 0
                : Math.min(limits.neurons() - neurons, twins.members().end(group) - first);
        for (; count < most; count++) {
            taken += wiring.fanIn(twins.members().item(first + count));
            if (taken > limits.synapses()) {
                break;
            }
        }
        return count;
    }

    /** Adds the members for which there is {@link #room}. */
    void add(int group, int first, int count, int unheardAxons) {
        hear(unheardAxons, unheardAxons > 0 ? unheardSets(group, newSets) : 0);
        for (int at = first; at < first + count; at++) {
            take(twins.members().item(at));
        }
    }

    /** Adds one neuron, on a new core if need be, and returns its part. An axon that the core already hears costs nothing. */
    int addOrOpenNext(int neuron) {
        int group = twins.groupOf(neuron);
        int setCount = unheardSets(group, newSets);
        int unheardAxons = axonsOf(newSets, setCount);
        if (axons + unheardAxons > limits.axons()
                || neurons == limits.neurons()
                || synapses + wiring.fanIn(neuron) > limits.synapses()) {
            openNext();
            hear(wiring.heardAxons(neuron), unheardSets(group, newSets));
        } else {
            hear(unheardAxons, setCount);
        }
        take(neuron);
        return part;
    }

    private void take(int neuron) {
        neurons++;
        synapses += wiring.fanIn(neuron);
    }

    /** Makes the core hear the first {@code setCount} of {@link #newSets}. */
    private void hear(int unheardAxons, int setCount) {
        axons += unheardAxons;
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

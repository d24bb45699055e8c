package io.github.snnmap.network;

import io.github.snnmap.collect.IntLists;
import java.util.Arrays;

/**
 * Which axon reaches which neurons. Axons are numbered by ascending source, and those with equal destinations share one
 * <em>set</em>. No set is empty, and each has an axon. Immutable.
 */
public final class Wiring {
    private final int[] axonSources;
    private final int[] axonSets;
    private final int[] firstAxons;
    private final IntLists destinations;
    private final IntLists inboundSets;
    private final IntLists setAxons;
    private final int[] fanIns;
    private final long synapseCount;

    Wiring(int neuronCount, int[] axonSources, int[] axonSets, IntLists destinations) {
        this.axonSources = axonSources;
        this.axonSets = axonSets;
        this.destinations = destinations;
        inboundSets = destinations.transposed(neuronCount);
        setAxons = IntLists.groupedBy(axonSets, destinations.count());
        firstAxons = new int[neuronCount + 1];
        for (int source : axonSources) {
            firstAxons[source + 1]++;
        }
        for (int neuron = 0; neuron < neuronCount; neuron++) {
            firstAxons[neuron + 1] += firstAxons[neuron];
        }
        fanIns = new int[neuronCount];
        Arrays.setAll(fanIns, inboundSets::size);
        long synapses = 0;
        for (int set = 0; set < destinations.count(); set++) {
            int axons = setAxons.size(set);
            synapses += (long) axons * destinations.size(set);
            for (int at = destinations.start(set), end = destinations.end(set); axons != 1 && at < end; at++) {
                fanIns[destinations.item(at)] += axons - 1;
            }
        }
        synapseCount = synapses;
    }

    public int neuronCount() {
        return fanIns.length;
    }

    public int axonCount() {
        return axonSources.length;
    }

    public int setCount() {
        return destinations.count();
    }

    public long synapseCount() {
        return synapseCount;
    }

    public int source(int axon) {
        return axonSources[axon];
    }

    public int setOf(int axon) {
        return axonSets[axon];
    }

    /** A neuron's axons are {@code firstAxon(neuron)} up to {@code endAxon(neuron) - 1}; most have one. */
    public int firstAxon(int neuron) {
        return firstAxons[neuron];
    }

    public int endAxon(int neuron) {
        return firstAxons[neuron + 1];
    }

    /** For each set, its neurons, ascending. */
    public IntLists destinations() {
        return destinations;
    }

    /** For each neuron, the sets that hold it, ascending. */
    public IntLists inboundSets() {
        return inboundSets;
    }

    /** For each set, the axons that share it, ascending. */
    public IntLists setAxons() {
        return setAxons;
    }

    /** A neuron's synapses, which is also the number of axons that it hears. */
    public int fanIn(int neuron) {
        return fanIns[neuron];
    }

    public int maxFanIn() {
        return Arrays.stream(fanIns).max().orElse(0);
    }

    /** The most destinations of one axon. */
    public int maxFanOut() {
        return destinations.longestSize();
    }
}

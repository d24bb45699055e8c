package io.github.snnmap.network;

import io.github.snnmap.collect.IntLists;
import java.util.stream.IntStream;

/**
 * Which axon reaches which neurons, however that is stored. Axons are numbered by ascending source, and several may share one
 * <em>set</em> of destinations. No set is empty, and each has an axon. Immutable.
 */
public abstract sealed class Synapses permits Wiring, MaskedSynapses {

    private final int[] axonSources;
    private final int[] axonSets;
    private final int[] firstAxons;
    private final IntLists setAxons;
    private final int[] fanIns;
    private final long synapseCount;
    private final int maxFanIn;

    /** Is told, for one set after another, how many of its neurons have each label. */
    @FunctionalInterface
    public interface Tally {
        /** The first {@code size} labels are distinct. Both arrays are reused, and {@code labels} may be overwritten. */
        void accept(int set, int[] labels, int[] counts, int size);
    }

    /** {@code fanIns} has the synapses of each neuron. */
    Synapses(int senderCount, int[] axonSources, int[] axonSets, int setCount, int[] fanIns) {
        this.fanIns = fanIns;
        long sum = 0;
        int most = 0;
        for (int fanIn : fanIns) {
            sum += fanIn;
            most = Math.max(most, fanIn);
        }
        synapseCount = sum;
        maxFanIn = most;
        this.axonSources = axonSources;
        this.axonSets = axonSets;
        setAxons = IntLists.groupedBy(axonSets, setCount);
        firstAxons = new int[senderCount + 1];
        for (int source : axonSources) {
            firstAxons[source + 1]++;
        }
        for (int neuron = 0; neuron < senderCount; neuron++) {
            firstAxons[neuron + 1] += firstAxons[neuron];
        }
    }

    public final int neuronCount() {
        return fanIns.length;
    }

    /** The neurons, and after them any inputs on the host. Those have axons, but no synapses and no core. */
    public final int senderCount() {
        return firstAxons.length - 1;
    }

    public final boolean comesFromHost(int axon) {
        return axonSources[axon] >= fanIns.length;
    }

    public final int axonCount() {
        return axonSources.length;
    }

    public final int setCount() {
        return setAxons.count();
    }

    public final int source(int axon) {
        return axonSources[axon];
    }

    public final int setOf(int axon) {
        return axonSets[axon];
    }

    /** A neuron's axons are {@code firstAxon(neuron)} up to {@code endAxon(neuron) - 1}; most have one. */
    public final int firstAxon(int neuron) {
        return firstAxons[neuron];
    }

    public final int endAxon(int neuron) {
        return firstAxons[neuron + 1];
    }

    /** For each set, the axons that share it, ascending. */
    public final IntLists setAxons() {
        return setAxons;
    }

    public final int maxFanIn() {
        return maxFanIn;
    }

    /** The most destinations of one axon. */
    public final int maxFanOut() {
        return IntStream.range(0, setCount()).map(this::setSize).max().orElse(0);
    }

    /** The total size of the sets, which is what listing them costs. */
    public final long listedSize() {
        return IntStream.range(0, setCount()).mapToLong(this::setSize).sum();
    }

    public final long synapseCount() {
        return synapseCount;
    }

    /** A neuron's synapses. */
    public final int fanIn(int neuron) {
        return fanIns[neuron];
    }

    public abstract int setSize(int set);

    /** Writes a set's neurons, ascending, and returns their number. */
    public abstract int read(int set, int[] neurons);

    /** For each neuron, the sum of the values of the sets that hold it. No value may be negative. */
    public abstract double[] arriving(double[] valueOfSet);

    /** Visits every set once, in no particular order. Labels are from 0 up to {@code labelCount - 1}. */
    public abstract void tally(int[] labelOfNeuron, int labelCount, Tally tally);

    /** The same axons with every distinct set written out, which may take far more memory. */
    abstract Wiring listed();

    /** The same sets, for the axons in a new order and under new numbers of the neurons, which keep their order within each set. */
    abstract Synapses renumbered(int neurons, int[] newSources, int[] newSets, int[] newNumbers);

    final int[] axonSources() {
        return axonSources;
    }

    final int[] fanIns() {
        return fanIns;
    }

    /** For each set, how many axons share it. */
    static int[] axonsOfSets(int[] axonSets, int setCount) {
        int[] axons = new int[setCount];
        for (int set : axonSets) {
            axons[set]++;
        }
        return axons;
    }
}

package io.github.snnmap.network;

import io.github.snnmap.collect.IntLists;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** Synapses as the algorithms read them: each distinct set is listed once, and each neuron lists the sets that hold it. */
public final class Wiring extends Synapses {
    private final IntLists destinations;
    private final IntLists inboundSets;
    private final int[] heardAxons;

    /** Sets may come in any order, and unused ones are dropped. {@code fanIns} is empty but for an {@link Network#outline}. */
    static Wiring of(int neuronCount, int senderCount, int[] axonSources, int[] axonSets, IntLists sets, int[] fanIns) {
        return ofOrdered(neuronCount, senderCount, axonSources, axonSets, inOrderOfUse(sets, axonSets), fanIns);
    }

    private static Wiring ofOrdered(
            int neuronCount, int senderCount, int[] axonSources, int[] axonSets, IntLists destinations, int[] fanIns) {
        int[] heardAxons = new int[neuronCount];
        IntLists inboundSets = destinations.transposed(neuronCount);
        Arrays.setAll(heardAxons, inboundSets::size);
        int[] axons = axonsOfSets(axonSets, destinations.count());
        for (int set = 0; set < destinations.count(); set++) {
            for (int at = destinations.start(set), end = destinations.end(set); axons[set] != 1 && at < end; at++) {
                heardAxons[destinations.item(at)] += axons[set] - 1;
            }
        }
        return new Wiring(senderCount, axonSources, axonSets, destinations, inboundSets, heardAxons, fanIns);
    }

    private Wiring(
            int senderCount,
            int[] axonSources,
            int[] axonSets,
            IntLists destinations,
            IntLists inboundSets,
            int[] heardAxons,
            int[] fanIns) {
        super(senderCount, axonSources, axonSets, destinations.count(), fanIns.length == 0 ? heardAxons : fanIns);
        this.destinations = destinations;
        this.inboundSets = inboundSets;
        this.heardAxons = heardAxons;
    }

    /** For each set, its neurons, ascending. */
    public IntLists destinations() {
        return destinations;
    }

    /** For each neuron, the sets that hold it, ascending. */
    public IntLists inboundSets() {
        return inboundSets;
    }

    /** The axons of a neuron's sets. That is its fan-in, except in an {@link Network#outline}. */
    public int heardAxons(int neuron) {
        return heardAxons[neuron];
    }

    /** The share of those axons that truly have a synapse on the neuron. */
    public float density(int neuron) {
        return heardAxons[neuron] == 0 ? 1 : (float) fanIn(neuron) / heardAxons[neuron];
    }

    @Override
    public int setSize(int set) {
        return destinations.size(set);
    }

    @Override
    public int read(int set, int[] neurons) {
        for (int at = destinations.start(set), i = 0; at < destinations.end(set); at++) {
            neurons[i++] = destinations.item(at);
        }
        return setSize(set);
    }

    @Override
    public double[] arriving(double[] valueOfSet) {
        double[] sums = new double[neuronCount()];
        for (int neuron = 0; neuron < sums.length; neuron++) {
            double sum = 0;
            for (int at = inboundSets.start(neuron), end = inboundSets.end(neuron); at < end; at++) {
                sum += valueOfSet[inboundSets.item(at)];
            }
            sums[neuron] = sum;
        }
        return sums;
    }

    @Override
    public void tally(int[] labelOfNeuron, int labelCount, Tally tally) {
        int[] countOfLabel = new int[labelCount];
        int[] labels = new int[destinations.longestSize()];
        int[] counts = new int[labels.length];
        for (int set = 0; set < setCount(); set++) {
            int distinct = 0;
            for (int i = 0, size = destinations.lookUp(set, labelOfNeuron, labels); i < size; i++) {
                int label = labels[i];
                labels[distinct] = label;
                distinct += countOfLabel[label]++ == 0 ? 1 : 0;
            }
            for (int i = 0; i < distinct; i++) {
                counts[i] = countOfLabel[labels[i]];
                countOfLabel[labels[i]] = 0;
            }
            tally.accept(set, labels, counts, distinct);
        }
    }

    @Override
    Synapses renumbered(int neurons, int[] newSources, int[] newSets, int[] newNumbers) {
        return ofOrdered(neurons, senderCount(), newSources, newSets, destinations.mapped(newNumbers), new int[0]);
    }

    @Override
    Wiring listed() {
        return this;
    }

    /** Renumbers sets by first use and drops unused ones, so that the order of a file's records leaves no trace. */
    private static IntLists inOrderOfUse(IntLists stored, int[] setOfAxon) {

        int[] newNumber = new int[stored.count()];
        Arrays.fill(newNumber, -1);
        IntArrayList used = new IntArrayList();
        boolean inOrder = true;
        for (int axon = 0; axon < setOfAxon.length; axon++) {
            int set = setOfAxon[axon];
            if (newNumber[set] < 0) {
                inOrder &= set == used.size();
                newNumber[set] = used.size();
                used.add(set);
            }
            setOfAxon[axon] = newNumber[set];
        }
        if (inOrder && used.size() == stored.count()) {
            return stored;
        }
        int[] starts = new int[used.size() + 1];
        int[] items = new int[stored.totalSize()];
        for (int set = 0, size = 0; set < used.size(); set++) {
            for (int at = stored.start(used.getInt(set)); at < stored.end(used.getInt(set)); at++) {
                items[size++] = stored.item(at);
            }
            starts[set + 1] = size;
        }
        return new IntLists(starts, items);
    }
}

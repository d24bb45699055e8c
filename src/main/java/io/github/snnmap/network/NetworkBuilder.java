package io.github.snnmap.network;

import io.github.snnmap.collect.IntLists;
import io.github.snnmap.collect.SetTable;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;

/**
 * Collects a network, storing each distinct destination set once. Single-use. Readers check their input first, since
 * only they can say where a fault is; a bad argument here is a bug.
 */
public final class NetworkBuilder {
    /** The most neurons of one network. */
    public static final int MAX_NEURONS = 200_000_000;

    /** The rate of a neuron for which none is known. */
    public static final double ASSUMED_RATE = 1;

    /** The set of no destinations. An axon to it is left out. */
    public static final int NO_DESTINATIONS = -1;

    private final String name;
    private final List<Population> populations = new ArrayList<>();
    private final SetTable sets = new SetTable();
    private final IntArrayList axonSources = new IntArrayList();
    private final IntArrayList axonSets = new IntArrayList();
    private final DoubleArrayList axonRates = new DoubleArrayList();
    private List<String> neuronNames = List.of();
    private int neuronCount;

    public NetworkBuilder(String name) {
        this.name = name;
    }

    public Population addPopulation(String populationName, int size, RateOrigin rateOrigin) {
        return addPopulation(populationName, List.of(size), rateOrigin);
    }

    /** Appends the next neurons. */
    public Population addPopulation(String populationName, List<Integer> shape, RateOrigin rateOrigin) {
        int size = shape.stream().reduce(1, Math::multiplyExact);
        if (size < 0 || size > MAX_NEURONS - neuronCount) {
            throw new IllegalArgumentException("population '" + populationName + "' of size " + size);
        }
        Population population = new Population(populationName, neuronCount, size, shape, rateOrigin);
        populations.add(population);
        neuronCount += size;
        return population;
    }

    /** One name for each neuron. */
    public void nameNeurons(List<String> names) {
        neuronNames = names;
    }

    /** The total size of the distinct destination sets so far. */
    public int storedDestinations() {
        return sets.totalSize();
    }

    /** Tells the total size of the distinct destination sets, where a reader knows it; it saves memory. */
    public void expectDestinations(int total) {
        sets.reserve(total);
    }

    /**
     * The number of the set of the first {@code length} neurons, for any number of {@link #addAxon} calls. The neurons
     * may repeat, and are reordered in place.
     */
    public int destinationSet(int[] neurons, int length) {
        return length == 0 ? NO_DESTINATIONS : sets.intern(neurons, length);
    }

    /** Axons may come in any order. Two axons of one source stay two axons. */
    public void addAxon(int source, int destinationSet, double rate) {
        if (destinationSet != NO_DESTINATIONS) {
            axonSources.add(source);
            axonSets.add(destinationSet);
            axonRates.add(checkedRate(rate));
        }
    }

    public Network build() {
        if (!neuronNames.isEmpty() && neuronNames.size() != neuronCount) {
            throw new IllegalStateException(neuronNames.size() + " names for " + neuronCount + " neurons");
        }
        IntLists bySource = IntLists.groupedBy(axonSources.toIntArray(), neuronCount);
        int axonCount = axonSources.size();
        int[] sources = new int[axonCount];
        int[] setOfAxon = new int[axonCount];
        double[] rates = new double[axonCount];
        for (int axon = 0; axon < axonCount; axon++) {
            int added = bySource.item(axon);
            sources[axon] = axonSources.getInt(added);
            setOfAxon[axon] = axonSets.getInt(added);
            rates[axon] = axonRates.getDouble(added);
        }
        return new Network(
                name,
                Wiring.of(neuronCount, neuronCount, sources, setOfAxon, sets.toLists(), new int[0]),
                rates,
                populations,
                neuronNames);
    }

    static double checkedRate(double rate) {
        if (!(rate >= 0) || Double.isInfinite(rate)) {
            throw new IllegalArgumentException("rate " + rate);
        }
        return rate + 0.0; // turns -0.0 into 0.0
    }
}

package io.github.snnmap.chip.nengo;

import io.github.snnmap.collect.IntLists;
import io.github.snnmap.collect.SparseSums;
import io.github.snnmap.hardware.Resource;
import io.github.snnmap.layers.Connection;
import io.github.snnmap.mapping.CoreLoads;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Population;
import io.github.snnmap.network.Synapses;
import io.github.snnmap.run.Rng;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.List;

/**
 * Counts what each core takes under nengo-loihi's rules, axon by axon and with none of the search's formulas. No core may hold
 * neurons of two populations. Single-use.
 */
final class NengoCounter {
    private final Network network;
    private final int[] coreOf;
    private final CoreLoads loads;
    private final int[] populationOfCore;
    /** Each neuron's place among those of its core. */
    private final int[] compartments;
    // Pairs of populations.
    private final LongOpenHashSet pairsCountedByLayers = new LongOpenHashSet();
    private final LongOpenHashSet pairsWithWordsCounted = new LongOpenHashSet();
    private final LongOpenHashSet sparsePairs = new LongOpenHashSet();

    private NengoCounter(Network network, int[] coreOf, int cores) {
        this.network = network;
        this.coreOf = coreOf;
        loads = new CoreLoads(cores);
        populationOfCore = new int[cores];
        compartments = new int[coreOf.length];
        for (int index = 0; index < network.populations().size(); index++) {
            Population population = network.populations().get(index);
            for (int neuron = population.first(); neuron < population.end(); neuron++) {
                populationOfCore[coreOf[neuron]] = index;
                compartments[neuron] = (int) loads.of(Resource.NEURONS)[coreOf[neuron]]++;
                loads.of(Resource.SYNAPSES)[coreOf[neuron]] +=
                        network.synapses().fanIn(neuron);
            }
        }
    }

    static CoreLoads count(Network network, int[] coreOfNeuron, int cores) {
        NengoCounter counter = new NengoCounter(network, coreOfNeuron, cores);
        network.architecture().ifPresent(layers -> layers.connections().forEach(counter::countLayer));
        counter.countSparse();
        return counter.loads;
    }

    private void countLayer(Connection connection) {
        List<SharedKernel> kernels = SharedKernel.of(network, connection);
        kernels.forEach(kernel -> new KernelCounter(network, connection, kernel, coreOf, compartments)
                .addTo(loads, isWhole(connection.to())));
        if (connection.isDense()) {
            Population to = network.populations().get(connection.to());
            int[] cores = to.neurons()
                    .filter(neuron -> compartments[neuron] == 0)
                    .map(neuron -> coreOf[neuron])
                    .toArray();
            long rows =
                    cores.length == 1 ? network.senders().get(connection.from()).size() : connection.denseRows();
            for (int core : cores) {
                addAxonOfEach(connection.from(), core);
                loads.of(Resource.WORDS)[core] += rows * WeightMemory.words(loads.load(Resource.NEURONS, core));
            }
            addEntriesOfEach(connection.from(), cores.length);
        }
        if (connection.isUniform() && !isWhole(connection.to())) {
            countUniformWords(connection);
        }
        (connection.isDense() || !kernels.isEmpty() ? pairsCountedByLayers : sparsePairs)
                .add(pair(connection.from(), connection.to()));
    }

    /** Axons with equal weights to the same neurons of a core share them. */
    private void countUniformWords(Connection connection) {
        pairsWithWordsCounted.add(pair(connection.from(), connection.to()));
        Synapses synapses = network.synapses();
        Population from = network.senders().get(connection.from());
        Population to = network.populations().get(connection.to());
        LongOpenHashSet stored = new LongOpenHashSet();
        SparseSums weights = new SparseSums(populationOfCore.length);
        long[] contents = new long[populationOfCore.length];
        int[] neurons = {};
        for (int axon = synapses.firstAxon(from.first()); axon < synapses.firstAxon(from.end()); axon++) {
            neurons = IntArrays.grow(neurons, synapses.setSize(synapses.setOf(axon)), 0);
            for (int i = 0, size = synapses.read(synapses.setOf(axon), neurons); i < size; i++) {
                if (neurons[i] >= to.first() && neurons[i] < to.end()) {
                    weights.add(coreOf[neurons[i]], 1);
                    contents[coreOf[neurons[i]]] += Rng.mix(neurons[i] + 1L);
                }
            }
            for (int i = 0; i < weights.size(); i++) {
                int core = weights.key(i);
                loads.of(Resource.WORDS)[core] +=
                        stored.add(contents[core]) ? WeightMemory.words((long) weights.sum(core)) : 0;
                contents[core] = 0;
            }
            weights.clear();
        }
    }

    private void countSparse() {
        Synapses synapses = network.synapses();
        IntLists axons = synapses.setAxons();
        synapses.tally(coreOf, populationOfCore.length, (set, cores, weights, size) -> {
            for (int at = axons.start(set); at < axons.end(set); at++) {
                int source = synapses.source(axons.item(at));
                int from = network.populationIndexOf(source);
                for (int i = 0; i < size; i++) {
                    addSparseAxon(source, from, cores[i], weights[i]);
                }
            }
        });
        // A population that is one block gets an axon from every neuron of a source, also from those with no weight.
        sparsePairs.forEach(pair -> {
            int from = (int) (pair >> Integer.SIZE);
            if (isWhole((int) pair)) {
                addAxonOfEach(from, coreOf[network.populations().get((int) pair).first()]);
                addEntriesOfEach(from, 1);
            }
        });
    }

    private void addSparseAxon(int source, int from, int core, int weights) {
        int to = populationOfCore[core];
        if (pairsCountedByLayers.contains(pair(from, to))) {
            return;
        }
        loads.of(Resource.WORDS)[core] +=
                pairsWithWordsCounted.contains(pair(from, to)) ? 0 : WeightMemory.words(weights);
        if (isWhole(to)) {
            sparsePairs.add(pair(from, to));
            return;
        }
        loads.of(Resource.AXONS)[core]++;
        if (source < coreOf.length) {
            loads.of(Resource.OUTBOUND)[coreOf[source]]++;
        }
    }

    private void addAxonOfEach(int from, int core) {
        loads.of(Resource.AXONS)[core] += network.senders().get(from).size();
    }

    private void addEntriesOfEach(int from, int entries) {
        Population source = network.senders().get(from);
        for (int neuron = source.first(); neuron < Math.min(source.end(), coreOf.length); neuron++) {
            loads.of(Resource.OUTBOUND)[coreOf[neuron]] += entries;
        }
    }

    private boolean isWhole(int population) {
        Population neurons = network.populations().get(population);
        return loads.load(Resource.NEURONS, coreOf[neurons.first()]) == neurons.size();
    }

    private static long pair(int from, int to) {
        return (long) from << Integer.SIZE | to;
    }
}

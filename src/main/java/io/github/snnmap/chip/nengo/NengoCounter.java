package io.github.snnmap.chip.nengo;

import io.github.snnmap.collect.IntLists;
import io.github.snnmap.collect.SparseSums;
import io.github.snnmap.hardware.Resource;
import io.github.snnmap.layers.Connection;
import io.github.snnmap.layers.geometry.PooledSources;
import io.github.snnmap.mapping.CoreLoads;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Population;
import io.github.snnmap.network.Synapses;
import io.github.snnmap.run.Rng;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.Optional;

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
    // By pairs of populations.
    private final LongOpenHashSet kernelPairs = new LongOpenHashSet();
    private final LongOpenHashSet pairsWithWordsCounted = new LongOpenHashSet();
    private final Long2ObjectOpenHashMap<PooledSources> poolings = new Long2ObjectOpenHashMap<>();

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
        NengoLoihi.connections(network).forEach(counter::countLayer);
        counter.countMatrices();
        return counter.loads;
    }

    /** A matrix shares weights only where its target is split. */
    private void countLayer(Connection connection) {
        Optional<SharedKernel> kernel = SharedKernel.of(network, connection);
        boolean whole = isWhole(connection.to());
        if (kernel.isPresent()) {
            new KernelCounter(network, connection, kernel.get(), coreOf, compartments).addTo(loads, whole);
            kernelPairs.add(pair(connection.from(), connection.to()));
        } else if (!whole && connection.isUniform()) {
            countUniformWords(connection);
        } else if (!whole) {
            poolings.put(pair(connection.from(), connection.to()), connection.pooling());
        }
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

    private void countMatrices() {
        Synapses synapses = network.synapses();
        IntLists axons = synapses.setAxons();
        synapses.tally(coreOf, populationOfCore.length, (set, cores, weights, size) -> {
            for (int at = axons.start(set); at < axons.end(set); at++) {
                int source = synapses.source(axons.item(at));
                int from = network.populationIndexOf(source);
                for (int i = 0; i < size; i++) {
                    addMatrixAxon(source, from, cores[i], weights[i]);
                }
            }
        });
    }

    private void addMatrixAxon(int source, int from, int core, int weights) {
        long pair = pair(from, populationOfCore[core]);
        if (kernelPairs.contains(pair)) {
            return;
        }
        boolean stored = pairsWithWordsCounted.contains(pair)
                || poolings.getOrDefault(pair, PooledSources.NONE)
                        .repeats(source - network.senders().get(from).first());
        loads.of(Resource.WORDS)[core] += stored ? 0 : WeightMemory.words(weights);
        loads.of(Resource.AXONS)[core]++;
        if (source < coreOf.length) {
            loads.of(Resource.OUTBOUND)[coreOf[source]]++;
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

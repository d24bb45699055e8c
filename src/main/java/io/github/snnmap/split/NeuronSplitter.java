package io.github.snnmap.split;

import io.github.snnmap.collect.IntLists;
import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.NetworkBuilder;
import io.github.snnmap.network.Population;
import io.github.snnmap.network.RateOrigin;
import io.github.snnmap.network.Wiring;
import io.github.snnmap.text.UserException;
import io.github.snnmap.text.Words;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Rewires the inputs of each neuron that is too large for a core to relays, which are numbered after all other neurons. A relay
 * is assumed to fire as often as all its inputs together, but at most once a step, or as often as the fastest of them.
 */
public final class NeuronSplitter {
    private final Network network;
    private final Wiring wiring;
    private final long limit;
    private final NetworkBuilder builder;
    /** For each population of relays, the place of the one that it serves. */
    private final IntArrayList served = new IntArrayList();

    private final List<RelayTree> trees = new ArrayList<>();

    /** For each neuron, the number of its tree or -1. */
    private final int[] treeOf;

    // For each tree and each place in it, the sum of the rates of its inputs, and the highest of them.
    private final List<double[]> rateSums = new ArrayList<>();
    private final List<double[]> highestRates = new ArrayList<>();

    private NeuronSplitter(Network network, long limit) {
        this.network = network;
        this.limit = limit;
        wiring = network.listSynapses();
        builder = new NetworkBuilder(network.name());
        treeOf = new int[wiring.neuronCount()];
        Arrays.fill(treeOf, -1);
    }

    /** The network itself if no neuron is too large, or if cores are so small that no relay could sum anything. */
    public static Network split(Network network, CoreLimits limits) {
        long limit = limits.fanIn();
        return limit < 2 || network.synapses().maxFanIn() <= limit
                ? network
                : new NeuronSplitter(network, limit).build();
    }

    private Network build() {
        network.populations()
                .forEach(population ->
                        builder.addPopulation(population.name(), population.shape(), population.rateOrigin()));
        Set<String> names =
                network.populations().stream().map(Population::name).collect(Collectors.toCollection(HashSet::new));
        int neurons = wiring.neuronCount();
        for (Population population : network.populations()) {
            neurons = addRelays(population, neurons, names);
        }
        for (int set = 0; set < wiring.setCount(); set++) {
            rewire(set);
        }
        for (int tree = 0; tree < trees.size(); tree++) {
            connectRelays(trees.get(tree), rateSums.get(tree), highestRates.get(tree));
        }
        if (!network.neuronNames().isEmpty()) {
            builder.nameNeurons(neuronNames());
        }
        return builder.build()
                .withRateUnit(network.rateUnit())
                .withPins(network.pins())
                .withActivity(network.activity())
                .withRelaysOf(network, served);
    }

    /** Adds a population for the relays of this one, if it needs any, and returns the new number of neurons. */
    private int addRelays(Population population, int firstRelay, Set<String> names) {
        IntLists inbound = wiring.inboundSets();
        int firstTree = trees.size();
        Long2IntOpenHashMap treeOfHash = new Long2IntOpenHashMap();
        for (int neuron = population.first(); neuron < population.end(); neuron++) {
            if (wiring.fanIn(neuron) > limit) {
                int tree = treeOfHash.getOrDefault(inbound.hash(neuron), -1);
                if (tree < 0
                        || !inbound.areEqual(neuron, trees.get(tree).neurons.getInt(0))) {
                    tree = trees.size();
                    treeOfHash.put(inbound.hash(neuron), tree);
                    trees.add(new RelayTree(wiring.fanIn(neuron), limit));
                    rateSums.add(new double[trees.get(tree).places()]);
                    highestRates.add(new double[trees.get(tree).places()]);
                }
                trees.get(tree).neurons.add(neuron);
                treeOf[neuron] = tree;
            }
        }
        long end = firstRelay;
        for (RelayTree tree : trees.subList(firstTree, trees.size())) {
            tree.numberFrom((int) end);
            end += tree.relayCount();
            if (end > NetworkBuilder.MAX_NEURONS) {
                throw new UserException("With relays, '" + network.name() + "' would have more than "
                        + Words.count(NetworkBuilder.MAX_NEURONS, "neuron") + ". Choose a target with larger cores.");
            }
        }
        if (end > firstRelay) {
            String name = population.name() + ".relays";
            for (int suffix = 2; !names.add(name); suffix++) {
                name = population.name() + ".relays" + suffix;
            }
            builder.addPopulation(name, (int) end - firstRelay, RateOrigin.ASSUMED);
            served.add(network.populationIndexOf(population.first()));
        }
        return (int) end;
    }

    /** Adds a set's axons. Those that go to the same relays in every tree still share a set. */
    private void rewire(int set) {
        int[] destinations = wiring.destinations().toArray(set);
        int[] reached = IntStream.of(destinations)
                .map(neuron -> treeOf[neuron])
                .filter(tree -> tree >= 0)
                .distinct()
                .toArray();
        int[] unsplit =
                IntStream.of(destinations).filter(neuron -> treeOf[neuron] < 0).toArray();
        int[] places = new int[reached.length];
        int newSet = NetworkBuilder.NO_DESTINATIONS;
        IntLists axons = wiring.setAxons();
        for (int at = axons.start(set); at < axons.end(set); at++) {
            double rate = network.rate(axons.item(at));
            boolean changed = at == axons.start(set);
            for (int i = 0; i < reached.length; i++) {
                int place = trees.get(reached[i]).dealInput();
                changed |= place != places[i];
                places[i] = place;
                rateSums.get(reached[i])[place] += rate;
                highestRates.get(reached[i])[place] = Math.max(highestRates.get(reached[i])[place], rate);
            }
            if (changed) {
                System.arraycopy(unsplit, 0, destinations, 0, unsplit.length);
                for (int i = 0, count = unsplit.length; i < reached.length; i++) {
                    RelayTree tree = trees.get(reached[i]);
                    for (int member = 0; member < tree.neurons.size(); member++) {
                        destinations[count++] = tree.relay(places[i], member);
                    }
                }
                newSet = builder.destinationSet(destinations, destinations.length);
            }
            builder.addAxon(wiring.source(axons.item(at)), newSet, rate);
        }
    }

    private void connectRelays(RelayTree tree, double[] sums, double[] highest) {
        int[] destination = new int[1];
        // A relay's place comes before its parent's, so its inputs are complete when its turn comes.
        for (int place = 0; place < sums.length; place++) {
            double rate = Math.min(sums[place], Math.max(1 / network.stepLength(), highest[place]));
            int parent = tree.parent(place);
            if (parent >= 0) {
                sums[parent] += rate;
                highest[parent] = Math.max(highest[parent], rate);
            }
            for (int member = 0; member < tree.neurons.size(); member++) {
                destination[0] = parent < 0 ? tree.neurons.getInt(member) : tree.relay(parent, member);
                builder.addAxon(tree.relay(place, member), builder.destinationSet(destination, 1), rate);
            }
        }
    }

    private List<String> neuronNames() {
        List<String> names = new ArrayList<>(network.neuronNames());
        for (RelayTree tree : trees) {
            for (int place = 0; place < tree.places(); place++) {
                for (int member = 0; member < tree.neurons.size(); member++) {
                    names.add(network.neuronNames().get(tree.neurons.getInt(member)) + ".relay" + place);
                }
            }
        }
        return names;
    }
}

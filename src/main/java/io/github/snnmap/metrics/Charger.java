package io.github.snnmap.metrics;

import io.github.snnmap.collect.IntLists;
import io.github.snnmap.collect.SparseSums;
import io.github.snnmap.collect.WeightedLists;
import io.github.snnmap.hardware.Operation;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.PartGraph;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Population;
import io.github.snnmap.network.Recording;
import io.github.snnmap.network.Synapses;
import io.github.snnmap.run.Lazy;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.IntPredicate;
import java.util.function.Supplier;

/** Charges a mapping's operations to the populations, each operation with the weight of the part that does it. Single-use. */
final class Charger {
    final Charges charges;

    private final PartGraph graph;
    private final Network network;
    private final Synapses synapses;
    private final Target target;
    private final Shares shares;
    private final CoreRoutes routes;

    // For each set: the spikes that enter it, and the weighted synaptic operations and messages of one.
    private final SparseSums spikesOfSet;
    private final double[] operationsOfSet;
    private final double[] messagesOfSet;

    /** For each set, its neurons in each share. Made only for recorded steps. */
    private final Supplier<WeightedLists> pins = new Lazy<>(this::listPins);

    Charger(Metrics metrics) {
        graph = metrics.mapping().graph();
        network = graph.network();
        synapses = network.synapses();
        target = metrics.target();
        shares = metrics.shares();
        routes = metrics.coreWork().routes;
        charges = new Charges(network.senders().size());
        spikesOfSet = new SparseSums(synapses.setCount());
        operationsOfSet = new double[synapses.setCount()];
        messagesOfSet = new double[synapses.setCount()];
    }

    /** The mean step: every neuron's update, and the spikes of some senders. */
    void chargeMean(IntPredicate senders, double[] receiving, double[] updating) {
        double step = network.stepLength();
        for (int axon = 0; axon < synapses.axonCount(); axon++) {
            spikesOfSet.add(synapses.setOf(axon), senders.test(synapses.source(axon)) ? step * network.rate(axon) : 0);
        }
        shares.tally((set, reached, counts, size) -> {
            begin(set, receiving);
            for (int i = 0; i < size; i++) {
                receive(set, reached[i], counts[i], receiving);
            }
        });
        for (int index = 0; index < network.senders().size(); index++) {
            Population population = network.senders().get(index);
            boolean isUpdated = CoreWork.isUpdated(network, target, population);
            for (int neuron = population.first(); neuron < population.end(); neuron++) {
                double weight = weightOf(neuron, updating);
                charges.of(Operation.NEURON)[index] += isUpdated ? weight : 0;
                if (senders.test(neuron)) {
                    charges.of(Operation.SPIKE)[index] += weight * step * network.firingRate(neuron);
                    for (int axon = synapses.firstAxon(neuron); axon < synapses.endAxon(neuron); axon++) {
                        send(index, axon, step * network.rate(axon), weight);
                    }
                    route(index, neuron, routes.sent(neuron), receiving);
                }
            }
        }
        spikesOfSet.clear();
    }

    /** The recorded spikes of one step. */
    void chargeStep(Recording recording, int step, double[] receiving, double[] updating) {
        WeightedLists held = pins.get();
        for (int entry = recording.start(step); entry < recording.end(step); entry++) {
            int neuron = recording.neuron(entry);
            for (int axon = synapses.firstAxon(neuron); axon < synapses.endAxon(neuron); axon++) {
                spikesOfSet.add(synapses.setOf(axon), recording.spikes(entry));
            }
        }
        for (int i = 0; i < spikesOfSet.size(); i++) {
            int set = spikesOfSet.key(i);
            begin(set, receiving);
            for (int at = held.start(set); at < held.end(set); at++) {
                receive(set, held.item(at), held.weight(at), receiving);
            }
        }
        for (int entry = recording.start(step); entry < recording.end(step); entry++) {
            int neuron = recording.neuron(entry);
            int population = network.populationIndexOf(neuron);
            double weight = weightOf(neuron, updating);
            charges.of(Operation.SPIKE)[population] += weight * recording.spikes(entry);
            for (int axon = synapses.firstAxon(neuron); axon < synapses.endAxon(neuron); axon++) {
                send(population, axon, recording.spikes(entry), weight);
            }
            route(population, neuron, routes.copies(neuron) * recording.spikes(entry), receiving);
        }
        spikesOfSet.clear();
    }

    private void begin(int set, double[] receiving) {
        IntLists spreads = graph.spreads();
        operationsOfSet[set] = 0;
        messagesOfSet[set] = 0;
        for (int at = spreads.start(graph.spreadOf(set)); at < spreads.end(graph.spreadOf(set)); at++) {
            messagesOfSet[set] += receiving[spreads.item(at)];
        }
    }

    private void receive(int set, int share, double neurons, double[] receiving) {
        double weight = receiving[shares.part(share)];
        operationsOfSet[set] += weight * neurons;
        charges.receive(shares.population(share), weight * spikesOfSet.sum(set), neurons);
    }

    private void send(int population, int axon, double spikes, double weight) {
        charges.caused[population] += spikes * operationsOfSet[synapses.setOf(axon)];
        charges.of(Operation.RECEIVE)[population] += spikes * messagesOfSet[synapses.setOf(axon)];
        charges.of(Operation.SEND)[population] += spikes * weight * target.sends(graph.reachOf(axon));
    }

    /** Where routes belong to cores, the messages that no synapse uses. */
    private void route(int population, int neuron, double spikes, double[] receiving) {
        if (routes.apply()) {
            double used = 0;
            for (int axon = synapses.firstAxon(neuron); axon < synapses.endAxon(neuron); axon++) {
                used += messagesOfSet[synapses.setOf(axon)];
            }
            charges.of(Operation.FILTERED)[population] += spikes
                    * CoreWork.unused(
                            routes.sum(graph.partition().partOf(neuron), receiving), used / routes.copies(neuron));
        }
    }

    /** The host's work is free. */
    private double weightOf(int sender, double[] updating) {
        return sender < network.neuronCount() ? updating[graph.partition().partOf(sender)] : 0;
    }

    private WeightedLists listPins() {
        int[] sizes = new int[synapses.setCount()];
        int[] listedAt = new int[synapses.setCount()];
        IntArrayList listed = new IntArrayList();
        IntArrayList neurons = new IntArrayList();
        shares.tally((set, reached, counts, size) -> {
            sizes[set] = size;
            listedAt[set] = listed.size();
            listed.addElements(listed.size(), reached, 0, size);
            neurons.addElements(neurons.size(), counts, 0, size);
        });
        return WeightedLists.build(synapses.setCount(), shares.count(), (set, row) -> {
            for (int at = listedAt[set]; at < listedAt[set] + sizes[set]; at++) {
                row.add(listed.getInt(at), neurons.getInt(at));
            }
        });
    }
}

package io.github.snnmap.chip.spinnaker;

import io.github.snnmap.collect.IntLists;
import io.github.snnmap.collect.SparseSums;
import io.github.snnmap.collect.WeightedLists;
import io.github.snnmap.hardware.Operation;
import io.github.snnmap.hardware.WorkCosts;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Population;
import io.github.snnmap.network.Recording;
import io.github.snnmap.network.Wiring;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Prices the ticks of one core after another, as the metrics do. Times are in ns. Not thread-safe. */
final class CoreTicks {
    private static final double DEVIATIONS = 3;

    private final Network network;
    private final Wiring wiring;
    private final Recording recording;
    private final WorkCosts costs;
    private final int[] populationOf;
    /** For each neuron, the steps in which it fires, and how often. */
    private final WeightedLists trains;

    /** For each set, its neurons on the core at hand. */
    private final SparseSums rows;
    /** The first neuron of each run that has a route to that core. */
    private final SparseSums heard;

    private final double[] steps;
    private double steady;
    private double variance;
    private long work;

    CoreTicks(Network network, WorkCosts costs) {
        this.network = network;
        this.costs = costs;
        wiring = network.listSynapses();
        recording = network.activity().recording();
        populationOf = IntStream.range(0, network.neuronCount())
                .map(network::populationIndexOf)
                .toArray();
        trains = WeightedLists.build(recording.steps(), network.neuronCount(), (step, spikes) -> {
                    for (int entry = recording.start(step); entry < recording.end(step); entry++) {
                        spikes.add(recording.neuron(entry), recording.spikes(entry));
                    }
                })
                .transposed(network.neuronCount());
        rows = new SparseSums(wiring.setCount());
        heard = new SparseSums(network.neuronCount());
        steps = new double[stepCount()];
    }

    /** A network with rates alone has one. */
    int stepCount() {
        return Math.max(1, recording.steps());
    }

    /** The synapses, senders and spikes that have been looked at so far. */
    long work() {
        return work;
    }

    /** The populations that have synapses on one, or whose routes lead to it. */
    BitSet senders(Population population) {
        BitSet senders = new BitSet();
        redrawnInto(population).forEach(from -> senders.set(populationOf[from.first()]));
        countRows(population.first(), population.end());
        IntLists axons = wiring.setAxons();
        for (int i = 0; i < rows.size(); i++) {
            for (int at = axons.start(rows.key(i)); at < axons.end(rows.key(i)); at++) {
                senders.set(populationOf[wiring.source(axons.item(at))]);
            }
        }
        return senders;
    }

    /**
     * The worst tick of the core that starts at a neuron.
     *
     * @param slowest is raised to the core's time in each step
     * @param longestRows is raised to the longest row of each population that sends
     */
    double price(int first, int[] runs, boolean isUpdated, double[] slowest, int[] longestRows) {
        int end = endOfRun(first, runs);
        countRows(first, end);
        findRoutes(network.populationOf(first), runs, longestRows);
        Arrays.fill(steps, 0);
        steady = costs.barrierTime() + (isUpdated ? (end - first) * costs.time(Operation.NEURON) : 0);
        variance = 0;
        for (int i = 0; i < heard.size(); i++) {
            for (int sender = heard.key(i), last = endOfRun(sender, runs); sender < last; sender++) {
                hear(sender, sender >= first && sender < end);
            }
        }
        for (int neuron = first; neuron < end; neuron++) {
            fire(neuron);
        }
        double worst = 0;
        for (int step = 0; step < steps.length; step++) {
            slowest[step] = Math.max(slowest[step], steady + steps[step]);
            worst = Math.max(worst, steady + steps[step]);
        }
        work += steps.length;
        return recording.steps() > 0 ? worst : worst + DEVIATIONS * Math.sqrt(variance);
    }

    private int endOfRun(int first, int[] runs) {
        return Math.min(
                first + runs[populationOf[first]],
                network.populations().get(populationOf[first]).end());
    }

    private void countRows(int first, int end) {
        IntLists inbound = wiring.inboundSets();
        rows.clear();
        for (int at = inbound.start(first), last = inbound.start(end); at < last; at++) {
            rows.add(inbound.item(at), 1);
        }
        work += inbound.start(end) - inbound.start(first);
    }

    private void findRoutes(Population population, int[] runs, int[] longestRows) {
        IntLists axons = wiring.setAxons();
        List<Population> populations = network.populations();
        heard.clear();
        for (int i = 0; i < rows.size(); i++) {
            int set = rows.key(i);
            for (int at = axons.start(set); at < axons.end(set); at++) {
                int sender = wiring.source(axons.item(at));
                int from = populationOf[sender];
                longestRows[from] = Math.max(longestRows[from], (int) rows.sum(set));
                heard.add(sender - (sender - populations.get(from).first()) % runs[from], 1);
            }
        }
        for (Population from : redrawnInto(population)) {
            for (int first = from.first(); first < from.end(); first += runs[populationOf[first]]) {
                heard.add(first, 1);
            }
        }
    }

    private List<Population> redrawnInto(Population population) {
        return network.redrawn().stream()
                .filter(projection -> projection.to().equals(population.name()))
                .map(projection -> network.population(projection.from()))
                .toList();
    }

    /** A spike of the core's own costs it both firing and hearing, which vary together. */
    private void hear(int sender, boolean isOwn) {
        double ofSpike = 0;
        double mean = 0;
        int firstAxon = wiring.firstAxon(sender);
        boolean hasAxon = firstAxon < wiring.endAxon(sender);
        for (int axon = firstAxon; axon < Math.max(firstAxon + 1, wiring.endAxon(sender)); axon++) {
            double row = hasAxon ? rows.sum(wiring.setOf(axon)) : 0;
            double time = row == 0
                    ? costs.time(Operation.FILTERED)
                    : costs.time(Operation.RECEIVE) + row * costs.time(Operation.SYNAPSE);
            double spikes = network.stepLength() * (hasAxon ? network.rate(axon) : network.firingRate(sender));
            ofSpike += time;
            mean += spikes * time;
            variance += spikes * time * time;
        }
        variance += isOwn ? 2 * mean * firingTime(sender) : 0;
        spend(sender, ofSpike, mean);
    }

    private void fire(int neuron) {
        double time = firingTime(neuron);
        double spikes = network.stepLength() * network.firingRate(neuron);
        variance += spikes * time * time;
        spend(
                neuron,
                costs.time(Operation.SPIKE)
                        + (wiring.endAxon(neuron) - wiring.firstAxon(neuron)) * costs.time(Operation.SEND),
                spikes * time);
    }

    /** Of one spike, in the mean over its axons. */
    private double firingTime(int neuron) {
        double sends = 0;
        for (int axon = wiring.firstAxon(neuron); axon < wiring.endAxon(neuron); axon++) {
            sends += network.rate(axon);
        }
        return costs.time(Operation.SPIKE)
                + (sends == 0 ? 0 : costs.time(Operation.SEND) * sends / network.firingRate(neuron));
    }

    private void spend(int neuron, double ofSpike, double mean) {
        steady += recording.covers(neuron) ? 0 : mean;
        for (int at = trains.start(neuron), end = trains.end(neuron); at < end; at++) {
            steps[trains.item(at)] += trains.weight(at) * ofSpike;
        }
        work += 1 + trains.size(neuron);
    }
}

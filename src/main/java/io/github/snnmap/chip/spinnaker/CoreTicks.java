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

/**
 * Prices the ticks of one core after another, as the metrics do. Every packet first costs what it takes to drop it, and one with a row
 * then the rest, so the senders without a row need not be visited. Times are in ns. Not thread-safe.
 */
final class CoreTicks {
    private static final double DEVIATIONS = 3;

    /** Adding up so many rates takes about as long as reading one row. */
    private static final int SUMS_FOR_A_ROW = 8;

    private final Network network;
    private final Wiring wiring;
    private final Recording recording;
    private final WorkCosts costs;
    private final int[] populationOf;

    /** For each neuron, the steps in which it fires, and how often. */
    private final WeightedLists trains;

    /** In the mean step, for each axon. */
    private final double[] spikes;

    /** For each neuron, the packets of one spike: one for each axon, and one if it has none. */
    private final int[] copies;

    /** For each neuron, its packets in the mean step, unless it is recorded. */
    private final double[] steadyPackets;

    private final CoreRows rows;

    /** The first neuron of each run that has a route to the core at hand. */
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
        int neurons = network.neuronCount();
        populationOf =
                IntStream.range(0, neurons).map(network::populationIndexOf).toArray();
        trains = WeightedLists.build(recording.steps(), neurons, (step, fired) -> {
                    for (int entry = recording.start(step); entry < recording.end(step); entry++) {
                        fired.add(recording.neuron(entry), recording.spikes(entry));
                    }
                })
                .transposed(neurons);
        spikes = IntStream.range(0, wiring.axonCount())
                .mapToDouble(axon -> network.stepLength() * network.rate(axon))
                .toArray();
        copies = IntStream.range(0, neurons)
                .map(neuron -> Math.max(1, axons(neuron)))
                .toArray();
        steadyPackets = IntStream.range(0, neurons)
                .mapToDouble(neuron -> recording.covers(neuron) ? 0 : packets(neuron))
                .toArray();
        rows = new CoreRows(wiring);
        heard = new SparseSums(neurons);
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
        rows.turnTo(population.first(), population.end());
        IntLists axons = wiring.setAxons();
        for (int row = 0; row < rows.count(); row++) {
            for (int at = axons.start(rows.set(row)); at < axons.end(rows.set(row)); at++) {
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
        work += rows.turnTo(first, end);
        Arrays.fill(steps, 0);
        steady = costs.barrierTime() + (isUpdated ? (end - first) * costs.time(Operation.NEURON) : 0);
        variance = 0;
        heard.clear();
        readRows(first, end, runs, longestRows);
        for (Population from : redrawnInto(network.populationOf(first))) {
            for (int start = from.first(); start < from.end(); start = endOfRun(start, runs)) {
                heard.add(start, 1);
            }
        }
        for (int i = 0; i < heard.size(); i++) {
            filter(heard.key(i), endOfRun(heard.key(i), runs));
        }
        for (int neuron = first; neuron < end; neuron++) {
            fire(neuron, heard.sum(first) > 0);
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

    /** Adds what the packets with a row cost beyond dropping them, and notes the runs that they come from. */
    private void readRows(int first, int end, int[] runs, int[] longestRows) {
        IntLists axons = wiring.setAxons();
        double dropping = costs.time(Operation.FILTERED);
        double receiving = costs.time(Operation.RECEIVE);
        double perSynapse = costs.time(Operation.SYNAPSE);
        double mean = 0;
        double squares = 0;
        for (int row = 0, runStart = 0, runEnd = 0; row < rows.count(); row++) {
            int length = rows.length(row);
            double time = receiving + length * perSynapse;
            for (int at = axons.start(rows.set(row)), last = axons.end(rows.set(row)); at < last; at++) {
                int axon = axons.item(at);
                int sender = wiring.source(axon);
                int from = populationOf[sender];
                longestRows[from] = Math.max(longestRows[from], length);
                if (sender < runStart || sender >= runEnd) {
                    runStart =
                            sender - (sender - network.populations().get(from).first()) % runs[from];
                    runEnd = endOfRun(runStart, runs);
                    heard.add(runStart, 1);
                }
                if (steadyPackets[sender] == 0) {
                    addTrain(sender, time - dropping);
                } else {
                    mean += spikes[axon] * (time - dropping);
                    squares += spikes[axon] * (time * time - dropping * dropping);
                    // A spike of the core's own costs it both firing and hearing, which vary together.
                    squares += sender >= first && sender < end
                            ? 2 * spikes[axon] * (time - dropping) * firingTime(sender)
                            : 0;
                }
            }
        }
        steady += mean;
        variance += squares;
        work += rows.count();
    }

    private List<Population> redrawnInto(Population population) {
        return network.redrawn().stream()
                .filter(projection -> projection.to().equals(population.name()))
                .map(projection -> network.population(projection.from()))
                .toList();
    }

    /** Adds the cost of dropping every packet of a run. */
    private void filter(int first, int end) {
        double dropping = costs.time(Operation.FILTERED);
        double packets = 0;
        for (int sender = first; sender < end; sender++) {
            packets += steadyPackets[sender];
        }
        for (int sender = first; sender < end && recording.steps() > 0; sender++) {
            addTrain(sender, copies[sender] * dropping);
        }
        steady += packets * dropping;
        variance += packets * dropping * dropping;
        work += 1 + (end - first) / SUMS_FOR_A_ROW;
    }

    private void fire(int neuron, boolean hearsItself) {
        double time = firingTime(neuron);
        double fired = network.stepLength() * network.firingRate(neuron);
        steady += recording.covers(neuron) ? 0 : fired * time;
        variance += fired * time * time
                + (hearsItself ? 2 * steadyPackets[neuron] * costs.time(Operation.FILTERED) * time : 0);
        addTrain(neuron, costs.time(Operation.SPIKE) + axons(neuron) * costs.time(Operation.SEND));
    }

    /** Of one spike, in the mean over its axons. */
    private double firingTime(int neuron) {
        double sends = axons(neuron) == 0 ? 0 : packets(neuron);
        return costs.time(Operation.SPIKE)
                + (sends == 0
                        ? 0
                        : costs.time(Operation.SEND) * sends / (network.stepLength() * network.firingRate(neuron)));
    }

    private int axons(int neuron) {
        return wiring.endAxon(neuron) - wiring.firstAxon(neuron);
    }

    /** In the mean step. */
    private double packets(int neuron) {
        double sum = axons(neuron) == 0 ? network.stepLength() * network.firingRate(neuron) : 0;
        for (int axon = wiring.firstAxon(neuron); axon < wiring.endAxon(neuron); axon++) {
            sum += spikes[axon];
        }
        return sum;
    }

    private void addTrain(int neuron, double ofSpike) {
        for (int at = trains.start(neuron), end = trains.end(neuron); at < end; at++) {
            steps[trains.item(at)] += trains.weight(at) * ofSpike;
        }
        work += trains.size(neuron);
    }
}

package io.github.snnmap.metrics;

import io.github.snnmap.collect.IntLists;
import io.github.snnmap.collect.SparseSums;
import io.github.snnmap.collect.WeightedLists;
import io.github.snnmap.hardware.Operation;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.hardware.WorkCosts;
import io.github.snnmap.mapping.PartGraph;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Recording;
import io.github.snnmap.network.Synapses;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How long each recorded step takes, and who is to blame: a step ends when its slowest core has finished. Neurons that were
 * not recorded fire at their mean rate in every step, and a network with rates alone has one such step.
 */
@SuppressWarnings("EnumOrdinal") // Operations index flat tables.
public final class StepTimes {
    private static final Operation[] OPERATIONS = Operation.values();

    private final PartGraph graph;
    private final Target target;
    private final WorkCosts costs;
    private final CoreWork steady;
    private final double[] times;
    private final double[] timeByOperation = new double[OPERATIONS.length];
    private final double[] timeByPart;
    private final double perfectSpread;

    // The counts of the recorded spikes in the step at hand.
    private final SparseSums spikesOfSet;
    private final SparseSums fired;
    private final SparseSums sent;
    private final SparseSums received;
    private final SparseSums synapses;

    // Each part's times without the recorded spikes.
    private final double[] steadyReceiving;
    private final double[] steadyUpdating;

    StepTimes(PartGraph graph, Target target, WorkCosts costs, CoreWork mean) {
        this.graph = graph;
        this.target = target;
        this.costs = costs;
        Recording recording = graph.network().activity().recording();
        int parts = graph.partCount();
        boolean recorded = recording.steps() > 0;
        steady = recorded ? new CoreWork(graph, target, neuron -> !recording.covers(neuron)) : mean;
        times = new double[Math.max(1, recording.steps())];
        timeByPart = new double[parts];
        spikesOfSet = new SparseSums(recorded ? graph.network().synapses().setCount() : 0);
        fired = new SparseSums(parts);
        sent = new SparseSums(parts);
        received = new SparseSums(parts);
        synapses = new SparseSums(parts);
        steadyReceiving = IntStream.range(0, parts)
                .mapToDouble(part -> steady.receivingTime(costs, part))
                .toArray();
        steadyUpdating = IntStream.range(0, parts)
                .mapToDouble(part -> steady.updatingTime(costs, part))
                .toArray();
        int slowestWhenQuiet = Collections.max(
                IntStream.range(0, parts).boxed().toList(),
                Comparator.comparingDouble(part -> costs.timing().time(steadyReceiving[part], steadyUpdating[part])));
        WeightedLists pins = recorded ? pinsByPart(recording) : null;
        for (int step = 0; step < times.length; step++) {
            if (pins != null) {
                count(recording, step, pins);
            }
            finish(step, slowestWhenQuiet);
        }
        perfectSpread = perfectSpread(mean);
    }

    /** In ns, like all times here. */
    public double mean() {
        return Arrays.stream(times).average().orElseThrow();
    }

    /** A copy of each step's time. */
    public double[] times() {
        return times.clone();
    }

    /** What the slowest core spends on an operation, in the mean over steps. With the barrier, these add up to the mean. */
    public double timeOf(Operation operation) {
        return timeByOperation[operation.ordinal()] / times.length;
    }

    /** The share of all waiting that is for this part. */
    public double paceShare(int part) {
        double total = Arrays.stream(timeByOperation).sum();
        return total == 0 ? 0 : timeByPart[part] / total;
    }

    /** A bound below every mapping's time: the mean step's work, spread evenly over all cores with one message a spike. */
    public double perfectSpread() {
        return perfectSpread;
    }

    private double perfectSpread(CoreWork mean) {
        Network network = graph.network();
        double messages = network.stepLength() * network.rates().sum();
        double ownMessages =
                network.stepLength() * network.rates(0, network.neuronCount()).sum();
        double receiving = mean.total(Operation.SYNAPSE) * costs.time(Operation.SYNAPSE)
                + messages * costs.time(Operation.RECEIVE);
        double updating = mean.total(Operation.NEURON) * costs.time(Operation.NEURON)
                + mean.total(Operation.SPIKE) * costs.time(Operation.SPIKE)
                + ownMessages * costs.time(Operation.SEND);
        return costs.barrierTime()
                + costs.timing().time(receiving, updating) / target.mesh().liveCoreCount();
    }

    /** For each set that a recorded spike enters, how many of its neurons each part holds. */
    private WeightedLists pinsByPart(Recording recording) {
        Synapses stored = graph.network().synapses();
        BitSet entered = new BitSet();
        for (int entry = 0; entry < recording.end(recording.steps() - 1); entry++) {
            for (int axon = stored.firstAxon(recording.neuron(entry));
                    axon < stored.endAxon(recording.neuron(entry));
                    axon++) {
                entered.set(stored.setOf(axon));
            }
        }
        int[] starts = new int[stored.setCount() + 1];
        for (int set = 0; set < stored.setCount(); set++) {
            starts[set + 1] = starts[set] + (entered.get(set) ? graph.spreads().size(graph.spreadOf(set)) : 0);
        }
        int[] parts = new int[starts[stored.setCount()]];
        double[] pins = new double[parts.length];
        stored.tally(graph.partition().toArray(), graph.partCount(), (set, labels, counts, size) -> {
            for (int i = 0; entered.get(set) && i < size; i++) {
                int at = starts[set]
                        + graph.spreads().find(graph.spreadOf(set), labels[i])
                        - graph.spreads().start(graph.spreadOf(set));
                parts[at] = labels[i];
                pins[at] = counts[i];
            }
        });
        return new WeightedLists(new IntLists(starts, parts), pins);
    }

    private void count(Recording recording, int step, WeightedLists pins) {
        Synapses stored = graph.network().synapses();
        for (int entry = recording.start(step); entry < recording.end(step); entry++) {
            int neuron = recording.neuron(entry);
            double spikes = recording.spikes(entry);
            int sends = 0;
            for (int axon = stored.firstAxon(neuron); axon < stored.endAxon(neuron); axon++) {
                spikesOfSet.add(stored.setOf(axon), spikes);
                sends += target.sends(pins.size(stored.setOf(axon)));
            }
            if (neuron < stored.neuronCount()) {
                fired.add(graph.partition().partOf(neuron), spikes);
                sent.add(graph.partition().partOf(neuron), spikes * sends);
            }
        }
        for (int i = 0; i < spikesOfSet.size(); i++) {
            int set = spikesOfSet.key(i);
            double spikes = spikesOfSet.sum(set);
            for (int at = pins.start(set); at < pins.end(set); at++) {
                received.add(pins.item(at), spikes);
                synapses.add(pins.item(at), spikes * pins.weight(at));
            }
        }
    }

    private void finish(int step, int slowestWhenQuiet) {
        int slowest = slowestOf(received, slowestOf(fired, slowestWhenQuiet));
        double receiving = receiving(slowest);
        double updating = updating(slowest);
        for (Operation operation : OPERATIONS) {
            if (costs.timing().setsPace(operation, receiving, updating)) {
                timeByOperation[operation.ordinal()] +=
                        steady.time(costs, operation, slowest) + recordedTime(operation, slowest);
            }
        }
        timeByPart[slowest] += costs.timing().time(receiving, updating);
        times[step] = costs.barrierTime() + costs.timing().time(receiving, updating);
        List.of(spikesOfSet, fired, sent, received, synapses).forEach(SparseSums::clear);
    }

    /** The slowest of {@code first} and the parts that are keys of {@code active}. */
    private int slowestOf(SparseSums active, int first) {
        int slowest = first;
        double longest = -1;
        for (int i = -1; i < active.size(); i++) {
            int part = i < 0 ? first : active.key(i);
            double time = costs.timing().time(receiving(part), updating(part));
            if (time > longest) {
                longest = time;
                slowest = part;
            }
        }
        return slowest;
    }

    private double receiving(int part) {
        return steadyReceiving[part]
                + synapses.sum(part) * costs.time(Operation.SYNAPSE)
                + received.sum(part) * costs.time(Operation.RECEIVE);
    }

    private double updating(int part) {
        return steadyUpdating[part]
                + fired.sum(part) * costs.time(Operation.SPIKE)
                + sent.sum(part) * costs.time(Operation.SEND);
    }

    private double recordedTime(Operation operation, int part) {
        return costs.time(operation)
                * switch (operation) {
                    case SYNAPSE -> synapses.sum(part);
                    case RECEIVE -> received.sum(part);
                    case SPIKE -> fired.sum(part);
                    case SEND -> sent.sum(part);
                    case NEURON -> 0;
                };
    }
}

package io.github.snnmap.metrics;

import io.github.snnmap.collect.IntLists;
import io.github.snnmap.collect.SparseSums;
import io.github.snnmap.collect.WeightedLists;
import io.github.snnmap.hardware.Operation;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.hardware.WorkCosts;
import io.github.snnmap.mapping.PartGraph;
import io.github.snnmap.network.Recording;
import io.github.snnmap.network.Synapses;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Each part's times in one recorded step after another, in ns. Neurons that were not recorded fire at their mean rate. Not thread-safe. */
final class StepLoads {
    private final PartGraph graph;
    private final Target target;
    private final WorkCosts costs;
    private final CoreWork steady;
    private final Recording recording;
    private final @Nullable WeightedLists pinsOfSet;
    private final int slowestWhenQuiet;

    // The counts of the recorded spikes in the step at hand.
    private final SparseSums spikesOfSet;
    private final SparseSums fired;
    private final SparseSums sent;
    private final SparseSums received;
    private final SparseSums synapses;
    // Where routes belong to cores, the spikes that each part sends along its own, and those that it gets.
    private final SparseSums routed;
    private final SparseSums delivered;

    // Each part's times without the recorded spikes.
    private final double[] steadyReceiving;
    private final double[] steadyUpdating;

    StepLoads(PartGraph graph, Target target, WorkCosts costs, CoreWork mean) {
        this.graph = graph;
        this.target = target;
        this.costs = costs;
        recording = graph.network().activity().recording();
        int parts = graph.partCount();
        boolean recorded = recording.steps() > 0;
        steady = recorded ? new CoreWork(graph, target, mean.routes, neuron -> !recording.covers(neuron)) : mean;
        spikesOfSet = new SparseSums(recorded ? graph.network().synapses().setCount() : 0);
        fired = new SparseSums(parts);
        sent = new SparseSums(parts);
        received = new SparseSums(parts);
        synapses = new SparseSums(parts);
        routed = new SparseSums(parts);
        delivered = new SparseSums(parts);
        steadyReceiving = IntStream.range(0, parts)
                .mapToDouble(part -> steady.receivingTime(costs, part))
                .toArray();
        steadyUpdating = IntStream.range(0, parts)
                .mapToDouble(part -> steady.updatingTime(costs, part))
                .toArray();
        slowestWhenQuiet = Collections.max(
                IntStream.range(0, parts).boxed().toList(),
                Comparator.comparingDouble(part -> costs.timing().time(steadyReceiving[part], steadyUpdating[part])));
        pinsOfSet = recorded ? pinsByPart() : null;
    }

    /** A network with rates alone has one. */
    int steps() {
        return Math.max(1, recording.steps());
    }

    /** Makes a step the one at hand. */
    void turnTo(int step) {
        List.of(spikesOfSet, fired, sent, received, synapses, routed, delivered).forEach(SparseSums::clear);
        if (pinsOfSet != null) {
            count(step, pinsOfSet);
        }
    }

    int slowest() {
        return slowestOf(steady.routes.apply() ? delivered : received, slowestOf(fired, slowestWhenQuiet));
    }

    double time(Operation operation, int part) {
        return steady.time(costs, operation, part) + recordedTime(operation, part);
    }

    /** For each set that a recorded spike enters, how many of its neurons each part holds. */
    private WeightedLists pinsByPart() {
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

    private void count(int step, WeightedLists pins) {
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
            if (steady.routes.apply()) {
                routed.add(graph.partition().partOf(neuron), spikes * steady.routes.copies(neuron));
            }
        }
        steady.routes.deliver(routed, delivered);
        for (int i = 0; i < spikesOfSet.size(); i++) {
            int set = spikesOfSet.key(i);
            double spikes = spikesOfSet.sum(set);
            for (int at = pins.start(set); at < pins.end(set); at++) {
                received.add(pins.item(at), spikes);
                synapses.add(pins.item(at), spikes * pins.weight(at));
            }
        }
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

    double receiving(int part) {
        return steadyReceiving[part]
                + synapses.sum(part) * costs.time(Operation.SYNAPSE)
                + received.sum(part) * costs.time(Operation.RECEIVE)
                + filtered(part) * costs.time(Operation.FILTERED);
    }

    private double filtered(int part) {
        return CoreWork.unused(delivered.sum(part), received.sum(part));
    }

    double updating(int part) {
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
                    case FILTERED -> filtered(part);
                    case NEURON -> 0;
                };
    }
}

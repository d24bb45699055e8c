package io.github.snnmap.metrics;

import io.github.snnmap.collect.IntLists;
import io.github.snnmap.collect.SparseSums;
import io.github.snnmap.hardware.Operation;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.hardware.WorkCosts;
import io.github.snnmap.mapping.PartGraph;
import io.github.snnmap.mapping.Partition;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Population;
import io.github.snnmap.network.Synapses;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How often each part does each operation in the mean step. */
@SuppressWarnings("EnumOrdinal") // Operations index flat tables.
public final class CoreWork {
    final CoreRoutes routes;
    private final double[][] counts;

    /** Counts every neuron's update, but only the spikes of {@code senders}. */
    CoreWork(PartGraph graph, Target target, CoreRoutes routes, IntPredicate senders) {
        this.routes = routes;
        Network network = graph.network();
        Synapses synapses = network.synapses();
        Partition partition = graph.partition();
        IntLists spreads = graph.spreads();
        counts = new double[Operation.values().length][graph.partCount()];
        double[] spikesOfSet = new double[synapses.setCount()];
        double step = network.stepLength();
        network.populations().stream()
                .filter(population -> isUpdated(network, target, population))
                .flatMapToInt(Population::neurons)
                .forEach(neuron -> of(Operation.NEURON)[partition.partOf(neuron)]++);
        for (int neuron = 0; neuron < synapses.neuronCount(); neuron++) {
            int part = partition.partOf(neuron);
            if (senders.test(neuron)) {
                of(Operation.SPIKE)[part] += step * network.firingRate(neuron);
                for (int axon = synapses.firstAxon(neuron); axon < synapses.endAxon(neuron); axon++) {
                    int set = synapses.setOf(axon);
                    spikesOfSet[set] += step * network.rate(axon);
                    of(Operation.SEND)[part] +=
                            step * network.rate(axon) * target.sends(spreads.size(graph.spreadOf(set)));
                }
            }
        }
        for (int axon = synapses.firstAxon(synapses.neuronCount()); axon < synapses.axonCount(); axon++) {
            spikesOfSet[synapses.setOf(axon)] += senders.test(synapses.source(axon)) ? step * network.rate(axon) : 0;
        }
        double[] arriving = synapses.arriving(spikesOfSet);
        for (int neuron = 0; neuron < arriving.length; neuron++) {
            of(Operation.SYNAPSE)[partition.partOf(neuron)] += arriving[neuron];
        }
        double[] spikesOfSpread = new double[spreads.count()];
        for (int set = 0; set < spikesOfSet.length; set++) {
            spikesOfSpread[graph.spreadOf(set)] += spikesOfSet[set];
        }
        double[] received = of(Operation.RECEIVE);
        for (int spread = 0; spread < spreads.count(); spread++) {
            for (int at = spreads.start(spread); at < spreads.end(spread); at++) {
                received[spreads.item(at)] += spikesOfSpread[spread];
            }
        }
        if (routes.apply()) {
            countFiltered(partition, senders);
        }
    }

    /** Sources only make spikes. */
    static boolean isUpdated(Network network, Target target, Population population) {
        return !target.rules().hasSources() || !network.hearsNothing(population);
    }

    private void countFiltered(Partition partition, IntPredicate senders) {
        SparseSums sent = new SparseSums(partition.partCount());
        SparseSums packets = new SparseSums(partition.partCount());
        IntStream.range(0, partition.neuronCount())
                .filter(senders)
                .forEach(neuron -> sent.add(partition.partOf(neuron), routes.sent(neuron)));
        routes.deliver(sent, packets);
        Arrays.setAll(of(Operation.FILTERED), part -> unused(packets.sum(part), count(Operation.RECEIVE, part)));
    }

    /** The two are summed in different orders, so a trace of a difference is none. */
    static double unused(double packets, double used) {
        return packets - used > 1e-12 * packets ? packets - used : 0;
    }

    /** All that reach a part, whether or not it has a synapse for them. */
    public double messagesIn(int part) {
        return count(Operation.RECEIVE, part) + count(Operation.FILTERED, part);
    }

    public double count(Operation operation, int part) {
        return of(operation)[part];
    }

    public double total(Operation operation) {
        return Arrays.stream(of(operation)).sum();
    }

    /** In pJ, over all parts. */
    public double energy(WorkCosts costs) {
        return Stream.of(Operation.values())
                .mapToDouble(operation -> total(operation) * costs.energy(operation))
                .sum();
    }

    /** The ns that a part takes for its synapses and its messages in. */
    public double receivingTime(WorkCosts costs, int part) {
        return time(costs, Operation.SYNAPSE, part)
                + time(costs, Operation.RECEIVE, part)
                + time(costs, Operation.FILTERED, part);
    }

    /** The ns that a part takes for its neurons, their spikes and its messages out. */
    public double updatingTime(WorkCosts costs, int part) {
        return time(costs, Operation.NEURON, part)
                + time(costs, Operation.SPIKE, part)
                + time(costs, Operation.SEND, part);
    }

    double time(WorkCosts costs, Operation operation, int part) {
        return count(operation, part) * costs.time(operation);
    }

    private double[] of(Operation operation) {
        return counts[operation.ordinal()];
    }
}

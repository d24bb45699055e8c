package io.github.snnmap.metrics;

import io.github.snnmap.collect.IntLists;
import io.github.snnmap.hardware.CoreTiming;
import io.github.snnmap.hardware.Operation;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.hardware.WorkCosts;
import io.github.snnmap.mapping.PartGraph;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Synapses;
import java.util.Arrays;
import java.util.stream.IntStream;

/** How long a bad step takes where only rates are known, and each neuron's spikes are an independent Poisson process. */
final class PoissonSteps {
    private static final double DEVIATIONS = 3;

    private PoissonSteps() {}

    /** The barrier, and the highest mean plus three standard deviations of any core's time, in ns. */
    static double worst(PartGraph graph, Target target, WorkCosts costs, CoreWork mean) {
        Network network = graph.network();
        Synapses synapses = network.synapses();
        IntLists axons = synapses.setAxons();
        int parts = graph.partCount();
        // The variances of each part's two times, and their covariance, from spikes that their own core hears.
        double[] receiving = new double[parts];
        double[] updating = new double[parts];
        double[] together = new double[parts];
        double[] spikeTimes = spikeTimes(graph, target, costs);
        for (int neuron = 0; neuron < spikeTimes.length; neuron++) {
            updating[graph.partition().partOf(neuron)] +=
                    network.stepLength() * network.firingRate(neuron) * spikeTimes[neuron] * spikeTimes[neuron];
        }
        // Each spike is first taken to be dropped by its own core, and the difference added for those that are not.
        double dropping = costs.time(Operation.FILTERED);
        for (int neuron = 0; neuron < spikeTimes.length; neuron++) {
            int part = graph.partition().partOf(neuron);
            together[part] +=
                    mean.routes.reachesItself(part) ? mean.routes.sent(neuron) * spikeTimes[neuron] * dropping : 0;
        }
        Arrays.setAll(receiving, part -> mean.count(Operation.FILTERED, part) * dropping * dropping);
        double[] messageTimes = new double[parts];
        boolean[] isReached = new boolean[parts];
        synapses.tally(graph.partition().toArray(), parts, (set, reached, counts, size) -> {
            for (int i = 0; i < size; i++) {
                messageTimes[reached[i]] = costs.time(Operation.RECEIVE) + counts[i] * costs.time(Operation.SYNAPSE);
                isReached[reached[i]] = true;
            }
            double spikes = 0;
            for (int at = axons.start(set); at < axons.end(set); at++) {
                double sent = network.stepLength() * network.rate(axons.item(at));
                spikes += sent;
                if (!synapses.comesFromHost(axons.item(at))) {
                    int source = synapses.source(axons.item(at));
                    int own = graph.partition().partOf(source);
                    together[own] += isReached[own] ? sent * spikeTimes[source] * (messageTimes[own] - dropping) : 0;
                }
            }
            for (int i = 0; i < size; i++) {
                receiving[reached[i]] += spikes * messageTimes[reached[i]] * messageTimes[reached[i]];
                isReached[reached[i]] = false;
            }
        });
        return costs.barrierTime()
                + IntStream.range(0, parts)
                        .mapToDouble(part -> costs.timing() == CoreTiming.IN_TURN
                                ? slow(
                                        mean.receivingTime(costs, part) + mean.updatingTime(costs, part),
                                        receiving[part] + updating[part] + 2 * together[part])
                                : costs.timing()
                                        .time(
                                                slow(mean.receivingTime(costs, part), receiving[part]),
                                                slow(mean.updatingTime(costs, part), updating[part])))
                        .max()
                        .orElse(0);
    }

    private static double slow(double mean, double variance) {
        return mean + DEVIATIONS * Math.sqrt(variance);
    }

    /** For each neuron, the ns of one spike with its messages. */
    private static double[] spikeTimes(PartGraph graph, Target target, WorkCosts costs) {
        Network network = graph.network();
        Synapses synapses = network.synapses();
        double[] times = new double[synapses.neuronCount()];
        for (int neuron = 0; neuron < times.length; neuron++) {
            double sends = 0;
            for (int axon = synapses.firstAxon(neuron); axon < synapses.endAxon(neuron); axon++) {
                sends += network.rate(axon) * target.sends(graph.reachOf(axon));
            }
            times[neuron] = costs.time(Operation.SPIKE)
                    + (sends == 0 ? 0 : costs.time(Operation.SEND) * sends / network.firingRate(neuron));
        }
        return times;
    }
}

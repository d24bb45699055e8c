package io.github.snnmap.metrics;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.hardware.Operation;
import io.github.snnmap.hardware.PacketCost;
import io.github.snnmap.hardware.WorkCosts;
import io.github.snnmap.mapping.PartGraph;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Recording;
import io.github.snnmap.network.Synapses;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What each population costs under a mapping. Populations go by their place in {@link Network#senders}. */
public final class PopulationCosts {
    final Metrics metrics;

    /** The operations of the mean step. */
    final Charges work;

    /** Those that the chip waits for; null where the target has no times. */
    final @Nullable Charges waiting;

    /** In pJ per unit of time of the rates. */
    final double[] trafficEnergy;

    private final Network network;
    private final AxonCosts axons;
    private final double allWaiting;

    public PopulationCosts(Metrics metrics) {
        this.metrics = metrics;
        network = metrics.mapping().network();
        axons = new AxonCosts(metrics.mapping(), metrics.target());
        double[] even = new double[metrics.mapping().partCount()];
        Arrays.fill(even, 1);
        Charger charger = new Charger(metrics);
        charger.chargeMean(neuron -> true, even, even);
        work = charger.charges;
        waiting = metrics.target().work() == null ? null : Waiting.of(metrics);
        allWaiting = IntStream.range(0, network.senders().size())
                .mapToDouble(this::waitingTime)
                .sum();
        trafficEnergy = sent(metrics.target().packetEnergy(), true);
    }

    /** In the mean step. See {@link Charges} for whose an operation is. */
    public double count(Operation operation, int population) {
        return work.count(operation, population);
    }

    public int cores(int population) {
        Shares shares = metrics.shares();
        return (int) IntStream.range(0, shares.count())
                .filter(share -> shares.population(share) == population)
                .count();
    }

    /** In pJ, with its packets. Those of all populations add up to the metric. */
    public double stepEnergy(int population) {
        return work.cost(population, metrics.work()::energy) + trafficEnergy[population] * network.stepLength();
    }

    /** They add up to 1. Where no work takes any time, they go by neurons. */
    public double stepTimeShare(int population) {
        return allWaiting > 0
                ? waitingTime(population) / allWaiting
                : count(Operation.NEURON, population) / network.neuronCount();
    }

    /** In pJ, for each step of {@link StepTimes#times}. Their mean is the metric. */
    public double[] stepEnergies() {
        Recording recording = network.activity().recording();
        double[] energies = new double[Math.max(1, recording.steps())];
        double[] ofSpike = recording.steps() == 0 ? new double[0] : spikeEnergies();
        for (int step = 0; step < recording.steps(); step++) {
            for (int entry = recording.start(step); entry < recording.end(step); entry++) {
                energies[step] += recording.spikes(entry) * ofSpike[recording.neuron(entry)];
            }
        }
        double steady = Math.max(
                0,
                metrics.get(Metric.STEP_ENERGY)
                        - Arrays.stream(energies).average().orElseThrow());
        return Arrays.stream(energies).map(recorded -> steady + recorded).toArray();
    }

    /** A cost of the packets that each population sends, {@link Metrics#routed} or else {@link Metrics#overPackets}. */
    double[] sent(PacketCost cost, boolean routed) {
        Shares shares = metrics.shares();
        double[] sums = new double[network.senders().size()];
        AxonCosts.Visitor adder =
                (neuron, axon, price) -> sums[shares.population(shares.of(neuron))] += network.rate(axon) * price;
        if (routed) {
            axons.routed(cost, adder);
        } else {
            axons.overPackets(cost, adder);
        }
        return sums;
    }

    private double waitingTime(int population) {
        return waiting == null ? 0 : waiting.cost(population, metrics.work()::time);
    }

    /** For each sender, with all that the spike causes. */
    private double[] spikeEnergies() {
        Synapses synapses = network.synapses();
        WorkCosts costs = metrics.work();
        double[] energies = new double[synapses.senderCount()];
        Arrays.fill(energies, 0, network.neuronCount(), costs.energy(Operation.SPIKE));
        for (int axon = 0; axon < synapses.axonCount(); axon++) {
            int reach = metrics.mapping().graph().reachOf(axon);
            energies[synapses.source(axon)] += synapses.setSize(synapses.setOf(axon)) * costs.energy(Operation.SYNAPSE)
                    + reach * costs.energy(Operation.RECEIVE)
                    + (synapses.comesFromHost(axon) ? 0 : metrics.target().sends(reach) * costs.energy(Operation.SEND));
        }
        CoreRoutes routes = metrics.coreWork().routes;
        PartGraph graph = metrics.mapping().graph();
        for (int neuron = 0; routes.apply() && neuron < network.neuronCount(); neuron++) {
            int used = IntStream.range(synapses.firstAxon(neuron), synapses.endAxon(neuron))
                    .map(graph::reachOf)
                    .sum();
            energies[neuron] +=
                    (routes.copies(neuron) * routes.size(graph.partition().partOf(neuron)) - used)
                            * costs.energy(Operation.FILTERED);
        }
        axons.routed(metrics.target().packetEnergy(), (neuron, axon, cost) -> energies[neuron] += cost);
        return energies;
    }
}

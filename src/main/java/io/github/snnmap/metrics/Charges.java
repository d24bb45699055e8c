package io.github.snnmap.metrics;

import io.github.snnmap.hardware.Operation;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Operations by the population that they are charged to, in the order of {@link Network#senders}. A synaptic operation is charged to
 * the population that has the synapse, and a message to the one that sends it.
 */
@SuppressWarnings("EnumOrdinal") // Operations index flat tables.
public final class Charges {
    private final double[][] counts;

    /** The synaptic operations again, by the population whose spikes cause them. */
    final double[] caused;

    /** The messages again, by each population that they reach. */
    final double[] heard;

    /** Those of them that would reach no synapse, if half of the population's were pruned at random. */
    final double[] frail;

    Charges(int populations) {
        counts = new double[Operation.values().length][populations];
        caused = new double[populations];
        heard = new double[populations];
        frail = new double[populations];
    }

    public double count(Operation operation, int population) {
        return of(operation)[population];
    }

    double[] of(Operation operation) {
        return counts[operation.ordinal()];
    }

    /** Of spikes that reach so many of a population's synapses on one core. */
    void receive(int population, double spikes, double synapses) {
        of(Operation.SYNAPSE)[population] += spikes * synapses;
        heard[population] += spikes;
        frail[population] += Math.scalb(spikes, -(int) synapses);
    }

    public double cost(int population, ToDoubleFunction<Operation> price) {
        return Stream.of(Operation.values())
                .mapToDouble(operation -> count(operation, population) * price.applyAsDouble(operation))
                .sum();
    }

    /** What would not be paid if a population were silent. */
    double costOfSpikes(int population, ToDoubleFunction<Operation> price) {
        return caused[population] * price.applyAsDouble(Operation.SYNAPSE)
                + cost(
                        population,
                        operation -> operation == Operation.SYNAPSE || operation == Operation.NEURON
                                ? 0
                                : price.applyAsDouble(operation));
    }
}

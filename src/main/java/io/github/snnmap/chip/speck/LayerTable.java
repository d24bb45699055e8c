package io.github.snnmap.chip.speck;

import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.ChipTable;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.network.Network;
import io.github.snnmap.text.Numbers;
import io.github.snnmap.text.Words;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;

/** Each layer of a valid mapping, with its core and what it takes of that. */
record LayerTable(Mapping mapping, Target target) {
    private static final List<String> COLUMNS =
            List.of("population", "core", "kernel", "kernelLimit", "neuron", "neuronLimit", "synapticOperations");
    private static final int DIGITS = 10;
    private static final String UNCHECKED =
            "Not checked: the rate of synaptic operations, delays, and, unless the file is NIR, that the neurons are IF.";

    ChipTable table() {
        Network network = mapping.network();
        double[] arriving = network.arrivingRates();
        return new ChipTable(
                ChipTable.TableName.LAYERS,
                COLUMNS,
                layers().map(layer -> List.of(
                                layer.name(),
                                Integer.toString(coreOf(layer)),
                                Long.toString(layer.kernelEntries()),
                                cell(limitsOf(layer).synapses()),
                                Long.toString(layer.neuronEntries()),
                                cell(limitsOf(layer).neurons()),
                                count(network.stepLength()
                                        * layer.neurons()
                                                .neurons()
                                                .mapToDouble(neuron -> arriving[neuron])
                                                .sum())))
                        .toList());
    }

    List<String> sentences() {
        return Stream.concat(layers().map(this::sentence), Stream.of(UNCHECKED)).toList();
    }

    private String sentence(SpeckLayer layer) {
        CoreLimits limits = limitsOf(layer);
        return layer.name() + ": core " + coreOf(layer) + ", with " + used(layer.kernelEntries(), limits.synapses())
                + " kernel entries and " + used(layer.neuronEntries(), limits.neurons()) + " neuron entries; headroom "
                + Numbers.percent(1 - layer.fill(limits));
    }

    private static String used(long entries, long limit) {
        return Words.count(entries) + (limit == CoreLimits.UNLIMITED ? "" : " of " + Words.count(limit));
    }

    /** Without the noise that a long sum leaves in the last digits. */
    private static String count(double operations) {
        return Numbers.exact(
                Numbers.round(BigDecimal.valueOf(operations), DIGITS).doubleValue());
    }

    private static String cell(long limit) {
        return limit == CoreLimits.UNLIMITED ? "" : Long.toString(limit);
    }

    private Stream<SpeckLayer> layers() {
        return LayerReading.of(mapping.network()).layers().stream();
    }

    private int coreOf(SpeckLayer layer) {
        return mapping.coreOfNeuron(layer.neurons().first());
    }

    private CoreLimits limitsOf(SpeckLayer layer) {
        return SpeckCores.limitsOf(target, coreOf(layer));
    }
}

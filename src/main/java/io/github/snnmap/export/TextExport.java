package io.github.snnmap.export;

import io.github.snnmap.input.connectivity.hypergraph.HgrReader;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.RateOrigin;
import io.github.snnmap.network.RateUnits;
import io.github.snnmap.network.Synapses;
import io.github.snnmap.text.Numbers;
import io.github.snnmap.text.UserException;
import io.github.snnmap.text.Words;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Writes hMETIS files and edge lists. */
final class TextExport {
    /** Partitioners take whole weights and add them up in 32 bits. */
    private static final double MEAN_WEIGHT = 100;

    private TextExport() {}

    static void writeHgr(Network network, OutputStream out) throws IOException {
        Synapses synapses = network.synapses();
        boolean rated = hasRates(network);
        boolean whole = IntStream.range(0, synapses.axonCount())
                .mapToDouble(network::rate)
                .allMatch(rate -> rate == (int) rate && rate > 0);
        double mean = IntStream.range(0, synapses.axonCount())
                .mapToDouble(network::rate)
                .average()
                .orElse(0);
        StringBuilder line = new StringBuilder();
        flush(
                line.append(synapses.axonCount())
                        .append(' ')
                        .append(synapses.neuronCount())
                        .append(rated ? " 1" : ""),
                out);
        int[] destinations = new int[synapses.maxFanOut()];
        for (int axon = 0; axon < synapses.axonCount(); axon++) {
            long weight = whole
                    ? (long) network.rate(axon)
                    : Math.max(1, Math.round(network.rate(axon) / mean * MEAN_WEIGHT));
            int source = synapses.source(axon);
            int size = synapses.read(synapses.setOf(axon), destinations);
            if (Arrays.binarySearch(destinations, 0, size, source) >= 0) {
                flush(line.append("% ").append(HgrReader.SELF_COMMENT), out);
            }
            if (rated && !whole) {
                line.append("% ").append(HgrReader.RATE_COMMENT).append(Numbers.exact(network.rate(axon)));
                flush(line.append(HgrReader.WEIGHT_CLAUSE).append(weight), out);
            }
            line.append(rated ? weight + " " : "").append(source + 1);
            for (int i = 0; i < size; i++) {
                if (destinations[i] != source) {
                    line.append(' ').append(destinations[i] + 1);
                }
            }
            flush(line, out);
        }
    }

    static List<String> checkEdgeList(Network network) {
        Synapses synapses = network.synapses();
        String remedy = " Export '" + network.name() + "' as snn or hgr instead.";
        int last = -1;
        for (int neuron = 0; neuron < synapses.neuronCount(); neuron++) {
            int axons = synapses.endAxon(neuron) - synapses.firstAxon(neuron);
            if (axons > 1) {
                throw new UserException("Neuron " + neuron + " has " + axons
                        + " axons, and an edge list can give it only one." + remedy);
            }
            last = axons > 0 || synapses.fanIn(neuron) > 0 ? neuron : last;
        }
        if (last < 0) {
            throw new UserException("The network has no synapse, so its edge list would be empty." + remedy);
        }
        int lost = synapses.neuronCount() - 1 - last;
        return lost == 0
                ? List.of()
                : List.of("An edge list cannot hold the last " + Words.count(lost, "neuron")
                        + ", with no synapse. To keep them:" + remedy);
    }

    static void writeEdgeList(Network network, char separator, OutputStream out) throws IOException {
        Synapses synapses = network.synapses();
        boolean rated = hasRates(network);
        String unit = network.rateUnit().equals(RateUnits.UNSTATED)
                        || !network.rateUnit().matches("[\\p{L}\\p{N}_ /^*#.\u00b7\u207b\u2212-]+")
                ? ""
                : " (" + network.rateUnit() + ")";
        StringBuilder line = new StringBuilder();
        flush(
                line.append("source").append(separator).append("target").append(rated ? separator + "rate" + unit : ""),
                out);
        int[] destinations = new int[synapses.maxFanOut()];
        for (int axon = 0; axon < synapses.axonCount(); axon++) {
            String rate = rated ? separator + Numbers.exact(network.rate(axon)) : "";
            for (int i = 0, size = synapses.read(synapses.setOf(axon), destinations); i < size; i++) {
                line.append(line.isEmpty() ? "" : "\n")
                        .append(synapses.source(axon))
                        .append(separator)
                        .append(destinations[i])
                        .append(rate);
            }
            flush(line, out);
        }
    }

    /** Rates that were all assumed are left out, so that whoever reads the file is told so again. */
    private static boolean hasRates(Network network) {
        return network.populations().stream().anyMatch(population -> population.rateOrigin() != RateOrigin.ASSUMED);
    }

    private static void flush(StringBuilder line, OutputStream out) throws IOException {
        out.write(line.append('\n').toString().getBytes(StandardCharsets.US_ASCII));
        line.setLength(0);
    }
}

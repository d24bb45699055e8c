package io.github.snnmap.export;

import io.github.snnmap.input.connectivity.hypergraph.HgrReader;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.RateOrigin;
import io.github.snnmap.network.Wiring;
import io.github.snnmap.text.Numbers;
import io.github.snnmap.text.UserException;
import io.github.snnmap.text.Words;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;

/** Writes hMETIS files and edge lists. */
final class TextExport {
    /** Partitioners take whole weights and add them up in 32 bits. */
    private static final double MEAN_WEIGHT = 100;

    private TextExport() {}

    static void writeHgr(Network network, OutputStream out) throws IOException {
        Wiring wiring = network.wiring();
        boolean rated = hasRates(network);
        boolean whole = IntStream.range(0, wiring.axonCount())
                .mapToDouble(network::rate)
                .allMatch(rate -> rate == (int) rate && rate > 0);
        double mean = IntStream.range(0, wiring.axonCount())
                .mapToDouble(network::rate)
                .average()
                .orElse(0);
        StringBuilder line = new StringBuilder();
        flush(
                line.append(wiring.axonCount())
                        .append(' ')
                        .append(wiring.neuronCount())
                        .append(rated ? " 1" : ""),
                out);
        for (int axon = 0; axon < wiring.axonCount(); axon++) {
            long weight = whole
                    ? (long) network.rate(axon)
                    : Math.max(1, Math.round(network.rate(axon) / mean * MEAN_WEIGHT));
            int source = wiring.source(axon);
            if (wiring.destinations().find(wiring.setOf(axon), source) >= 0) {
                flush(line.append("% ").append(HgrReader.SELF_COMMENT), out);
            }
            if (rated && !whole) {
                line.append("% ").append(HgrReader.RATE_COMMENT).append(Numbers.exact(network.rate(axon)));
                flush(line.append(HgrReader.WEIGHT_CLAUSE).append(weight), out);
            }
            line.append(rated ? weight + " " : "").append(source + 1);
            for (int at = wiring.destinations().start(wiring.setOf(axon));
                    at < wiring.destinations().end(wiring.setOf(axon));
                    at++) {
                if (wiring.destinations().item(at) != source) {
                    line.append(' ').append(wiring.destinations().item(at) + 1);
                }
            }
            flush(line, out);
        }
    }

    static List<String> checkEdgeList(Network network) {
        Wiring wiring = network.wiring();
        String remedy = " Export '" + network.name() + "' as snn or hgr instead.";
        int last = -1;
        for (int neuron = 0; neuron < wiring.neuronCount(); neuron++) {
            int axons = wiring.endAxon(neuron) - wiring.firstAxon(neuron);
            if (axons > 1) {
                throw new UserException("Neuron " + neuron + " has " + axons
                        + " axons, and an edge list can give it only one." + remedy);
            }
            last = axons > 0 || wiring.fanIn(neuron) > 0 ? neuron : last;
        }
        if (last < 0) {
            throw new UserException("The network has no synapse, so its edge list would be empty." + remedy);
        }
        int lost = wiring.neuronCount() - 1 - last;
        return lost == 0
                ? List.of()
                : List.of("An edge list cannot hold the last " + Words.count(lost, "neuron")
                        + ", with no synapse. To keep them:" + remedy);
    }

    static void writeEdgeList(Network network, char separator, OutputStream out) throws IOException {
        Wiring wiring = network.wiring();
        boolean rated = hasRates(network);
        String unit = network.rateUnit().equals(Network.UNSTATED_RATE_UNIT)
                        || !network.rateUnit().matches("[\\w /]+")
                ? ""
                : " (" + network.rateUnit() + ")";
        StringBuilder line = new StringBuilder();
        flush(
                line.append("source").append(separator).append("target").append(rated ? separator + "rate" + unit : ""),
                out);
        for (int axon = 0; axon < wiring.axonCount(); axon++) {
            String rate = rated ? separator + Numbers.exact(network.rate(axon)) : "";
            for (int at = wiring.destinations().start(wiring.setOf(axon));
                    at < wiring.destinations().end(wiring.setOf(axon));
                    at++) {
                line.append(line.isEmpty() ? "" : "\n")
                        .append(wiring.source(axon))
                        .append(separator)
                        .append(wiring.destinations().item(at))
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

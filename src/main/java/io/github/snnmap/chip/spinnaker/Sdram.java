package io.github.snnmap.chip.spinnaker;

import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.mapping.Fit;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Population;
import io.github.snnmap.network.Redrawn;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;

/** The bytes that sPyNNaker 7.1 reserves for a core of IF_curr_exp neurons with static synapses, short delays and no recording. */
final class Sdram {
    /** What the toolchain's own monitor takes on each chip. */
    private static final long MONITOR = 488_476;

    private static final int CORE = 1_220;
    private static final int NEURON = 524;
    private static final int SOURCE_CORE = 544;
    private static final int SOURCE = 74;

    /** The entries of one projection in the population table, the filters and the keys. */
    private static final int PROJECTION = 60;

    private static final int ROW_HEADER_WORDS = 3;
    private static final int MATRIX_ALIGNMENT = 16;

    /** The risk, over a whole projection, that a drawn row is longer than what was reserved. */
    private static final double RISK = 1e-4;

    private Sdram() {}

    /** With what is left of a chip for the network. */
    static CoreLimits usable(CoreLimits limits) {
        return limits.withSdram(Math.max(1, limits.sdram() - MONITOR));
    }

    static long ofSources(int sources) {
        return SOURCE_CORE + (long) SOURCE * sources;
    }

    /**
     * Of each core of a population, since all reserve what the fullest needs.
     *
     * @param runs the neurons a core of every population
     * @param longestRows for every population, the most synapses that one of its neurons has on one such core
     */
    static long ofNeurons(Network network, int population, int[] runs, int[] longestRows) {
        List<Population> populations = network.populations();
        int[] rows = longestRows.clone();
        for (Redrawn projection : network.redrawn()) {
            if (projection.to().equals(populations.get(population).name())) {
                int from = network.populationIndexOf(
                        network.population(projection.from()).first());
                rows[from] = Math.max(rows[from], drawnRow(network, projection, runs[population]));
            }
        }
        return CORE
                + (long) NEURON * runs[population]
                + IntStream.range(0, rows.length)
                        .filter(from -> rows[from] > 0)
                        .mapToLong(from -> ofRows(populations.get(from).size(), runs[from], rows[from]))
                        .sum();
    }

    /** A row for every neuron of each of the senders' runs, the last one filled up too, and a bit that says whether it is empty. */
    private static long ofRows(int senders, int run, int longestRow) {
        long matrix = Fit.ceilDiv((long) run * (longestRow + ROW_HEADER_WORDS) * Integer.BYTES, MATRIX_ALIGNMENT)
                * MATRIX_ALIGNMENT;
        return PROJECTION + Fit.ceilDiv(senders, Integer.SIZE) * Integer.BYTES + Fit.ceilDiv(senders, run) * matrix;
    }

    /** The row that is reserved for a projection that is drawn on the machine, on a core of so many neurons. */
    private static int drawnRow(Network network, Redrawn projection, int neurons) {
        double pairs = (double) network.population(projection.from()).size()
                * network.population(projection.to()).size();
        BinomialDistribution rows = new BinomialDistribution(null, neurons, projection.probability());
        int row = neurons;
        for (double tail = rows.probability(row); row > 1 && tail <= RISK / pairs; tail += rows.probability(row)) {
            row--;
        }
        return row;
    }
}

package io.github.snnmap.chip.spinnaker;

import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.mapping.Fit;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Population;
import io.github.snnmap.network.Redrawn;
import io.github.snnmap.network.Stacked;
import io.github.snnmap.text.Words;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.special.Beta;

/** The bytes that sPyNNaker 7.1 reserves for a core of IF_curr_exp neurons with static synapses, short delays and no recording. */
final class Sdram {
    /** What the toolchain's own monitor takes on each chip. */
    private static final long MONITOR = 488_476;

    private static final int CORE = 1_220;
    private static final int NEURON = 524;
    private static final int SOURCE_CORE = 544;
    private static final int SOURCE = 74;

    /** The entries of one sending population in the population table, the filters and the keys. */
    private static final int SENDER = 60;

    private static final int ROW_HEADER_WORDS = 3;
    private static final int MATRIX_ALIGNMENT = 16;

    /** sPyNNaker refuses to reserve more. A fixed number of synapses can ask for it, even on a core with fewer neurons. */
    private static final int LONGEST_ROW = 256;

    /** What a longer row is said to take, so that the search passes over its runs. */
    private static final long IMPOSSIBLE = 1_000_000_000_000L;

    /** The risks that sPyNNaker takes, over a whole projection, that a draw is larger than what it reserved. */
    private static final double RISK = 1e-4;

    private static final double RISK_OF_FIXED_NUMBER = 1e-5;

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
        long[] apart = new long[longestRows.length];
        for (Redrawn projection : network.redrawn()) {
            if (projection.to().equals(populations.get(population).name())) {
                Population senders = network.population(projection.from());
                int from = network.populationIndexOf(senders.first());
                long row = drawnRow(projection, runs[population]);
                if (row > LONGEST_ROW) {
                    return IMPOSSIBLE;
                }
                apart[from] += ofRows(senders.size(), runs[from], row);
            }
        }
        for (Stacked projection : network.stacked()) {
            if (projection.to().equals(populations.get(population).name())) {
                Population senders = network.population(projection.from());
                int from = network.populationIndexOf(senders.first());
                apart[from] += ofRows(senders.size(), runs[from], projection.longestRow(runs[population]));
            }
        }
        // Each of these has a matrix of its own. Of any other projection, only the union with them is known.
        long bytes = CORE + (long) NEURON * runs[population];
        for (int from = 0; from < apart.length; from++) {
            int senders = populations.get(from).size();
            long matrices = Math.max(apart[from], ofRows(senders, runs[from], longestRows[from]));
            // A bit for each sender says whether its rows are empty.
            bytes += matrices == 0 ? 0 : matrices + SENDER + Fit.ceilDiv(senders, Integer.SIZE) * Integer.BYTES;
        }
        return bytes;
    }

    /** For each projection whose rows the toolchain would refuse under these runs, a sentence without a full stop. */
    static List<String> overlongRows(Network network, int[] runs) {
        List<String> found = new ArrayList<>();
        for (Redrawn projection : network.redrawn()) {
            int run = runs[
                    network.populationIndexOf(
                            network.population(projection.to()).first())];
            long row = drawnRow(projection, run);
            if (row > LONGEST_ROW) {
                found.add("with " + Words.count(run, "neuron") + " of '" + projection.to()
                        + "' a core, sPyNNaker reserves rows of " + Words.count(row) + " synapses from '"
                        + projection.from() + "', and takes " + LONGEST_ROW);
            }
        }
        return found;
    }

    /** A row for every neuron of each of the senders' runs, the last one filled up too. */
    private static long ofRows(int senders, int run, long longestRow) {
        long matrix =
                Fit.ceilDiv(run * (longestRow + ROW_HEADER_WORDS) * Integer.BYTES, MATRIX_ALIGNMENT) * MATRIX_ALIGNMENT;
        return longestRow == 0 ? 0 : Fit.ceilDiv(senders, run) * matrix;
    }

    /** The row that is reserved for a projection that is drawn on the machine, on a core of so many neurons. */
    private static long drawnRow(Redrawn projection, int neurons) {
        double pairs = (double) projection.sources() * projection.targets();
        double onCore = Math.min(1, (double) neurons / projection.targets());
        long number = (long) projection.figure();
        return switch (projection.rule()) {
            case PROBABILITY -> most(neurons, projection.figure(), RISK / pairs);
            case FAN_OUT -> most(number, onCore, RISK_OF_FIXED_NUMBER / pairs);
            case FAN_IN ->
                most(
                        most(number * projection.targets(), 1.0 / projection.sources(), RISK / pairs),
                        onCore,
                        RISK_OF_FIXED_NUMBER / pairs);
            case LONGEST_ROW -> Math.min(number, LONGEST_ROW);
        };
    }

    /** The least number of successes that is exceeded with no more than the risk. */
    private static long most(long trials, double chance, double risk) {
        long low = (long) (trials * chance);
        long high = trials;
        while (low < high) {
            long middle = (low + high) >>> 1;
            if (Beta.regularizedBeta(chance, middle + 1.0, (double) (trials - middle)) <= risk) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }
}

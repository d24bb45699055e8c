package io.github.snnmap.optimize.problem;

import io.github.snnmap.collect.SparseSums;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Recording;
import io.github.snnmap.network.Synapses;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.stream.IntStream;

/** The steps of a recording that may turn out the longest under some mapping: those in which some population causes most work. */
final class BusySteps {
    /** As many as one round of balancing can look at. */
    private static final int KEPT = 256;

    private BusySteps() {}

    static Recording of(Network network) {
        Recording recording = network.activity().recording();
        if (recording.steps() <= KEPT) {
            return recording;
        }
        Synapses synapses = network.synapses();
        int[] fanOuts = new int[synapses.senderCount()];
        for (int axon = 0; axon < synapses.axonCount(); axon++) {
            fanOuts[synapses.source(axon)] += synapses.setSize(synapses.setOf(axon));
        }
        double[] peaks = new double[recording.steps()];
        SparseSums work = new SparseSums(network.senders().size());
        for (int step = 0; step < peaks.length; step++) {
            for (int entry = recording.start(step); entry < recording.end(step); entry++) {
                work.add(
                        network.populationIndexOf(recording.neuron(entry)),
                        recording.spikes(entry) * (1.0 + fanOuts[recording.neuron(entry)]));
            }
            // Squares favour a burst in one population, which falls on few cores.
            peaks[step] = IntStream.range(0, work.size())
                    .mapToDouble(i -> work.sum(work.key(i)))
                    .map(sum -> sum * sum)
                    .sum();
            work.clear();
        }
        int[] steps = IntStream.range(0, peaks.length).toArray();
        DoubleArrays.radixSortIndirect(steps, peaks, true);
        return recording.only(
                IntStream.of(steps).skip(steps.length - KEPT).sorted().toArray());
    }
}

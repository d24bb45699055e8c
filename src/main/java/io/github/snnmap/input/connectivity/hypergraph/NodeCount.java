package io.github.snnmap.input.connectivity.hypergraph;

import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.network.NetworkBuilder;
import io.github.snnmap.text.Words;
import java.nio.file.Path;

/** Checks the neuron count in a hypergraph file's header, so that a few bytes cannot declare a huge network. */
final class NodeCount {
    /** The one population of a file that has no names. */
    static final String POPULATION = "neurons";

    /** The most neurons that a file may declare beyond the ids that it lists. */
    static final int MAX_UNLISTED = 1_000_000;

    private NodeCount() {}

    static void check(Path file, long neurons, long listedIds) {
        if (neurons == 0) {
            throw Faults.in(file, "its header declares no neurons. Export the network again.");
        }
        if (neurons > NetworkBuilder.MAX_NEURONS) {
            throw Faults.in(
                    file,
                    "its header claims " + Words.count(neurons, "neuron") + ", and the limit is "
                            + Words.count(NetworkBuilder.MAX_NEURONS)
                            + ". Check that the extension matches the format.");
        }
        if (neurons - MAX_UNLISTED > listedIds) {
            throw Faults.in(
                    file,
                    "its header claims " + Words.count(neurons, "neuron") + ", but it lists at most "
                            + Words.count(listedIds, "id") + "; at most " + Words.count(MAX_UNLISTED)
                            + " neurons may be without a synapse. Correct the header.");
        }
    }
}

package io.github.snnmap.input.descriptor;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/** The synapses from one population to another, by a rule or from a file. Creating a rule allocates nothing of their size. */
interface Projection {
    /** The number of synapses; for a random rule, the expected number. */
    double synapses();

    /** Sources come in aligned runs of this many that all have the same targets. */
    int run();

    /** Adds the neuron ids that the source with this index in its population reaches. Called in ascending order. */
    void addTargets(int source, IntArrayList targets);
}

package io.github.snnmap.metrics;

import io.github.snnmap.mapping.PartGraph;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Population;
import io.github.snnmap.network.Synapses;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** The shares of a partition: a share is what one part holds of one population. They are numbered population by population. */
public final class Shares {
    private final Synapses synapses;
    private final int[] shareOfNeuron;
    private final IntArrayList parts = new IntArrayList();
    private final IntArrayList populations = new IntArrayList();

    Shares(PartGraph graph) {
        Network network = graph.network();
        synapses = network.synapses();
        shareOfNeuron = new int[network.neuronCount()];
        int[] latestShare = new int[graph.partCount()];
        Arrays.fill(latestShare, -1);
        for (int index = 0; index < network.populations().size(); index++) {
            Population population = network.populations().get(index);
            for (int neuron = population.first(), firstShare = parts.size(); neuron < population.end(); neuron++) {
                int part = graph.partition().partOf(neuron);
                if (latestShare[part] < firstShare) {
                    latestShare[part] = parts.size();
                    parts.add(part);
                    populations.add(index);
                }
                shareOfNeuron[neuron] = latestShare[part];
            }
        }
    }

    int count() {
        return parts.size();
    }

    int of(int neuron) {
        return shareOfNeuron[neuron];
    }

    public int part(int share) {
        return parts.getInt(share);
    }

    public int population(int share) {
        return populations.getInt(share);
    }

    /** Tells how many neurons of each set each share holds. */
    public void tally(Synapses.Tally tally) {
        synapses.tally(shareOfNeuron, count(), tally);
    }
}

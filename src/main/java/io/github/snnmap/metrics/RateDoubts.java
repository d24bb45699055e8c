package io.github.snnmap.metrics;

import io.github.snnmap.network.Network;
import io.github.snnmap.network.Population;
import io.github.snnmap.network.RateOrigin;
import io.github.snnmap.network.Synapses;
import java.util.List;

/** Whether the populations whose activity is not known cause enough of the work to put a step's time in doubt. */
public final class RateDoubts {
    /** Populations that cause a smaller share of all spikes and synaptic operations leave the figures as they are. */
    public static final double LEAST_SHARE = 0.05;

    private RateDoubts() {}

    public static List<Population> assumed(Network network) {
        return network.senders().stream()
                .filter(population -> population.rateOrigin() == RateOrigin.ASSUMED)
                .toList();
    }

    /** Whether times rest on assumed rates, and so only compare mappings. */
    public static boolean restsOnAssumptions(Network network) {
        return matter(network, assumed(network));
    }

    public static boolean matter(Network network, List<Population> doubtful) {
        return !doubtful.isEmpty() && work(network, doubtful) > LEAST_SHARE * work(network, network.senders());
    }

    /** Their spikes, and the synaptic operations that those cause. */
    private static double work(Network network, List<Population> populations) {
        Synapses synapses = network.synapses();
        double work = 0;
        for (Population population : populations) {
            for (int neuron = population.first(); neuron < population.end(); neuron++) {
                work += network.firingRate(neuron);
                for (int axon = synapses.firstAxon(neuron); axon < synapses.endAxon(neuron); axon++) {
                    work += network.rate(axon) * synapses.setSize(synapses.setOf(axon));
                }
            }
        }
        return work;
    }
}

package io.github.snnmap.gate;

import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.mapping.PartGraph;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Population;
import io.github.snnmap.network.Synapses;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * One population under one mapping, per unit of time of the rates.
 *
 * @param rate the mean of its neurons
 * @param traffic the packets that it sends
 * @param load the synaptic operations of its neurons
 */
public record PopulationFigures(int neurons, double rate, double traffic, double load) {
    /** By name, in the network's order. */
    public static Map<String, PopulationFigures> of(Mapping mapping) {
        Network network = mapping.network();
        Synapses synapses = network.synapses();
        PartGraph graph = mapping.graph();
        double[] arriving = network.arrivingRates();
        Map<String, PopulationFigures> figures = new LinkedHashMap<>();

        for (Population population : network.populations()) {
            double spikes = 0;
            double traffic = 0;
            double load = 0;
            for (int neuron = population.first(); neuron < population.end(); neuron++) {
                spikes += network.firingRate(neuron);
                for (int axon = synapses.firstAxon(neuron); axon < synapses.endAxon(neuron); axon++) {
                    int spread = graph.spreadOf(synapses.setOf(axon));
                    boolean staysToo =
                            graph.spreads().find(spread, graph.partition().partOf(neuron)) >= 0;
                    traffic += network.rate(axon) * (graph.spreads().size(spread) - (staysToo ? 1 : 0));
                }
                load += arriving[neuron];
            }
            figures.put(
                    population.name(),
                    new PopulationFigures(population.size(), spikes / Math.max(1, population.size()), traffic, load));
        }
        return figures;
    }
}

package io.github.snnmap.gate;

import io.github.snnmap.collect.IntLists;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.mapping.PartGraph;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Population;
import io.github.snnmap.network.Wiring;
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
        Wiring wiring = network.wiring();
        PartGraph graph = mapping.graph();
        double[] rateOfSet = new double[wiring.setCount()];
        for (int axon = 0; axon < wiring.axonCount(); axon++) {
            rateOfSet[wiring.setOf(axon)] += network.rate(axon);
        }
        Map<String, PopulationFigures> figures = new LinkedHashMap<>();
        IntLists inbound = wiring.inboundSets();
        for (Population population : network.populations()) {
            double spikes = 0;
            double traffic = 0;
            double load = 0;
            for (int neuron = population.first(); neuron < population.end(); neuron++) {
                spikes += network.firingRate(neuron);
                for (int axon = wiring.firstAxon(neuron); axon < wiring.endAxon(neuron); axon++) {
                    int spread = graph.spreadOf(wiring.setOf(axon));
                    boolean staysToo =
                            graph.spreads().find(spread, graph.partition().partOf(neuron)) >= 0;
                    traffic += network.rate(axon) * (graph.spreads().size(spread) - (staysToo ? 1 : 0));
                }
                for (int at = inbound.start(neuron), end = inbound.end(neuron); at < end; at++) {
                    load += rateOfSet[inbound.item(at)];
                }
            }
            figures.put(
                    population.name(),
                    new PopulationFigures(population.size(), spikes / Math.max(1, population.size()), traffic, load));
        }
        return figures;
    }
}

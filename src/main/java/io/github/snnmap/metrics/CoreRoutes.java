package io.github.snnmap.metrics;

import io.github.snnmap.collect.IntLists;
import io.github.snnmap.collect.SparseSums;
import io.github.snnmap.collect.WeightedLists;
import io.github.snnmap.hardware.Routing;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.PartGraph;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Synapses;

/**
 * Where routes belong to cores, the parts to which each part sends all its spikes, whether or not a spike has synapses there. Under any
 * other routing there are none. A neuron sends a spike for each axon, and one if it has no axon.
 */
final class CoreRoutes {
    private final PartGraph graph;
    private final boolean apply;
    private final IntLists routes;

    CoreRoutes(PartGraph graph, Target target) {
        this.graph = graph;
        apply = target.routing() == Routing.CORE_MULTICAST;
        Network network = graph.network();
        IntLists members = graph.partition().members();
        WeightedLists hyperedges = graph.hyperedges();
        IntLists spreads = graph.spreads();
        routes = WeightedLists.build(apply ? graph.partCount() : 0, graph.partCount(), (part, reached) -> {
                    for (int edge = hyperedges.start(part); edge < hyperedges.end(part); edge++) {
                        for (int at = spreads.start(hyperedges.item(edge));
                                at < spreads.end(hyperedges.item(edge));
                                at++) {
                            reached.add(spreads.item(at), 1);
                        }
                    }
                    String sender = network.populationOf(members.item(members.start(part)))
                            .name();
                    network.redrawn().stream()
                            .filter(projection -> projection.from().equals(sender))
                            .flatMapToInt(projection ->
                                    network.population(projection.to()).neurons())
                            .forEach(neuron -> reached.add(graph.partition().partOf(neuron), 1));
                })
                .lists();
    }

    boolean apply() {
        return apply;
    }

    /** How many spikes a neuron sends each time that it fires. */
    int copies(int neuron) {
        Synapses synapses = graph.network().synapses();
        return Math.max(1, synapses.endAxon(neuron) - synapses.firstAxon(neuron));
    }

    /** The spikes that a neuron sends in the mean step. */
    double sent(int neuron) {
        Network network = graph.network();
        return network.stepLength()
                * (copies(neuron) == 1
                        ? network.firingRate(neuron)
                        : network.rates(neuron, neuron + 1).sum());
    }

    int size(int part) {
        return routes.size(part);
    }

    boolean reachesItself(int part) {
        return apply && routes.find(part, part) >= 0;
    }

    /** Adds the spikes that each part sends to the packets of all that it reaches. */
    void deliver(SparseSums sent, SparseSums packets) {
        for (int i = 0; i < sent.size(); i++) {
            int part = sent.key(i);
            for (int at = routes.start(part); at < routes.end(part); at++) {
                packets.add(routes.item(at), sent.sum(part));
            }
        }
    }

    /** The sum of a figure over the parts that one reaches. */
    double sum(int part, double[] figures) {
        double sum = 0;
        for (int at = routes.start(part); at < routes.end(part); at++) {
            sum += figures[routes.item(at)];
        }
        return sum;
    }
}

package io.github.snnmap.metrics;

import io.github.snnmap.collect.IntLists;
import io.github.snnmap.collect.WeightedLists;
import io.github.snnmap.hardware.PacketCost;
import io.github.snnmap.hardware.Routing;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.mapping.PartGraph;
import io.github.snnmap.network.Synapses;
import org.jspecify.annotations.Nullable;

/** What the packets of one spike cost, axon by axon. Inputs on the host send none. */
final class AxonCosts {
    private final Mapping mapping;
    private final Target target;
    private final IntLists members;

    @FunctionalInterface
    interface Visitor {
        void accept(int neuron, int axon, double cost);
    }

    AxonCosts(Mapping mapping, Target target) {
        this.mapping = mapping;
        this.target = target;
        members = mapping.graph().partition().members();
    }

    /** As {@link Metrics#routed} counts. */
    void routed(PacketCost cost, Visitor visitor) {
        visit(cost, target.routing() == Routing.UNICAST ? null : new MulticastTree(target.mesh()), visitor);
    }

    /** As {@link Metrics#overPackets} counts. */
    void overPackets(PacketCost cost, Visitor visitor) {
        visit(cost, null, visitor);
    }

    private void visit(PacketCost cost, @Nullable MulticastTree tree, Visitor visitor) {
        PartGraph graph = mapping.graph();
        Synapses synapses = mapping.network().synapses();
        WeightedLists hyperedges = graph.hyperedges();
        double[] costOfSpread = new double[graph.spreads().count()];
        for (int part = 0; part < graph.partCount(); part++) {
            for (int edge = hyperedges.start(part); edge < hyperedges.end(part); edge++) {
                int spread = hyperedges.item(edge);
                costOfSpread[spread] =
                        tree == null ? oneByOne(part, spread, cost) : tree.cost(mapping, part, spread, cost);
            }
            for (int at = members.start(part); at < members.end(part); at++) {
                int neuron = members.item(at);
                for (int axon = synapses.firstAxon(neuron); axon < synapses.endAxon(neuron); axon++) {
                    visitor.accept(neuron, axon, costOfSpread[graph.spreadOf(synapses.setOf(axon))]);
                }
            }
        }
    }

    private double oneByOne(int part, int spread, PacketCost cost) {
        IntLists spreads = mapping.graph().spreads();
        double sum = 0;
        for (int at = spreads.start(spread); at < spreads.end(spread); at++) {
            sum += cost.between(mapping.coreOfPart(part), mapping.coreOfPart(spreads.item(at)));
        }
        return sum;
    }
}

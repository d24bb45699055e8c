package io.github.snnmap.cluster;

import io.github.snnmap.collect.IntLists;
import io.github.snnmap.collect.WeightedLists;
import io.github.snnmap.mapping.Partition;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Wiring;
import java.util.Arrays;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;

/**
 * The network with its neurons merged into nodes; at the finest level each node is one neuron. Sets that reach the same
 * nodes are one set, so each level is smaller in every way. Immutable.
 */
public final class ClusterGraph {
    private final IntUnaryOperator neurons;
    private final IntToLongFunction synapses;
    private final IntToLongFunction mostAxons;
    private final IntUnaryOperator setOfFinest;
    private final int[] setAxons;
    private final double[] setRates;
    /** Empty if no input is on the host. */
    private final double[] hostRates;

    private final IntLists inbound;
    private final IntLists destinations;
    private final WeightedLists outbound;
    private final WeightedLists sources;

    private ClusterGraph(
            IntUnaryOperator neurons,
            IntToLongFunction synapses,
            IntToLongFunction mostAxons,
            IntUnaryOperator setOfFinest,
            int[] setAxons,
            double[] hostRates,
            IntLists inbound,
            IntLists destinations,
            WeightedLists outbound) {
        this.neurons = neurons;
        this.synapses = synapses;
        this.mostAxons = mostAxons;
        this.setOfFinest = setOfFinest;
        this.setAxons = setAxons;
        this.inbound = inbound;
        this.destinations = destinations;
        this.outbound = outbound;
        sources = outbound.transposed(destinations.count());
        setRates = new double[destinations.count()];
        this.hostRates = hostRates;
        Arrays.setAll(setRates, set -> sources.rowSum(set) + (hostRates.length == 0 ? 0 : hostRates[set]));
    }

    public static ClusterGraph of(Network network) {
        Wiring wiring = network.listSynapses();
        int[] setAxons = new int[wiring.setCount()];
        Arrays.setAll(setAxons, wiring.setAxons()::size);
        WeightedLists outbound = WeightedLists.build(wiring.neuronCount(), wiring.setCount(), (neuron, rates) -> {
            for (int axon = wiring.firstAxon(neuron); axon < wiring.endAxon(neuron); axon++) {
                rates.add(wiring.setOf(axon), network.rate(axon));
            }
        });
        double[] hostRates = new double[wiring.senderCount() > wiring.neuronCount() ? wiring.setCount() : 0];
        for (int axon = wiring.firstAxon(wiring.neuronCount()); axon < wiring.axonCount(); axon++) {
            hostRates[wiring.setOf(axon)] += network.rate(axon);
        }
        return new ClusterGraph(
                neuron -> 1,
                wiring::fanIn,
                wiring::heardAxons,
                set -> set,
                setAxons,
                hostRates,
                wiring.inboundSets(),
                wiring.destinations(),
                outbound);
    }

    /** The next coarser level, whose nodes are the parts of {@code clusters}. */
    public ClusterGraph contract(Partition clusters) {
        int count = clusters.partCount();
        int[] clusterNeurons = new int[count];
        long[] clusterSynapses = new long[count];
        long[] clusterAxons = new long[count];
        for (int node = 0; node < nodeCount(); node++) {
            clusterNeurons[clusters.partOf(node)] += neurons(node);
            clusterSynapses[clusters.partOf(node)] += synapses(node);
            clusterAxons[clusters.partOf(node)] += mostAxons(node);
        }
        int[] newSet = new int[setCount()];
        IntLists newDestinations = clusters.spreadsOf(destinations, newSet);
        int[] newAxons = new int[newDestinations.count()];
        for (int set = 0; set < setCount(); set++) {
            newAxons[newSet[set]] += setAxons[set];
        }
        double[] newHostRates = new double[hostRates.length == 0 ? 0 : newAxons.length];
        for (int set = 0; set < hostRates.length; set++) {
            newHostRates[newSet[set]] += hostRates[set];
        }
        IntLists members = clusters.members();
        WeightedLists newOutbound = WeightedLists.build(count, newDestinations.count(), (cluster, rates) -> {
            for (int member = members.start(cluster); member < members.end(cluster); member++) {
                int node = members.item(member);
                for (int at = outbound.start(node); at < outbound.end(node); at++) {
                    rates.add(newSet[outbound.item(at)], outbound.weight(at));
                }
            }
        });
        IntUnaryOperator coarser = setOfFinest;
        return new ClusterGraph(
                node -> clusterNeurons[node],
                node -> clusterSynapses[node],
                node -> clusterAxons[node],
                finest -> newSet[coarser.applyAsInt(finest)],
                newAxons,
                newHostRates,
                newDestinations.transposed(count),
                newDestinations,
                newOutbound);
    }

    public int nodeCount() {
        return inbound.count();
    }

    public int setCount() {
        return destinations.count();
    }

    public int neurons(int node) {
        return neurons.applyAsInt(node);
    }

    public long synapses(int node) {
        return synapses.applyAsLong(node);
    }

    /** A bound on the axons that a node hears: as if its neurons shared none. */
    public long mostAxons(int node) {
        return mostAxons.applyAsLong(node);
    }

    /** The set that one of the wiring's own has become. */
    public int setOf(int setOfWiring) {
        return setOfFinest.applyAsInt(setOfWiring);
    }

    /** How many axons a core takes on by hearing this set. */
    public int axons(int set) {
        return setAxons[set];
    }

    /** The sum of the rates of a set's axons, those from the host too. */
    public double rate(int set) {
        return setRates[set];
    }

    /** For each node, the sets that reach it, ascending. */
    public IntLists inbound() {
        return inbound;
    }

    /** For each set, its nodes, ascending. */
    public IntLists destinations() {
        return destinations;
    }

    /** For each node, the sets that it sends to, with its rate into each. */
    public WeightedLists outbound() {
        return outbound;
    }

    /** For each set, the nodes that send to it, with their rates. */
    public WeightedLists sources() {
        return sources;
    }
}

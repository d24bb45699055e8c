package io.github.snnmap.mapping;

import io.github.snnmap.network.Network;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.stream.IntStream;

/** A partition, and a core of the mesh for each part. Immutable. */
public final class Mapping {
    /** In an array of cores, for a neuron that has none yet. */
    public static final int NO_CORE = -1;

    private final PartGraph graph;
    private final int[] coreOfPart;

    public Mapping(PartGraph graph, int[] coreOfPart) {
        this.graph = graph;
        this.coreOfPart = coreOfPart.clone();
    }

    /** The mapping that puts each neuron on the given core. Its parts are in the order of their cores. */
    public static Mapping of(Network network, int[] coreOfNeuron) {
        Partition partition = Partition.of(coreOfNeuron);
        return new Mapping(new PartGraph(network, partition), partition.labelsOfParts(coreOfNeuron));
    }

    public PartGraph graph() {
        return graph;
    }

    public Network network() {
        return graph.network();
    }

    public int partCount() {
        return coreOfPart.length;
    }

    public int coreOfPart(int part) {
        return coreOfPart[part];
    }

    public int coreOfNeuron(int neuron) {
        return coreOfPart[graph.partition().partOf(neuron)];
    }

    /** A copy of each part's core. */
    public int[] placement() {
        return coreOfPart.clone();
    }

    /** A new array with each neuron's core. */
    public int[] neuronCores() {
        return graph.partition().labelsOfNeurons(coreOfPart);
    }

    /** The parts in the order of their cores. */
    public int[] partsByCore() {
        int[] parts = IntStream.range(0, coreOfPart.length).toArray();
        IntArrays.radixSortIndirect(parts, coreOfPart, true);
        return parts;
    }
}

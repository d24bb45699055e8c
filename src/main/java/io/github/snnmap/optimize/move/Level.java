package io.github.snnmap.optimize.move;

import io.github.snnmap.cluster.ClusterGraph;
import io.github.snnmap.mapping.Partition;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** A network in groups of neurons. {@code clusters} gives each neuron's node, or is null where the nodes are the neurons. */
record Level(ClusterGraph graph, @Nullable Partition clusters) {
    int nodeOf(int neuron) {
        return clusters == null ? neuron : clusters.partOf(neuron);
    }

    Level contract(Partition groups) {
        return new Level(graph.contract(groups), clusters == null ? groups : groups.projectedOnto(clusters));
    }

    /** For each node, the label of one of its neurons. */
    int[] labelsOfNodes(int neurons, IntUnaryOperator labelOfNeuron) {
        int[] labels = new int[graph.nodeCount()];
        for (int neuron = 0; neuron < neurons; neuron++) {
            labels[nodeOf(neuron)] = labelOfNeuron.applyAsInt(neuron);
        }
        return labels;
    }
}

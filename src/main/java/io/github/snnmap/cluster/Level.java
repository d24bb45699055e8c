package io.github.snnmap.cluster;

import io.github.snnmap.mapping.Partition;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** A network in groups of neurons. {@code clusters} gives each neuron's node, or is null where the nodes are the neurons. */
public record Level(ClusterGraph graph, @Nullable Partition clusters) {
    public int nodeOf(int neuron) {
        return clusters == null ? neuron : clusters.partOf(neuron);
    }

    public Level contract(Partition groups) {
        return new Level(graph.contract(groups), clusters == null ? groups : groups.projectedOnto(clusters));
    }

    /** For each neuron, the label of its node. */
    public int[] labelsOfNeurons(int neurons, int[] labelOfNode) {
        int[] labels = new int[neurons];
        Arrays.setAll(labels, neuron -> labelOfNode[nodeOf(neuron)]);
        return labels;
    }

    /** For each node, the label of one of its neurons. */
    public int[] labelsOfNodes(int neurons, IntUnaryOperator labelOfNeuron) {
        int[] labels = new int[graph.nodeCount()];
        for (int neuron = 0; neuron < neurons; neuron++) {
            labels[nodeOf(neuron)] = labelOfNeuron.applyAsInt(neuron);
        }
        return labels;
    }
}

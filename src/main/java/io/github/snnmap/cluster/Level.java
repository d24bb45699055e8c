package io.github.snnmap.cluster;

import io.github.snnmap.mapping.Partition;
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
    public int[] labelsOfNeurons(int[] labelOfNode) {
        return clusters == null ? labelOfNode.clone() : clusters.labelsOfNeurons(labelOfNode);
    }

    /** For each node, the label of one of its neurons. */
    public int[] labelsOfNodes(int[] labelOfNeuron) {
        return clusters == null ? labelOfNeuron.clone() : clusters.labelsOfParts(labelOfNeuron);
    }
}

package io.github.snnmap.plan;

import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.mapping.Partition;
import io.github.snnmap.network.Network;
import io.github.snnmap.optimize.problem.Problem;
import io.github.snnmap.partition.EdgeMapPartitioner;
import io.github.snnmap.partition.HierarchicalPartitioner;
import io.github.snnmap.partition.OverlapPartitioner;
import io.github.snnmap.partition.SequentialPartitioner;
import io.github.snnmap.run.Run;
import io.github.snnmap.text.Words;

/** The published partitioners. */
public enum Partitioner {
    SEQUENTIAL,
    ORDERED,
    OVERLAP,
    HIERARCHICAL,
    EDGEMAP;

    public Partition partition(Problem problem, Run run) {
        Network network = problem.network();
        CoreLimits limits = problem.target().limits();
        return switch (this) {
            case SEQUENTIAL -> SequentialPartitioner.inOwnOrder(network.listSynapses(), problem.twins(), limits);
            case ORDERED -> SequentialPartitioner.inGreedyOrder(network, problem.twins(), limits, run);
            case OVERLAP -> OverlapPartitioner.partition(network, problem.twins(), limits, run);
            case HIERARCHICAL -> HierarchicalPartitioner.partition(problem.neurons(), limits, run);
            case EDGEMAP -> EdgeMapPartitioner.partition(problem.neurons(), limits, run);
        };
    }

    @Override
    public String toString() {
        return Words.key(this);
    }
}

package io.github.snnmap.partition;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.snnmap.cluster.Affinity;
import io.github.snnmap.cluster.ClusterGraph;
import io.github.snnmap.cluster.PartLoads;
import io.github.snnmap.cluster.Repacker;
import io.github.snnmap.cluster.Twins;
import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.mapping.PartGraph;
import io.github.snnmap.mapping.Partition;
import io.github.snnmap.network.Network;
import io.github.snnmap.run.Rng;
import io.github.snnmap.run.Run;
import io.github.snnmap.testing.Fixtures;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class PartitionersTest {
    /** Two groups of interleaved neurons: 0 and 1 feed the even ones from 4 on, 2 and 3 the odd ones. */
    private static final Network INTERLEAVED = Fixtures.network(10, "0>4,6,8", "1>4,6,8", "2>5,7,9", "3>5,7,9");

    private static final CoreLimits FIVE = new CoreLimits(5, 99, 99);
    private static final Twins TWINS = new Twins(INTERLEAVED.listSynapses());

    @Test
    void sequentialFillsInOrderAndTestsBeforeAdding() {
        assertArrayEquals(
                new int[] {0, 0, 0, 0, 0, 0, 1, 1, 2, 2},
                SequentialPartitioner.inOwnOrder(INTERLEAVED.listSynapses(), TWINS, new CoreLimits(99, 99, 5))
                        .toArray());
    }

    @Test
    void orderedTakesInputsFirstAndThenTheMostFed() {
        Network network = Fixtures.network(4, "1>0@1", "3>2@5");
        assertArrayEquals(
                new int[] {3, 0, 2, 1},
                SequentialPartitioner.inGreedyOrder(
                                network, new Twins(network.listSynapses()), new CoreLimits(1, 9, 9), Run.plain(1))
                        .toArray());
    }

    @Test
    void overlapKeepsAnAxonsNeuronsTogether() {
        assertArrayEquals(
                new int[] {0, 0, 1, 1, 0, 1, 0, 1, 0, 1},
                OverlapPartitioner.partition(INTERLEAVED, TWINS, FIVE, Run.plain(1))
                        .toArray());
    }

    @Test
    void hierarchicalCutsNothingThatItNeedNot() {
        Partition parts = HierarchicalPartitioner.partition(ClusterGraph.of(INTERLEAVED), FIVE, Run.plain(1));
        assertEquals(0, new PartGraph(INTERLEAVED, parts).connectivity());
    }

    @Test
    void edgeMapWeighsConnectionsAgainstSize() {
        // Only parts 0 = {0, 1, 2} and 1 = {3} exist when 4 and 5 come; 100 x
        // 0.05 outweighs two neurons, 100 x 0.01 does not.
        Network network = Fixtures.network(6, "0>2,3@0", "1>2,3@0", "2>4@0.01", "1>5@0.05");
        assertArrayEquals(
                new int[] {0, 0, 0, 1, 1, 0},
                EdgeMapPartitioner.partition(ClusterGraph.of(network), new CoreLimits(9, 9, 3), Run.plain(1))
                        .toArray());
    }

    @Test
    void repackingEmptiesLightParts() {
        assertEquals(
                2,
                Repacker.repack(
                                ClusterGraph.of(INTERLEAVED),
                                FIVE,
                                Partition.of(new int[] {0, 0, 1, 1, 2, 3, 2, 3, 2, 3}),
                                2)
                        .partCount());
    }

    @Property(tries = 100, seed = "2")
    void affinityGainsEqualARecountOnEveryLevel(@ForAll long seed) {
        Rng rng = new Rng(seed);
        Network network = Fixtures.randomNetwork(rng, 30);
        Partition clusters = Partition.of(IntStream.range(0, network.neuronCount())
                .map(neuron -> rng.nextInt(20))
                .toArray());
        ClusterGraph graph = ClusterGraph.of(network).contract(clusters);
        Partition start = Partition.of(IntStream.range(0, graph.nodeCount())
                .map(node -> rng.nextInt(4))
                .toArray());
        PartLoads loads = new PartLoads(graph, FIVE, start);
        Affinity affinity = new Affinity(graph, loads);
        for (int node = 0; node < graph.nodeCount(); node++) {
            int to = rng.nextInt(start.partCount());
            double before = new PartGraph(network, loads.toPartition().projectedOnto(clusters)).connectivity();
            double gain = affinity.of(node).sum(to) - affinity.of(node).sum(loads.partOf(node));
            loads.remove(node);
            loads.add(node, to);
            assertEquals(
                    before - gain,
                    new PartGraph(network, loads.toPartition().projectedOnto(clusters)).connectivity(),
                    1e-9);
        }
    }
}

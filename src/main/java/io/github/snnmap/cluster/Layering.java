package io.github.snnmap.cluster;

import io.github.snnmap.collect.IntLists;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Finds a network's layers from its wiring alone: a node's layer is its longest path from an input. Where a cycle blocks
 * that, all waiting nodes that some earlier layer feeds become the next layer together.
 */
final class Layering {
    private static final int WAITING = -1;

    private final ClusterGraph graph;
    private final int[] layerOf;
    private final int[] waitingSets;
    private final int[] waitingSources;
    private final BitSet fedSets = new BitSet();

    private Layering(ClusterGraph graph) {
        this.graph = graph;
        layerOf = new int[graph.nodeCount()];
        Arrays.fill(layerOf, WAITING);
        waitingSets = new int[graph.nodeCount()];
        for (int set = 0; set < graph.setCount(); set++) {
            // Nothing waits for a set that only the host sends to.
            for (int at = graph.destinations().start(set);
                    graph.sources().size(set) > 0 && at < graph.destinations().end(set);
                    at++) {
                waitingSets[graph.destinations().item(at)]++;
            }
        }
        waitingSources = new int[graph.setCount()];
        Arrays.setAll(waitingSources, graph.sources()::size);
    }

    /** The layer of each node, from 0. */
    static int[] of(ClusterGraph graph) {
        Layering layering = new Layering(graph);
        int[] layer = layering.waiting()
                .filter(node -> layering.waitingSets[node] == 0)
                .toArray();
        for (int depth = 0, done = 0; done < graph.nodeCount(); depth++) {
            layer = layer.length > 0 ? layer : layering.breakCycles(depth);
            done += layer.length;
            layer = layering.settle(layer, depth);
        }
        return layering.layerOf;
    }

    /** Gives the nodes their layer, and returns those that now wait for nothing. */
    private int[] settle(int[] nodes, int depth) {
        for (int node : nodes) {
            layerOf[node] = depth;
        }
        IntArrayList ready = new IntArrayList();
        IntLists destinations = graph.destinations();
        for (int node : nodes) {
            for (int out = graph.outbound().start(node); out < graph.outbound().end(node); out++) {
                int set = graph.outbound().item(out);
                fedSets.set(set);
                if (--waitingSources[set] == 0) {
                    for (int at = destinations.start(set); at < destinations.end(set); at++) {
                        int reached = destinations.item(at);
                        if (--waitingSets[reached] == 0 && layerOf[reached] == WAITING) {
                            ready.add(reached);
                        }
                    }
                }
            }
        }
        return ready.toIntArray();
    }

    /** Each call scans all nodes, so a network that is still cyclic at a great depth is taken as one last layer. */
    private int[] breakCycles(int depth) {
        int[] fed = waiting()
                .filter(node -> depth < 256
                        && IntStream.of(graph.inbound().toArray(node)).anyMatch(fedSets::get))
                .toArray();
        return fed.length > 0 ? fed : waiting().toArray();
    }

    private IntStream waiting() {
        return IntStream.range(0, layerOf.length).filter(node -> layerOf[node] == WAITING);
    }
}

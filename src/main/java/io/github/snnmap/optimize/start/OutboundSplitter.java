package io.github.snnmap.optimize.start;

import io.github.snnmap.collect.IntLists;
import io.github.snnmap.hardware.Resource;
import io.github.snnmap.mapping.PartGraph;
import io.github.snnmap.mapping.Partition;
import io.github.snnmap.network.Synapses;

/** Makes a partition keep the limit on outbound routes, which no greedy partitioner can know until it has finished. */
public final class OutboundSplitter {
    /** Splitting a part gives its senders more routes, so each piece leaves some to spare. */
    private static final double PIECE_FILL = 0.9;

    private OutboundSplitter() {}

    /** Splits overloaded parts until none is left, those that are hold a single neuron, or there would be too many. */
    public static PartGraph split(PartGraph start, long limit, int mostParts) {
        PartGraph graph = start;
        while (graph.mostLoad(Resource.OUTBOUND) > limit) {
            Partition finer = splitOnce(graph, limit);
            if (finer.partCount() == graph.partCount() || finer.partCount() > mostParts) {
                break;
            }
            graph = new PartGraph(graph.network(), finer);
        }
        return graph;
    }

    private static Partition splitOnce(PartGraph graph, long limit) {
        int[] labels = graph.partition().toArray();
        IntLists members = graph.partition().members();
        int nextLabel = graph.partCount();
        for (int part = 0; part < graph.partCount(); part++) {
            long load = graph.load(Resource.OUTBOUND, part);
            double share = load / Math.ceil(load / (PIECE_FILL * limit));
            long taken = 0;
            for (int at = members.start(part), label = part; load > limit && at < members.end(part); at++) {
                long routes = routesOf(graph, members.item(at));
                if (taken > 0 && routes > 0 && (taken >= share || taken + routes > limit)) {
                    label = nextLabel++;
                    taken = 0;
                }
                taken += routes;
                labels[members.item(at)] = label;
            }
        }
        return Partition.of(labels);
    }

    private static long routesOf(PartGraph graph, int neuron) {
        Synapses synapses = graph.network().synapses();
        long routes = 0;
        for (int axon = synapses.firstAxon(neuron); axon < synapses.endAxon(neuron); axon++) {
            routes += graph.reachOf(axon);
        }
        return routes;
    }
}

package io.github.snnmap.results;

import io.github.snnmap.collect.IntLists;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.mapping.Partition;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.metrics.Shares;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Population;
import io.github.snnmap.network.Synapses;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import java.util.List;

/** Counts the packets between each two populations. Single-use. */
final class Flows {
    private final Network network;
    private final Partition partition;
    private final Long2DoubleOpenHashMap packetsOfPair = new Long2DoubleOpenHashMap();
    private final Shares all;
    private final int[] reachedBySet;

    private Flows(Mapping mapping, Shares all) {
        network = mapping.network();
        partition = mapping.graph().partition();
        this.all = all;
        reachedBySet = new int[partition.partCount()];
    }

    /** In the order of the populations. */
    static List<Charts.PopulationFlow> of(Metrics metrics) {
        Mapping mapping = metrics.mapping();
        Flows flows = new Flows(mapping, metrics.shares());
        flows.all.tally((set, shares, counts, size) -> flows.add(set, shares, size));
        List<Population> populations = mapping.network().populations();
        return flows.packetsOfPair
                .keySet()
                .longStream()
                .sorted()
                .filter(pair -> flows.packetsOfPair.get(pair) > 0)
                .mapToObj(pair -> new Charts.PopulationFlow(
                        populations.get((int) (pair >> Integer.SIZE)).name(),
                        populations.get((int) pair).name(),
                        flows.packetsOfPair.get(pair)))
                .toList();
    }

    private void add(int set, int[] shares, int size) {
        // Each turn takes one population's shares out of the list.
        for (int left = size; left > 0; ) {
            int to = all.population(shares[0]);
            int others = 0;
            for (int i = 0; i < left; i++) {
                if (all.population(shares[i]) != to) {
                    IntArrays.swap(shares, i, others++);
                }
            }
            mark(shares, others, left, 1);
            addPackets(set, to, left - others);
            mark(shares, others, left, 0);
            left = others;
        }
    }

    private void mark(int[] shares, int from, int to, int value) {
        for (int i = from; i < to; i++) {
            reachedBySet[all.part(shares[i])] = value;
        }
    }

    private void addPackets(int set, int to, int parts) {
        Synapses synapses = network.synapses();
        IntLists axons = synapses.setAxons();
        for (int at = axons.start(set); at < axons.end(set) && !synapses.comesFromHost(axons.item(at)); ) {
            int from = network.populationIndexOf(synapses.source(axons.item(at)));
            int end = network.populations().get(from).end();
            double packets = 0;
            for (; at < axons.end(set) && synapses.source(axons.item(at)) < end; at++) {
                packets += network.rate(axons.item(at))
                        * (parts - reachedBySet[partition.partOf(synapses.source(axons.item(at)))]);
            }
            packetsOfPair.addTo((long) from << Integer.SIZE | to, packets);
        }
    }
}

package io.github.snnmap.cluster;

import io.github.snnmap.collect.IntLists;
import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.mapping.Partition;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;

/** A partition in the making, open to any move: what each part holds, and which parts hear each set. */
public final class PartLoads {
    public static final int UNASSIGNED = -1;

    private static final int[] NOBODY = {};

    private final ClusterGraph graph;
    private final CoreLimits limits;
    private final int[] partOf;
    private final LongArrayList neurons = new LongArrayList();
    private final LongArrayList axons = new LongArrayList();
    private final LongArrayList synapses = new LongArrayList();

    /** For each set, pairs of a part and the number of its nodes in the set. */
    private final int[][] receivers;

    private final int[] receiverCounts;

    // Cache for fits(): the node last asked about and, once tallied, its axons and how many each part hears.
    private int askedAbout = UNASSIGNED;
    private boolean tallied;
    private int nodeAxons;
    private int[] heardAxons = {};

    public PartLoads(ClusterGraph graph, CoreLimits limits) {
        this.graph = graph;
        this.limits = limits;
        partOf = new int[graph.nodeCount()];
        Arrays.fill(partOf, UNASSIGNED);
        receivers = new int[graph.setCount()][];
        Arrays.fill(receivers, NOBODY);
        receiverCounts = new int[graph.setCount()];
    }

    public PartLoads(ClusterGraph graph, CoreLimits limits, Partition start) {
        this(graph, limits);
        for (int part = 0; part < start.partCount(); part++) {
            openPart();
        }
        for (int node = 0; node < partOf.length; node++) {
            enter(node, start.partOf(node), 1);
        }
        IntLists destinations = graph.destinations();
        for (int set = 0; set < destinations.count(); set++) {
            for (int at = destinations.start(set); at < destinations.end(set); at++) {
                count(set, partOf[destinations.item(at)], 1);
            }
        }
    }

    public int openPart() {
        neurons.add(0);
        axons.add(0);
        synapses.add(0);
        return neurons.size() - 1;
    }

    public int partCount() {
        return neurons.size();
    }

    public int partOf(int node) {
        return partOf[node];
    }

    public long neurons(int part) {
        return neurons.getLong(part);
    }

    public long axons(int part) {
        return axons.getLong(part);
    }

    public long synapses(int part) {
        return synapses.getLong(part);
    }

    /** The share in use of whichever limit the part is nearest to. */
    double fill(int part) {
        return Math.max(
                (double) neurons(part) / limits.neurons(),
                Math.max(
                        (double) axons.getLong(part) / limits.axons(),
                        (double) synapses.getLong(part) / limits.synapses()));
    }

    public int receiverCount(int set) {
        return receiverCounts[set];
    }

    public int receiver(int set, int index) {
        return receivers[set][2 * index];
    }

    /** How many of a set's nodes its {@code index}th receiving part holds. */
    public int pins(int set, int index) {
        return receivers[set][2 * index + 1];
    }

    /** Whether a part can also take the node; an axon that it already hears costs nothing. */
    public boolean fits(int node, int part) {
        if (neurons(part) + graph.neurons(node) > limits.neurons()
                || synapses.getLong(part) + graph.synapses(node) > limits.synapses()) {
            return false;
        }
        long room = limits.axons() - axons.getLong(part);
        if (graph.mostAxons(node) <= room) {
            return true;
        }
        // A second query about the same node tallies all parts at once, to spare a search for each.
        if (node == askedAbout) {
            tally(node);
            return nodeAxons - heardAxons[part] <= room;
        }
        askedAbout = node;
        tallied = false;
        IntLists inbound = graph.inbound();
        for (int at = inbound.start(node); at < inbound.end(node) && room >= 0; at++) {
            room -= indexOf(inbound.item(at), part) < 0 ? graph.axons(inbound.item(at)) : 0;
        }
        return room >= 0;
    }

    public void add(int node, int part) {
        change(node, part, 1);
    }

    /** Adds the node to the first part from {@code firstPart} on that has room, or to a new one, and returns which. */
    public int addToFirstFit(int node, int firstPart) {
        int part = firstPart;
        while (part < partCount() && !fits(node, part)) {
            part++;
        }
        add(node, part < partCount() ? part : openPart());
        return part;
    }

    public void remove(int node) {
        change(node, partOf[node], -1);
    }

    /** Every node must have a part. */
    public Partition toPartition() {
        return Partition.of(partOf);
    }

    private void tally(int node) {
        if (tallied && heardAxons.length >= partCount()) {
            return;
        }
        heardAxons = IntArrays.grow(heardAxons, partCount(), 0);
        Arrays.fill(heardAxons, 0);
        nodeAxons = 0;
        IntLists inbound = graph.inbound();
        for (int at = inbound.start(node); at < inbound.end(node); at++) {
            int set = inbound.item(at);
            int setAxons = graph.axons(set);
            int[] pairs = receivers[set];
            nodeAxons += setAxons;
            for (int i = 0, end = 2 * receiverCounts[set]; i < end; i += 2) {
                heardAxons[pairs[i]] += setAxons;
            }
        }
        tallied = true;
    }

    private void change(int node, int part, int sign) {
        askedAbout = UNASSIGNED;
        enter(node, part, sign);
        IntLists inbound = graph.inbound();
        for (int at = inbound.start(node); at < inbound.end(node); at++) {
            count(inbound.item(at), part, sign);
        }
    }

    private void enter(int node, int part, int sign) {
        partOf[node] = sign > 0 ? part : UNASSIGNED;
        neurons.elements()[part] += (long) sign * graph.neurons(node);
        synapses.elements()[part] += sign * graph.synapses(node);
    }

    private void count(int set, int part, int sign) {
        int index = indexOf(set, part);
        if (index < 0) {
            index = receiverCounts[set]++;
            if (2 * index == receivers[set].length) {
                receivers[set] = Arrays.copyOf(receivers[set], Math.max(2, 4 * index));
            }
            receivers[set][2 * index] = part;
            receivers[set][2 * index + 1] = 0;
            axons.elements()[part] += graph.axons(set);
        }
        int[] pairs = receivers[set];
        pairs[2 * index + 1] += sign;
        if (pairs[2 * index + 1] == 0) {
            int last = --receiverCounts[set];
            pairs[2 * index] = pairs[2 * last];
            pairs[2 * index + 1] = pairs[2 * last + 1];
            axons.elements()[part] -= graph.axons(set);
        }
    }

    private int indexOf(int set, int part) {
        int[] pairs = receivers[set];
        int index = receiverCounts[set] - 1;
        while (index >= 0 && pairs[2 * index] != part) {
            index--;
        }
        return index;
    }
}

package io.github.snnmap.optimize.move;

import io.github.snnmap.cluster.ClusterGraph;
import io.github.snnmap.collect.IntLists;
import io.github.snnmap.collect.SparseSums;
import io.github.snnmap.collect.WeightedLists;
import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.hardware.PacketCost;
import io.github.snnmap.optimize.cost.CostRows;
import io.github.snnmap.optimize.cost.SpikeCost;
import it.unimi.dsi.fastutil.floats.FloatArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The nodes on a few cores and the sets that they touch, renumbered from 0, in dense tables. A <em>slot</em> is one of those
 * cores, and tables by slot and set are indexed {@code slot * sets + set}. This class builds the tables from a snapshot, and
 * {@link Window} keeps them current as nodes move. The arrays only grow, so that the next window can use them again.
 */
class WindowTables {
    private static final int ABSENT = -1;

    private final ClusterGraph graph;
    private final PacketCost cost;
    private final double messageCost;
    private final int[] localOfSet;
    private final SparseSums senders;

    final IntArrayList setOfLocal = new IntArrayList();
    /** The look-ups of all pricing and moving since the window was loaded. */
    long work;

    int[] cores = {};
    int sets;

    /** At {@code slot * slots + other}: what a packet costs between the two. */
    float[] between = {};

    long[] neuronLoads = {};
    long[] axonLoads = {};
    long[] synapseLoads = {};

    int nodes;
    int[] nodeOfLocal = {};
    int[] slotOf = {};
    int[] neurons = {};
    long[] synapses = {};
    int[] inboundStarts = {};
    int[] inbound = {};
    int[] outboundStarts = {};

    /** A set that the node also hears is stored inverted. */
    int[] outbound = {};

    float[] outboundRates = {};

    /** Sets that a node of the window sends to are numbered first; this many. */
    int sentSets;

    int[] setAxons = {};

    /** How many of the set's nodes the slot holds. */
    int[] pins = {};

    /** What it costs to bring the set's spikes to the slot. */
    float[] delivery = {};

    /** {@link #delivery} where the slot holds no pin, and otherwise 0. */
    float[] entering = {};

    /** {@link #delivery} where the slot holds exactly one pin, and otherwise 0. */
    float[] leaving = {};

    /** At {@code set * slots + slot}: what one spike costs from that slot to all that hear the set. */
    float[] broadcast = {};

    WindowTables(ClusterGraph graph, Mesh mesh, SpikeCost spikeCost) {
        this.graph = graph;
        cost = spikeCost.packets();
        messageCost = spikeCost.message();
        localOfSet = new int[graph.setCount()];
        Arrays.fill(localOfSet, ABSENT);
        senders = new SparseSums(mesh.coreCount());
    }

    /** Becomes the window over these cores. */
    void load(Snapshot state, int[] windowCores) {
        cores = windowCores;
        between = new float[cores.length * cores.length];
        for (int pair = 0; pair < between.length; pair++) {
            between[pair] = (float) cost.between(cores[pair / cores.length], cores[pair % cores.length]);
        }
        loadNodes(state);
        loadSets();
        countPins();
        priceSets(state);
    }

    /** Derives a cell of {@link #entering} and {@link #leaving} from its pins and delivery. */
    final void refresh(int cell) {
        entering[cell] = pins[cell] == 0 ? delivery[cell] : 0;
        leaving[cell] = pins[cell] == 1 ? delivery[cell] : 0;
    }

    private void loadNodes(Snapshot state) {
        nodes = IntStream.of(cores).map(state.members::size).sum();
        nodeOfLocal = IntArrays.ensureCapacity(nodeOfLocal, nodes, 0);
        slotOf = IntArrays.ensureCapacity(slotOf, nodes, 0);
        neurons = IntArrays.ensureCapacity(neurons, nodes, 0);
        synapses = LongArrays.ensureCapacity(synapses, nodes, 0);
        inboundStarts = IntArrays.ensureCapacity(inboundStarts, nodes + 1, 0);
        outboundStarts = IntArrays.ensureCapacity(outboundStarts, nodes + 1, 0);
        neuronLoads = new long[cores.length];
        synapseLoads = new long[cores.length];
        for (int slot = 0, local = 0; slot < cores.length; slot++) {
            for (int at = state.members.start(cores[slot]); at < state.members.end(cores[slot]); at++, local++) {
                int node = state.members.item(at);
                nodeOfLocal[local] = node;
                slotOf[local] = slot;
                neurons[local] = graph.neurons(node);
                synapses[local] = graph.synapses(node);
                neuronLoads[slot] += neurons[local];
                synapseLoads[slot] += synapses[local];
                inboundStarts[local + 1] =
                        inboundStarts[local] + graph.inbound().size(node);
                outboundStarts[local + 1] =
                        outboundStarts[local] + graph.outbound().size(node);
            }
        }
    }

    private void loadSets() {
        for (int set = 0; set < sets; set++) {
            localOfSet[setOfLocal.getInt(set)] = ABSENT;
        }
        setOfLocal.clear();
        outbound = IntArrays.grow(outbound, outboundStarts[nodes], 0);
        outboundRates = FloatArrays.grow(outboundRates, outboundStarts[nodes], 0);
        WeightedLists sent = graph.outbound();
        for (int local = 0, out = 0; local < nodes; local++) {
            int node = nodeOfLocal[local];
            for (int at = sent.start(node); at < sent.end(node); at++, out++) {
                int set = localSet(sent.item(at));
                outbound[out] = graph.inbound().find(node, sent.item(at)) >= 0 ? ~set : set;
                outboundRates[out] = (float) sent.weight(at);
            }
        }
        sentSets = setOfLocal.size();
        inbound = IntArrays.grow(inbound, inboundStarts[nodes], 0);
        IntLists heard = graph.inbound();
        for (int local = 0, in = 0; local < nodes; local++) {
            for (int at = heard.start(nodeOfLocal[local]), end = heard.end(nodeOfLocal[local]); at < end; at++) {
                inbound[in++] = localSet(heard.item(at));
            }
        }
        sets = setOfLocal.size();
    }

    private int localSet(int set) {
        if (localOfSet[set] == ABSENT) {
            localOfSet[set] = setOfLocal.size();
            setOfLocal.add(set);
        }
        return localOfSet[set];
    }

    private void countPins() {
        int cells = Math.multiplyExact(sets, cores.length);
        pins = IntArrays.grow(pins, cells, 0);
        Arrays.fill(pins, 0, cells, 0);
        for (int node = 0; node < nodes; node++) {
            for (int at = inboundStarts[node], row = slotOf[node] * sets; at < inboundStarts[node + 1]; at++) {
                pins[row + inbound[at]]++;
            }
        }
        setAxons = IntArrays.grow(setAxons, sets, 0);
        for (int set = 0; set < sets; set++) {
            setAxons[set] = graph.axons(setOfLocal.getInt(set));
        }
        axonLoads = new long[cores.length];
        for (int slot = 0; slot < cores.length; slot++) {
            long load = 0;
            for (int set = 0; set < sets; set++) {
                load += (-pins[slot * sets + set] >> 31) & setAxons[set];
            }
            axonLoads[slot] = load;
        }
    }

    /** The rate at which each core sends to a set, until the next call. */
    final SparseSums sendersOf(Snapshot state, int local) {
        WeightedLists sources = graph.sources();
        int set = setOfLocal.getInt(local);
        senders.clear();
        for (int at = sources.start(set); at < sources.end(set); at++) {
            senders.add(state.coreOf[sources.item(at)], sources.weight(at));
        }
        return senders;
    }

    private void priceSets(Snapshot state) {
        int slots = cores.length;
        delivery = FloatArrays.grow(delivery, sets * slots, 0);
        entering = FloatArrays.grow(entering, sets * slots, 0);
        leaving = FloatArrays.grow(leaving, sets * slots, 0);
        broadcast = FloatArrays.grow(broadcast, sentSets * slots, 0);
        Arrays.fill(broadcast, 0, sentSets * slots, 0);
        CostRows rows = new CostRows(cost, cores);
        float[] sums = new float[slots];
        for (int local = 0; local < sets; local++) {
            int set = setOfLocal.getInt(local);
            sendersOf(state, local);
            for (int i = 0; i < senders.size(); i++) {
                rows.add(senders.key(i), (float) senders.sum(senders.key(i)), sums, 0);
            }
            for (int slot = 0; slot < slots; slot++) {
                delivery[slot * sets + local] = sums[slot] + (float) (messageCost * graph.rate(set));
                sums[slot] = 0;
            }
        }
        for (int cell = 0; cell < sets * slots; cell++) {
            refresh(cell);
        }

        for (int local = 0; local < sentSets; local++) {
            int set = setOfLocal.getInt(local);
            for (int at = state.receivers.start(set); at < state.receivers.end(set); at++) {
                rows.add(state.receivers.item(at), 1, broadcast, local * slots);
            }
        }
    }
}

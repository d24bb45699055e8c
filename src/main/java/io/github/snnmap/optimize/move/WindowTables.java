package io.github.snnmap.optimize.move;

import io.github.snnmap.cluster.ClusterGraph;
import io.github.snnmap.collect.IntLists;
import io.github.snnmap.collect.SparseSums;
import io.github.snnmap.collect.WeightedLists;
import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.hardware.PacketCost;
import io.github.snnmap.optimize.cost.SpikeCost;
import it.unimi.dsi.fastutil.floats.FloatArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;

/**
 * The nodes on a few cores and the sets that they touch, renumbered from 0, in dense tables. A <em>slot</em> is one of those
 * cores, and tables by slot and set are indexed {@code slot * sets + set}. This class builds the tables from a snapshot, and
 * {@link Window} keeps them current as nodes move. The arrays only grow, so that the next window can use them again.
 */
class WindowTables {
    private static final int ABSENT = -1;

    private final ClusterGraph graph;
    private final Mesh mesh;
    private final PacketCost cost;
    private final double messageCost;
    private final int[] localOfSet;
    private final SparseSums senders;

    /** The cells that had a pin when the window was loaded. */
    private final IntArrayList heardCells = new IntArrayList();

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
        this.mesh = mesh;
        cost = spikeCost.packets();
        messageCost = spikeCost.message();
        localOfSet = new int[graph.setCount()];
        Arrays.fill(localOfSet, ABSENT);
        senders = new SparseSums(mesh.coreCount());
    }

    /** Becomes the window over these cores. */
    void load(Snapshot state, int[] windowCores) {
        cores = windowCores;
        SlotCosts costs = new SlotCosts(mesh, cost, cores);
        measureSlots(costs);
        loadNodes(state);
        loadSets();
        countPins();
        priceSets(state, costs);
    }

    /** Derives a cell of {@link #entering} and {@link #leaving} from its pins and delivery. */
    final void refresh(int cell) {
        entering[cell] = pins[cell] == 0 ? delivery[cell] : 0;
        leaving[cell] = pins[cell] == 1 ? delivery[cell] : 0;
    }

    private void measureSlots(SlotCosts costs) {
        between = new float[cores.length * cores.length];
        for (int slot = 0; slot < cores.length; slot++) {
            costs.clear();
            costs.add(cores[slot], 1);
            for (int other = 0; other < cores.length; other++) {
                between[slot * cores.length + other] = costs.to(other, other == slot ? 1 : 0);
            }
        }
    }

    private void loadNodes(Snapshot state) {
        nodes = 0;
        for (int core : cores) {
            nodes += state.members.size(core);
        }
        nodeOfLocal = IntArrays.grow(nodeOfLocal, nodes, 0);
        slotOf = IntArrays.grow(slotOf, nodes, 0);
        neurons = IntArrays.grow(neurons, nodes, 0);
        synapses = LongArrays.grow(synapses, nodes, 0);
        inboundStarts = IntArrays.grow(inboundStarts, nodes + 1, 0);
        outboundStarts = IntArrays.grow(outboundStarts, nodes + 1, 0);
        neuronLoads = new long[cores.length];
        synapseLoads = new long[cores.length];
        for (int slot = 0, local = 0; slot < cores.length; local += state.members.size(cores[slot++])) {
            loadSlot(state.members, slot, local);
        }
    }

    private void loadSlot(IntLists members, int slot, int first) {
        for (int at = members.start(cores[slot]), local = first; at < members.end(cores[slot]); at++, local++) {
            int node = members.item(at);
            nodeOfLocal[local] = node;
            slotOf[local] = slot;
            neurons[local] = graph.neurons(node);
            synapses[local] = graph.synapses(node);
            neuronLoads[slot] += neurons[local];
            synapseLoads[slot] += synapses[local];
            inboundStarts[local + 1] = inboundStarts[local] + graph.inbound().size(node);
            outboundStarts[local + 1] = outboundStarts[local] + graph.outbound().size(node);
        }
    }

    private void loadSets() {
        setOfLocal.forEach(set -> localOfSet[set] = ABSENT);
        setOfLocal.clear();
        outbound = IntArrays.grow(outbound, outboundStarts[nodes], 0);
        outboundRates = FloatArrays.grow(outboundRates, outboundStarts[nodes], 0);
        inbound = IntArrays.grow(inbound, inboundStarts[nodes], 0);
        for (int local = 0; local < nodes; local++) {
            loadOutbound(local);
        }
        sentSets = setOfLocal.size();
        for (int local = 0; local < nodes; local++) {
            loadInbound(local);
        }
        sets = setOfLocal.size();
        setAxons = IntArrays.grow(setAxons, sets, 0);
        for (int set = 0; set < sets; set++) {
            setAxons[set] = graph.axons(setOfLocal.getInt(set));
        }
    }

    private void loadOutbound(int local) {
        WeightedLists sent = graph.outbound();
        int node = nodeOfLocal[local];
        for (int at = sent.start(node), out = outboundStarts[local]; at < sent.end(node); at++, out++) {
            int set = localSet(sent.item(at));
            outbound[out] = graph.inbound().find(node, sent.item(at)) >= 0 ? ~set : set;
            outboundRates[out] = (float) sent.weight(at);
        }
    }

    private void loadInbound(int local) {
        int offset = graph.inbound().start(nodeOfLocal[local]) - inboundStarts[local];
        for (int in = inboundStarts[local], end = inboundStarts[local + 1]; in < end; in++) {
            inbound[in] = localSet(graph.inbound().item(in + offset));
        }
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
        axonLoads = new long[cores.length];
        heardCells.clear();
        for (int node = 0; node < nodes; node++) {
            countPins(node);
        }
    }

    private void countPins(int node) {
        for (int at = inboundStarts[node], end = inboundStarts[node + 1], row = slotOf[node] * sets; at < end; at++) {
            if (pins[row + inbound[at]]++ == 0) {
                heardCells.add(row + inbound[at]);
                axonLoads[slotOf[node]] += setAxons[inbound[at]];
            }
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

    private void priceSets(Snapshot state, SlotCosts costs) {
        delivery = FloatArrays.grow(delivery, sets * cores.length, 0);
        entering = FloatArrays.grow(entering, sets * cores.length, 0);
        leaving = FloatArrays.grow(leaving, sets * cores.length, 0);
        broadcast = FloatArrays.grow(broadcast, sentSets * cores.length, 0);
        for (int set = 0; set < sets; set++) {
            priceDelivery(state, set, costs);
        }
        for (int set = 0; set < sentSets; set++) {
            priceBroadcast(state.receivers, set, costs);
        }
        // Most cells have no pin, so they are set all at once.
        System.arraycopy(delivery, 0, entering, 0, sets * cores.length);
        Arrays.fill(leaving, 0, sets * cores.length, 0);
        heardCells.forEach(this::refresh);
    }

    private void priceDelivery(Snapshot state, int set, SlotCosts costs) {
        sendersOf(state, set);
        costs.clear();
        for (int i = 0; i < senders.size(); i++) {
            costs.add(senders.key(i), (float) senders.sum(senders.key(i)));
        }
        float message = (float) (messageCost * graph.rate(setOfLocal.getInt(set)));
        for (int slot = 0; slot < cores.length; slot++) {
            delivery[slot * sets + set] = costs.to(slot, (float) senders.sum(cores[slot])) + message;
        }
    }

    private void priceBroadcast(IntLists receivers, int set, SlotCosts costs) {
        costs.clear();
        for (int at = receivers.start(setOfLocal.getInt(set)), end = receivers.end(setOfLocal.getInt(set));
                at < end;
                at++) {
            costs.add(receivers.item(at), 1);
        }
        for (int slot = 0; slot < cores.length; slot++) {
            broadcast[set * cores.length + slot] = costs.to(slot, Math.min(1, pins[slot * sets + set]));
        }
    }
}

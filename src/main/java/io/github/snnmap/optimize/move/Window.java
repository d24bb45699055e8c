package io.github.snnmap.optimize.move;

import io.github.snnmap.cluster.ClusterGraph;
import io.github.snnmap.collect.IntLists;
import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.optimize.cost.AxonPrices;
import io.github.snnmap.optimize.cost.SpikeCost;
import io.github.snnmap.optimize.problem.WorkQuota;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Prices and makes moves among the cores of one window. Prices are exact as long as the rest of the mapping stands still. */
public final class Window extends WindowTables {
    // In look-ups: a price, beside its sets; a move for each set that the node hears, for each whose receivers change,
    // and
    // for each cell of its own spikes; and counting its routes alone, for each set.
    private static final int PRICE_WORK = 20;
    private static final int PIN_WORK = 4;
    private static final int RECEIVER_WORK = 30;
    private static final int CELL_WORK = 4;
    private static final int ROUTE_WORK = 4;
    private static final double CACHED_CELLS = 400_000;
    private static final double SLOWEST_LOOK_UP = 3;

    private static final int NO_NODE = -1;

    private final CoreLimits limits;
    private final GlobalLimits globalLimits;
    private final @Nullable WindowTrees trees;

    /** For each slot, the most axons that it may hear. Under prices, that can be more than the limit. */
    private long[] axonCaps = {};

    /** For each slot, the price on an axon that its deliveries include. */
    private float[] axonPrices = {};

    /** For each set, the last {@link #mark} under which it was met. */
    private int[] heardBy = {};

    private int mark;
    private boolean routesBind;

    private int[] homes = {};
    private float leavingHome;

    public Window(ClusterGraph graph, Mesh mesh, SpikeCost spikeCost, CoreLimits limits, GlobalLimits globalLimits) {
        super(graph, mesh, spikeCost);
        this.limits = limits;
        this.globalLimits = globalLimits;
        trees = spikeCost.tree() == null ? null : new WindowTrees(this, mesh, spikeCost.tree());
    }

    /** Charges a price for each neuron that is away from its node's home core. With no homes, nothing is charged. */
    public Window anchored(int[] homeOfNode, double pricePerNeuron) {
        homes = homeOfNode;
        leavingHome = (float) pricePerNeuron;
        return this;
    }

    @Override
    public void load(Snapshot state, int[] windowCores) {
        super.load(state, windowCores);
        if (trees != null) {
            trees.load(state);
        }
        axonCaps = new long[cores.length];
        Arrays.fill(axonCaps, limits.axons());
        axonPrices = new float[cores.length];
        Arrays.fill(heardBy, 0);
        mark = 0;
        work = 0;
        routesBind = false;
    }

    /** What a move costs beside its {@link #change}, for leaving home. */
    public float toll(int node, int to) {
        if (homes.length == 0) {
            return 0;
        }
        int home = homes[nodeOfLocal[node]];
        return neurons[node] * (cores[slotOf[node]] == home ? leavingHome : cores[to] == home ? -leavingHome : 0);
    }

    /**
     * How far the cooling has come, from 0 to 1: by the sweeps, unless more of their nominal work is spent. Tables that the cache
     * cannot hold make every look-up slower.
     */
    public double progress(int sweep, int sweeps, double sweepWork) {
        double slowness = Math.min(SLOWEST_LOOK_UP, Math.max(1, (double) sets * cores.length / CACHED_CELLS));
        return Math.max(sweep, work * slowness / (WorkQuota.MOST_OVERRUN * sweepWork)) / sweeps;
    }

    public int slots() {
        return cores.length;
    }

    public int nodes() {
        return nodes;
    }

    public int slotOf(int node) {
        return slotOf[node];
    }

    int degree(int node) {
        return inboundStarts[node + 1] - inboundStarts[node];
    }

    /** The number of a node in its level's graph. */
    public int nodeOf(int node) {
        return nodeOfLocal[node];
    }

    public int sets() {
        return sets;
    }

    /** The number of a set in its level's graph. */
    public int setOf(int set) {
        return setOfLocal.getInt(set);
    }

    /** For each node, the sets that it hears. Computed on each call. */
    public IntLists inboundSets() {
        return new IntLists(Arrays.copyOf(inboundStarts, nodes + 1), Arrays.copyOf(inbound, inboundStarts[nodes]));
    }

    /** How many of a set's nodes the slot holds. */
    public int pins(int slot, int set) {
        return pins[slot * sets + set];
    }

    /** Adds a price for each core that hears a set, by the set's number in its level's graph. */
    public void chargeSets(float[] prices) {
        for (int slot = 0; slot < cores.length; slot++) {
            for (int set = 0; set < sets; set++) {
                delivery[slot * sets + set] += prices[setOf(set)];
                refresh(slot * sets + set);
            }
        }
    }

    /** Whether the slot hears the node's {@code index}th set. */
    boolean hears(int slot, int node, int index) {
        return pins[slot * sets + inbound[inboundStarts[node] + index]] > 0;
    }

    /** The change in cost if the node moved to another slot. */
    public float change(int node, int to) {
        int from = slotOf[node];
        int fromRow = from * sets;
        int toRow = to * sets;
        float even = 0;
        float odd = 0;
        int at = inboundStarts[node];
        int end = inboundStarts[node + 1];
        work += PRICE_WORK + end - at;
        // Two sums, since each addition has to wait for the one before.
        for (; at + 1 < end; at += 2) {
            even += entering[toRow + inbound[at]] - leaving[fromRow + inbound[at]];
            odd += entering[toRow + inbound[at + 1]] - leaving[fromRow + inbound[at + 1]];
        }
        float change = even + odd + (at < end ? entering[toRow + inbound[at]] - leaving[fromRow + inbound[at]] : 0);
        for (int out = outboundStarts[node]; out < outboundStarts[node + 1]; out++) {
            int set = outbound[out] < 0 ? ~outbound[out] : outbound[out];
            float perSpike = broadcast[set * cores.length + to] - broadcast[set * cores.length + from];
            if (outbound[out] < 0) {
                perSpike -= between[from * cores.length + to]
                        * ((pins[toRow + set] == 0 ? 1 : 0) + (pins[fromRow + set] == 1 ? 1 : 0));
            }
            change += outboundRates[out] * perSpike;
        }
        return trees == null ? change : change + trees.change(node, from, to);
    }

    /** What {@link #change} credits to two nodes for leaving sets that both hear. If they trade slots, neither set is left. */
    float falseSavings(int node, int other) {
        heardBy = IntArrays.grow(heardBy, sets);
        mark++;
        for (int at = inboundStarts[node]; at < inboundStarts[node + 1]; at++) {
            heardBy[inbound[at]] = mark;
        }
        float savings = 0;
        for (int at = inboundStarts[other]; at < inboundStarts[other + 1]; at++) {
            int set = inbound[at];
            savings +=
                    heardBy[set] == mark ? leaving[slotOf[node] * sets + set] + leaving[slotOf[other] * sets + set] : 0;
        }
        return savings;
    }

    public boolean mayStand(int node, int slot) {
        return globalLimits.allows(nodeOfLocal[node], cores[slot]);
    }

    /** Whether the neuron and synapse limits allow the move. */
    public boolean hasRoom(int slot, int node) {
        return neuronLoads[slot] + neurons[node] <= limits.neurons()
                && synapseLoads[slot] + synapses[node] <= limits.synapses();
    }

    /** Whether the neuron and synapse limits allow two nodes to trade slots. */
    public boolean haveRoom(int node, int other) {
        int neuronChange = neurons[node] - neurons[other];
        long synapseChange = synapses[node] - synapses[other];
        return neuronLoads[slotOf[other]] + neuronChange <= limits.neurons()
                && neuronLoads[slotOf[node]] - neuronChange <= limits.neurons()
                && synapseLoads[slotOf[other]] + synapseChange <= limits.synapses()
                && synapseLoads[slotOf[node]] - synapseChange <= limits.synapses();
    }

    /** Whether the slot's inbound axons would stay within their limit. */
    public boolean hasAxonRoom(int slot, int node) {
        long room = axonCaps[slot] - axonLoads[slot];
        if (synapses[node] <= room) {
            return true;
        }
        for (int at = inboundStarts[node]; at < inboundStarts[node + 1] && room >= 0; at++) {
            room -= pins[slot * sets + inbound[at]] == 0 ? setAxons[inbound[at]] : 0;
        }
        return room >= 0;
    }

    /** Whether the limits that only a finished move shows are kept. */
    public boolean keepsLimits(int slot) {
        routesBind |= !globalLimits.hold();
        return axonLoads[slot] <= axonCaps[slot] && globalLimits.hold();
    }

    /** Makes a move for which the slot {@link #hasRoom}, unless it would break another limit. */
    public boolean tryMove(int node, int to) {
        if (!mayKeepRoutes(node, to, NO_NODE)) {
            return false;
        }
        int from = slotOf[node];
        move(node, to);
        boolean kept = keepsLimits(to);
        if (!kept) {
            move(node, from);
        }
        return kept;
    }

    /**
     * False if a move, or a swap with another node, is sure to break the outbound limit. Counting the routes alone is many times as
     * fast as a move that is taken back, but pays only in a window where that happens.
     */
    boolean mayKeepRoutes(int node, int to, int other) {
        if (!routesBind) {
            return true;
        }
        shiftRoutes(node, to, 1);
        shiftRoutes(other, slotOf[node], 1);
        boolean kept = globalLimits.hold();
        shiftRoutes(node, to, -1);
        shiftRoutes(other, slotOf[node], -1);
        return kept;
    }

    private void shiftRoutes(int node, int to, int sign) {
        if (node == NO_NODE) {
            return;
        }
        work += (long) ROUTE_WORK * degree(node);
        globalLimits.moved(nodeOfLocal[node], cores[sign > 0 ? to : slotOf[node]]);
        int[] levelSets = setOfLocal.elements();
        for (int at = inboundStarts[node], fromRow = slotOf[node] * sets, toRow = to * sets;
                at < inboundStarts[node + 1];
                at++) {
            // 1 if the slot has no pin, less 1 if its own has just one. Branches here would be unpredictable.
            int change = ((pins[toRow + inbound[at]] - 1) >>> 31) - ((pins[fromRow + inbound[at]] - 2) >>> 31);
            globalLimits.receiversChanged(levelSets[inbound[at]], sign * change);
        }
    }

    public void move(int node, int to) {
        int from = slotOf[node];
        if (trees != null) {
            trees.move(node, from, to);
        }
        slotOf[node] = to;
        work += (long) PIN_WORK * degree(node)
                + (long) CELL_WORK * cores.length * (outboundStarts[node + 1] - outboundStarts[node]);
        neuronLoads[from] -= neurons[node];
        neuronLoads[to] += neurons[node];
        synapseLoads[from] -= synapses[node];
        synapseLoads[to] += synapses[node];
        globalLimits.moved(nodeOfLocal[node], cores[to]);
        for (int at = inboundStarts[node]; at < inboundStarts[node + 1]; at++) {
            int set = inbound[at];
            int left = --pins[from * sets + set];
            if (left < 2) {
                refresh(from * sets + set);
                if (left == 0) {
                    changeReceiver(set, from, -1);
                }
            }
            int joined = ++pins[to * sets + set];
            if (joined < 3) {
                refresh(to * sets + set);
                if (joined == 1) {
                    changeReceiver(set, to, 1);
                }
            }
        }
        for (int out = outboundStarts[node]; out < outboundStarts[node + 1]; out++) {
            int set = outbound[out] < 0 ? ~outbound[out] : outbound[out];
            for (int slot = 0; slot < cores.length; slot++) {
                delivery[slot * sets + set] +=
                        outboundRates[out] * (between[to * cores.length + slot] - between[from * cores.length + slot]);
                refresh(slot * sets + set);
            }
        }
    }

    /** Writes each node's core. */
    public void store(int[] coreOf) {
        for (int node = 0; node < nodes; node++) {
            coreOf[nodeOfLocal[node]] = cores[slotOf[node]];
        }
    }

    private void changeReceiver(int set, int receiver, int sign) {
        axonLoads[receiver] += (long) sign * setAxons[set];
        work += RECEIVER_WORK + (set < sentSets ? cores.length : 0);
        globalLimits.receiversChanged(setOfLocal.getInt(set), sign);
        for (int slot = 0; set < sentSets && slot < cores.length; slot++) {
            broadcast[set * cores.length + slot] += sign * between[receiver * cores.length + slot];
        }
    }

    /** Brings the slots' axon prices up to date. A slot that is over the cap may stay so, but not grow. */
    void charge(AxonPrices prices) {
        for (int slot = 0; slot < cores.length; slot++) {
            axonCaps[slot] = Math.max(axonLoads[slot], prices.cap());
            float price = prices.adjust(cores[slot], axonLoads[slot]);
            surcharge(slot, price - axonPrices[slot]);
            axonPrices[slot] = price;
        }
    }

    private void surcharge(int slot, float perAxon) {
        for (int set = 0; perAxon != 0 && set < sets; set++) {
            delivery[slot * sets + set] += perAxon * setAxons[set];
            refresh(slot * sets + set);
        }
    }
}

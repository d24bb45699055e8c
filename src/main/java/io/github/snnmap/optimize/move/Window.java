package io.github.snnmap.optimize.move;

import io.github.snnmap.cluster.ClusterGraph;
import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.optimize.cost.AxonPrices;
import io.github.snnmap.optimize.cost.SpikeCost;
import java.util.Arrays;

/** Prices and makes moves among the cores of one window. Prices are exact as long as the rest of the mapping stands still. */
final class Window extends WindowTables {
    private final CoreLimits limits;
    private final GlobalLimits globalLimits;
    private long[] axonCaps = {};

    /** For each slot, the price on each axon that its deliveries include. */
    private float[] charged = {};

    Window(ClusterGraph graph, Mesh mesh, SpikeCost spikeCost, CoreLimits limits, GlobalLimits globalLimits) {
        super(graph, mesh, spikeCost);
        this.limits = limits;
        this.globalLimits = globalLimits;
    }

    @Override
    void load(Snapshot state, int[] windowCores) {
        super.load(state, windowCores);
        charged = new float[cores.length];
        axonCaps = new long[cores.length];
        Arrays.fill(axonCaps, limits.axons());
    }

    int slots() {
        return cores.length;
    }

    int nodes() {
        return nodes;
    }

    int slotOf(int node) {
        return slotOf[node];
    }

    int degree(int node) {
        return inboundStarts[node + 1] - inboundStarts[node];
    }

    /** Whether the slot hears the node's {@code index}th set. */
    boolean hears(int slot, int node, int index) {
        return pins[slot * sets + inbound[inboundStarts[node] + index]] > 0;
    }

    /** The change in cost if the node moved to another slot. */
    float change(int node, int to) {
        int from = slotOf[node];
        int fromRow = from * sets;
        int toRow = to * sets;
        float even = 0;
        float odd = 0;
        int at = inboundStarts[node];
        int end = inboundStarts[node + 1];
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
        return change;
    }

    boolean mayStand(int node, int slot) {
        return globalLimits.allows(nodeOfLocal[node], cores[slot]);
    }

    /** Whether the neuron and synapse limits allow the move. */
    boolean hasRoom(int slot, int node) {
        return neuronLoads[slot] + neurons[node] <= limits.neurons()
                && synapseLoads[slot] + synapses[node] <= limits.synapses();
    }

    /** Whether the neuron and synapse limits allow two nodes to trade slots. */
    boolean haveRoom(int node, int other) {
        int neuronChange = neurons[node] - neurons[other];
        long synapseChange = synapses[node] - synapses[other];
        return neuronLoads[slotOf[other]] + neuronChange <= limits.neurons()
                && neuronLoads[slotOf[node]] - neuronChange <= limits.neurons()
                && synapseLoads[slotOf[other]] + synapseChange <= limits.synapses()
                && synapseLoads[slotOf[node]] - synapseChange <= limits.synapses();
    }

    /** Whether the slot's inbound axons would stay within their limit. */
    boolean hasAxonRoom(int slot, int node) {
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
    boolean keepsLimits(int slot) {
        return axonLoads[slot] <= axonCaps[slot] && globalLimits.hold();
    }

    void move(int node, int to) {
        int from = slotOf[node];
        slotOf[node] = to;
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
    void store(int[] coreOf) {
        for (int node = 0; node < nodes; node++) {
            coreOf[nodeOfLocal[node]] = cores[slotOf[node]];
        }
    }

    private void changeReceiver(int set, int receiver, int sign) {
        axonLoads[receiver] += (long) sign * setAxons[set];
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
            surcharge(slot, price - charged[slot]);
            charged[slot] = price;
        }
    }

    private void surcharge(int slot, float perAxon) {
        for (int set = 0; perAxon != 0 && set < sets; set++) {
            delivery[slot * sets + set] += perAxon * setAxons[set];
            refresh(slot * sets + set);
        }
    }
}

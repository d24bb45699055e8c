package io.github.snnmap.optimize.balance;

import io.github.snnmap.collect.IntLists;
import io.github.snnmap.optimize.move.Window;
import java.util.Arrays;

/** The loads of a window's cores in each sampled step. A move is priced by the exact change in each step's norm, in ns. */
final class SampledLoads {
    private final Window window;
    private final StepCost cost;
    private final IntLists inbound;
    private final float[][] synapseLoads;
    private final float[][] updatingLoads;
    private final float[][] messageLoads;
    private final Core[] cores;
    private final float[] scratch;

    /** For each step, the powers of all cores outside the window. */
    private final float[] outside;

    // For each step, the powers of all cores and their norm: now, once the node has left, and once it has entered.
    private float[] powerSums;
    private float[] norms;
    private final float[] sumsAfterLeaving;
    private float[] sumsAfterEntering;
    private float[] normsAfterEntering;

    // The two cores as the latest prices would leave them.
    private Core left;
    private Core entered;

    private static final class Core {
        final float[] receiving;
        final float[] updating;
        final float[] powers;

        Core(int steps) {
            receiving = new float[steps];
            updating = new float[steps];
            powers = new float[steps];
        }
    }

    /** The window must have been loaded with these cores. */
    SampledLoads(Window window, IntLists inbound, int[] windowCores, StepCost cost) {
        this.window = window;
        this.cost = cost;
        int steps = cost.sample.steps;
        this.inbound = inbound;
        scratch = new float[steps];
        outside = cost.powerSums.clone();
        powerSums = new float[steps];
        norms = new float[steps];
        sumsAfterLeaving = new float[steps];
        sumsAfterEntering = new float[steps];
        normsAfterEntering = new float[steps];
        left = new Core(steps);
        entered = new Core(steps);
        synapseLoads = new float[window.nodes()][];
        updatingLoads = new float[window.nodes()][steps];
        for (int node = 0; node < window.nodes(); node++) {
            cost.synapseLoad(window.nodeOf(node), scratch);
            // Twins share one row, which keeps it in the cache.
            synapseLoads[node] = node > 0 && Arrays.equals(scratch, synapseLoads[node - 1])
                    ? synapseLoads[node - 1]
                    : scratch.clone();
            cost.updatingLoad(window.nodeOf(node), updatingLoads[node]);
        }
        messageLoads = new float[window.sets()][steps];
        for (int set = 0; set < window.sets(); set++) {
            cost.messageLoad(window.setOf(set), messageLoads[set]);
        }
        cores = new Core[windowCores.length];
        for (int slot = 0; slot < cores.length; slot++) {
            cores[slot] = new Core(steps);
            cost.copyReceiving(windowCores[slot], cores[slot].receiving);
            cost.copyUpdating(windowCores[slot], cores[slot].updating);
            raise(cores[slot]);
            Rows.subtract(outside, cores[slot].powers);
        }
        for (int step = 0; step < steps; step++) {
            outside[step] = Math.max(1e-6f, outside[step]);
        }
        resum();
    }

    /** Clears the rounding errors that moves have gathered. */
    void resum() {
        System.arraycopy(outside, 0, powerSums, 0, outside.length);
        for (Core core : cores) {
            Rows.add(powerSums, core.powers);
        }
        System.arraycopy(powerSums, 0, norms, 0, norms.length);
        Rows.roots(norms, cost.squarings);
    }

    /** Works out the node's own core without it, for any number of calls of {@link #price}. */
    void prepareLeaving(int node) {
        int from = window.slotOf(node);
        Rows.difference(cores[from].receiving, synapseLoads[node], left.receiving);
        Rows.difference(cores[from].updating, updatingLoads[node], left.updating);
        for (int at = inbound.start(node), end = inbound.end(node); at < end; at++) {
            if (window.pins(from, inbound.item(at)) == 1) {
                Rows.subtract(left.receiving, messageLoads[inbound.item(at)]);
            }
        }
        raise(left);
        Rows.replace(powerSums, cores[from].powers, left.powers, sumsAfterLeaving);
    }

    /** The change in cost if the node that was prepared moved to another slot. */
    float price(int node, int to) {
        Rows.sum(cores[to].receiving, synapseLoads[node], entered.receiving);
        Rows.sum(cores[to].updating, updatingLoads[node], entered.updating);
        for (int at = inbound.start(node), end = inbound.end(node); at < end; at++) {
            if (window.pins(to, inbound.item(at)) == 0) {
                Rows.add(entered.receiving, messageLoads[inbound.item(at)]);
            }
        }
        raise(entered);
        Rows.replace(sumsAfterLeaving, cores[to].powers, entered.powers, sumsAfterEntering);
        System.arraycopy(sumsAfterEntering, 0, normsAfterEntering, 0, norms.length);
        Rows.roots(normsAfterEntering, cost.squarings);
        Rows.difference(normsAfterEntering, norms, scratch);
        return Rows.dot(cost.weights, scratch);
    }

    /** Makes the move that was priced last. */
    void commit(int from, int to) {
        Core spare = cores[from];
        cores[from] = left;
        left = spare;
        spare = cores[to];
        cores[to] = entered;
        entered = spare;
        float[] row = powerSums;
        powerSums = sumsAfterEntering;
        sumsAfterEntering = row;
        row = norms;
        norms = normsAfterEntering;
        normsAfterEntering = row;
    }

    private void raise(Core core) {
        Rows.powers(core.receiving, core.updating, cost.squarings, core.powers, scratch);
    }
}

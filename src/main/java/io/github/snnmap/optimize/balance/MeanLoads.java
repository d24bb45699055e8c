package io.github.snnmap.optimize.balance;

import io.github.snnmap.collect.IntLists;
import io.github.snnmap.optimize.move.Window;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;

/**
 * Loads in one mean step. A move changes the norm over thousands of cores by less than a float resolves, so this prices only
 * the two cores' own powers, at the norm's slope.
 */
final class MeanLoads implements WindowLoads {
    private final Window window;
    private final IntLists inbound;
    private final StepCost cost;
    private final double slope;

    /** Among thousands of cores the norm hardly notices one that grows past the slowest, so that is charged in full. */
    private final double overloadPower;

    private final double[] synapseLoads;
    private final double[] updatingLoads;
    private final double[] messageLoads;
    private final double[] receiving;
    private final double[] updating;
    private final double[] powers;

    // The two cores as the latest prices would leave them.
    private double leftReceiving;
    private double leftUpdating;
    private double leftPowers;
    private double leavingChange;
    private double enteredReceiving;
    private double enteredUpdating;
    private double enteredPowers;

    MeanLoads(Window window, IntLists inbound, int[] cores, StepCost cost) {
        this.window = window;
        this.inbound = inbound;
        this.cost = cost;
        slope = cost.slope(0);
        overloadPower = cost.time(0) / slope;
        synapseLoads = firstSteps(window.nodes(), (row, node) -> cost.synapseLoad(window.nodeOf(node), row));
        updatingLoads = firstSteps(window.nodes(), (row, node) -> cost.updatingLoad(window.nodeOf(node), row));
        messageLoads = firstSteps(window.sets(), (row, set) -> cost.messageLoad(window.setOf(set), row));
        receiving = firstSteps(cores.length, (row, slot) -> cost.copyReceiving(cores[slot], row));
        updating = firstSteps(cores.length, (row, slot) -> cost.copyUpdating(cores[slot], row));
        powers = new double[cores.length];
        Arrays.setAll(powers, slot -> powers(receiving[slot], updating[slot]));
    }

    @Override
    public void prepareLeaving(int node) {
        int from = window.slotOf(node);
        leftReceiving = receiving[from] - synapseLoads[node] - messages(node, from, 1);
        leftUpdating = updating[from] - updatingLoads[node];
        leftPowers = powers(leftReceiving, leftUpdating);
        leavingChange = leftPowers - powers[from];
    }

    @Override
    public float price(int node, int to) {
        enteredReceiving = receiving[to] + synapseLoads[node] + messages(node, to, 0);
        enteredUpdating = updating[to] + updatingLoads[node];
        enteredPowers = powers(enteredReceiving, enteredUpdating);
        return (float) (slope * (leavingChange + (enteredPowers - powers[to])));
    }

    @Override
    public void commit(int from, int to) {
        receiving[from] = leftReceiving;
        updating[from] = leftUpdating;
        powers[from] = leftPowers;
        receiving[to] = enteredReceiving;
        updating[to] = enteredUpdating;
        powers[to] = enteredPowers;
    }

    /** The load of those of the node's sets of which a slot holds so many pins. */
    private double messages(int node, int slot, int pins) {
        double load = 0;
        for (int at = inbound.start(node), end = inbound.end(node); at < end; at++) {
            load += window.pins(slot, inbound.item(at)) == pins ? messageLoads[inbound.item(at)] : 0;
        }
        return load;
    }

    private double powers(double first, double second) {
        double one = first * first + 1e-4;
        double other = second * second + 1e-4;
        for (int done = 1; done < cost.squarings; done++) {
            one *= one;
            other *= other;
        }
        return one + other + overloadPower * Math.max(0, cost.coreTime(first, second) - 1);
    }

    private static double[] firstSteps(int count, ObjIntConsumer<float[]> rows) {
        double[] values = new double[count];
        float[] row = new float[1];
        for (int i = 0; i < count; i++) {
            rows.accept(row, i);
            values[i] = row[0];
        }
        return values;
    }
}

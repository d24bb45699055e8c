package io.github.snnmap.optimize.balance;

import io.github.snnmap.collect.WeightedLists;
import io.github.snnmap.hardware.CoreTiming;
import io.github.snnmap.hardware.Operation;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.hardware.WorkCosts;
import io.github.snnmap.optimize.cost.Objective;
import io.github.snnmap.optimize.move.Snapshot;
import java.util.Arrays;

/**
 * A smooth stand-in for the mean step time, valid around one snapshot. The maximum over cores in each step becomes a p-norm,
 * which also rewards relieving a core that is nearly the slowest. Costs are in ns; loads are shares of their step's longest, so that their powers stay in range.
 */
final class StepCost {
    final StepSample sample;

    /** The exponent is 2 to this power. */
    final int squarings;

    /** For each step, the sum of all loads' powers. */
    final float[] powerSums;

    /** For each step, the ns that one unit of its norm adds to the mean. */
    final float[] weights;

    private final float[] norms;

    /** For each set, what its senders' cores lose for one more core that hears it. */
    final float[] sendingPrices;

    private final Snapshot state;
    private final WorkCosts work;
    private final boolean inTurn;

    /** For each node, the ns of one spike with its messages. These count as they were in the snapshot. */
    private final float[] spikeTimes;

    private final float[][] receiving;
    private final float[][] updating;

    /** For each step, 1 over its longest load. */
    private final float[] units;

    StepCost(Snapshot state, StepSample sample, Objective objective, int squarings) {
        Target target = objective.target();
        this.state = state;
        this.sample = sample;
        work = objective.work();
        inTurn = work.timing() == CoreTiming.IN_TURN;
        this.squarings = squarings;
        int[] used = state.usedCores();
        receiving = new float[state.members.count()][];
        updating = new float[state.members.count()][];
        spikeTimes = spikeTimes(target);
        units = new float[sample.steps];
        Arrays.fill(units, 1);
        sumLoads(used);
        double[] longest = new double[sample.steps];
        for (int core : used) {
            Arrays.setAll(
                    longest, step -> Math.max(longest[step], coreTime(receiving[core][step], updating[core][step])));
        }
        double least = 1e-9 + 0.01 * Arrays.stream(longest).average().orElseThrow();
        for (int step = 0; step < units.length; step++) {
            longest[step] = Math.max(least, longest[step]);
            units[step] = (float) (1 / longest[step]);
        }
        powerSums = new float[sample.steps];
        Arrays.fill(powerSums, 1e-6f);
        float[] powers = new float[sample.steps];
        float[] scratch = new float[sample.steps];
        for (int core : used) {
            for (int step = 0; step < units.length; step++) {
                receiving[core][step] *= units[step];
                updating[core][step] *= units[step];
            }
            Rows.powers(receiving[core], updating[core], squarings, powers, scratch);
            Rows.add(powerSums, powers);
        }
        // A norm exceeds the maximum; these weights make the two agree at the snapshot.
        norms = powerSums.clone();
        Rows.roots(norms, squarings);
        weights = new float[sample.steps];
        double worst = Arrays.stream(longest).max().orElseThrow();
        double counted = Arrays.stream(longest)
                .map(time -> objective.weightOfStep(time / worst))
                .sum();
        for (int step = 0; step < weights.length; step++) {
            weights[step] = (float)
                    (longest[step] * objective.weightOfStep(longest[step] / worst) / (norms[step] * (float) counted));
        }
        sendingPrices = sendingPrices(used, (target.sends(2) - target.sends(1)) * work.time(Operation.SEND));
    }

    /** The ns that one more unit of a step's sum of powers costs. */
    private double slope(int step) {
        return time(step) / powerSums[step] / (1 << squarings);
    }

    /** What a step adds to the mean time at the snapshot. */
    double time(int step) {
        return (double) weights[step] * norms[step];
    }

    /** A core's highest share of a step's longest load. */
    double peakLoad(int core) {
        double peak = 0;
        for (int step = 0; receiving[core] != null && step < units.length; step++) {
            peak = Math.max(peak, coreTime(receiving[core][step], updating[core][step]));
        }
        return peak;
    }

    private double coreTime(double receivingLoad, double updatingLoad) {
        return work.timing().time(receivingLoad, updatingLoad);
    }

    void copyReceiving(int core, float[] row) {
        copy(receiving, core, row);
    }

    void copyUpdating(int core, float[] row) {
        copy(updating, core, row);
    }

    /** Writes what a node's synapses add to its core's receiving. A core that updates in turn has that work in this row too. */
    void synapseLoad(int node, float[] row) {
        Rows.scale(sample.operations, node, (float) work.time(Operation.SYNAPSE), 0, units, row);
        for (int step = 0; inTurn && step < row.length; step++) {
            row[step] += (sample.fired[node * row.length + step] * spikeTimes[node] + neuronTime(node)) * units[step];
        }
    }

    /** Writes what a set's messages add to the receiving of a core that hears it. */
    void messageLoad(int set, float[] row) {
        Rows.scale(sample.arriving, set, (float) work.time(Operation.RECEIVE), 0, units, row);
    }

    /** Writes what a node adds to its core's updating. */
    void updatingLoad(int node, float[] row) {
        Rows.scale(sample.fired, node, inTurn ? 0 : spikeTimes[node], inTurn ? 0 : neuronTime(node), units, row);
    }

    private float neuronTime(int node) {
        return (float) (state.graph.neurons(node) * work.time(Operation.NEURON));
    }

    /** An empty core has no row of its own. */
    private static void copy(float[][] loads, int core, float[] row) {
        if (loads[core] == null) {
            Arrays.fill(row, 0);
        } else {
            System.arraycopy(loads[core], 0, row, 0, row.length);
        }
    }

    private float[] spikeTimes(Target target) {
        WeightedLists outbound = state.graph.outbound();
        float[] times = new float[outbound.count()];
        for (int node = 0; node < times.length; node++) {
            double sends = 0;
            for (int at = outbound.start(node); at < outbound.end(node); at++) {
                sends += outbound.weight(at) * target.sends(state.receivers.size(outbound.item(at)));
            }
            times[node] = (float) (work.time(Operation.SPIKE)
                    + (sends == 0 ? 0 : work.time(Operation.SEND) * sends / outbound.rowSum(node)));
        }
        return times;
    }

    private void sumLoads(int[] used) {
        float[] row = new float[sample.steps];
        for (int core : used) {
            receiving[core] = new float[sample.steps];
            updating[core] = new float[sample.steps];
        }
        for (int node = 0; node < state.coreOf.length; node++) {
            synapseLoad(node, row);
            Rows.add(receiving[state.coreOf[node]], row);
            updatingLoad(node, row);
            Rows.add(updating[state.coreOf[node]], row);
        }
        for (int set = 0; set < state.receivers.count(); set++) {
            messageLoad(set, row);
            for (int at = state.receivers.start(set); at < state.receivers.end(set); at++) {
                Rows.add(receiving[state.receivers.item(at)], row);
            }
        }
    }

    private float[] sendingPrices(int[] used, double sendTime) {
        WeightedLists outbound = state.graph.outbound();
        float[] prices = new float[state.graph.setCount()];
        float[] slopes = new float[sample.steps];
        float[] row = new float[sample.steps];
        for (int core : used) {
            float[] sending = inTurn ? receiving[core] : updating[core];
            Rows.powers(sending, squarings, row);
            for (int step = 0; step < slopes.length; step++) {
                float load = sending[step];
                slopes[step] = (float)
                        (slope(step) * (1 << squarings) * row[step] / Math.max(load, 0.1) * sendTime * units[step]);
            }
            for (int member = state.members.start(core); member < state.members.end(core); member++) {
                int node = state.members.item(member);
                double rate = outbound.rowSum(node);
                if (rate > 0) {
                    System.arraycopy(sample.fired, node * row.length, row, 0, row.length);
                    double price = Rows.dot(slopes, row) / rate;
                    for (int at = outbound.start(node); at < outbound.end(node); at++) {
                        prices[outbound.item(at)] += (float) (price * outbound.weight(at));
                    }
                }
            }
        }
        return prices;
    }
}

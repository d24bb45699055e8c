package io.github.snnmap.metrics;

import io.github.snnmap.hardware.Operation;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.hardware.WorkCosts;
import io.github.snnmap.mapping.PartGraph;
import io.github.snnmap.network.Network;
import java.util.Arrays;

/**
 * How long each recorded step takes, and who is to blame: a step ends when its slowest core has finished. Neurons that were
 * not recorded fire at their mean rate in every step, and a network with rates alone has one such step.
 */
@SuppressWarnings("EnumOrdinal") // Operations index flat tables.
public final class StepTimes {
    private static final Operation[] OPERATIONS = Operation.values();

    private final PartGraph graph;
    private final Target target;
    private final WorkCosts costs;

    private final double[] times;
    private final double[] timeByOperation = new double[OPERATIONS.length];
    private final double[] timeByPart;
    private final double perfectSpread;

    StepTimes(PartGraph graph, Target target, WorkCosts costs, CoreWork mean, StepLoads loads) {
        this.graph = graph;
        this.target = target;
        this.costs = costs;
        times = new double[loads.steps()];
        timeByPart = new double[graph.partCount()];
        for (int step = 0; step < times.length; step++) {
            loads.turnTo(step);
            finish(step, loads);
        }
        perfectSpread = perfectSpread(mean);
    }

    /** In ns, like all times here. */
    public double mean() {
        return Arrays.stream(times).average().orElseThrow();
    }

    /** A copy of each step's time. */
    public double[] times() {
        return times.clone();
    }

    /** What the slowest core spends on an operation, in the mean over steps. With the barrier, these add up to the mean. */
    public double timeOf(Operation operation) {
        return timeByOperation[operation.ordinal()] / times.length;
    }

    /** The share of all waiting that is for this part. */
    public double paceShare(int part) {
        double total = Arrays.stream(timeByOperation).sum();
        return total == 0 ? 0 : timeByPart[part] / total;
    }

    /** A bound below every mapping's time: the mean step's work, spread evenly over all cores with one message a spike. */
    public double perfectSpread() {
        return perfectSpread;
    }

    private double perfectSpread(CoreWork mean) {
        Network network = graph.network();
        double messages = network.stepLength() * network.rates().sum();
        double ownMessages =
                network.stepLength() * network.rates(0, network.neuronCount()).sum();
        double receiving = mean.total(Operation.SYNAPSE) * costs.time(Operation.SYNAPSE)
                + messages * costs.time(Operation.RECEIVE);
        double updating = mean.total(Operation.NEURON) * costs.time(Operation.NEURON)
                + mean.total(Operation.SPIKE) * costs.time(Operation.SPIKE)
                + ownMessages * costs.time(Operation.SEND);
        return costs.barrierTime()
                + costs.timing().time(receiving, updating) / target.mesh().liveCoreCount();
    }

    private void finish(int step, StepLoads loads) {
        int slowest = loads.slowest();
        double receiving = loads.receiving(slowest);
        double updating = loads.updating(slowest);
        for (Operation operation : OPERATIONS) {
            if (costs.timing().setsPace(operation, receiving, updating)) {
                timeByOperation[operation.ordinal()] += loads.time(operation, slowest);
            }
        }
        timeByPart[slowest] += costs.timing().time(receiving, updating);
        times[step] = costs.barrierTime() + costs.timing().time(receiving, updating);
    }
}

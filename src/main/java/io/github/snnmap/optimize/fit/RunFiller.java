package io.github.snnmap.optimize.fit;

import io.github.snnmap.cluster.Twins;
import io.github.snnmap.collect.IntLists;
import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.mapping.Partition;
import io.github.snnmap.network.Wiring;
import io.github.snnmap.optimize.problem.Problem;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * Cuts an order of the neurons into runs that keep the outbound limit too, although a neuron's routes depend on all the runs.
 *
 * @param kindOf neurons of different kinds share no run
 */
record RunFiller(Problem problem, IntUnaryOperator kindOf) {
    /** Each pass knows the routes better. More seldom help. */
    private static final int PASSES = 16;

    private static final double GROWING = 1.02;

    /**
     * Each run is as long as the limits allow, from the end of the order backwards. In a feed-forward order, all that a neuron reaches
     * is then placed before it; otherwise its routes are taken from the pass before. The result may still be over the limit,
     * as it is once it has more than {@code mostRuns}.
     */
    Partition longest(int[] order, int mostRuns) {
        long limit = problem.target().limits().outbound();
        int sets = problem.network().listSynapses().setCount();
        int[] reach = new int[sets];
        Partition runs = fill(order, new int[sets], reach, limit);
        long aim = limit;
        for (int pass = 1, earlierRuns = 0; pass < PASSES && runs.partCount() <= mostRuns; pass++) {
            long most = mostRoutes(runs, reach);
            if (most <= limit) {
                break;
            }
            // While the runs multiply, the routes are still catching up with them.
            aim = runs.partCount() > GROWING * earlierRuns
                    ? aim
                    : Math.max(1, Math.min(aim - 1, (long) ((double) aim * limit / most)));
            earlierRuns = runs.partCount();
            int[] earlierReach = reach;
            reach = new int[sets];
            runs = fill(order, earlierReach, reach, aim);
        }
        return runs;
    }

    private long mostRoutes(Partition runs, int[] reach) {
        Wiring wiring = problem.network().listSynapses();
        long[] routes = new long[runs.partCount()];
        for (int axon = 0; axon < wiring.firstAxon(wiring.neuronCount()); axon++) {
            routes[runs.partOf(wiring.source(axon))] += reach[wiring.setOf(axon)];
        }
        return Arrays.stream(routes).max().orElse(0);
    }

    /** Counts in {@code reach} the runs that hear each set. */
    private Partition fill(int[] order, int[] earlierReach, int[] reach, long mostRoutes) {
        Wiring wiring = problem.network().listSynapses();
        CoreLimits limits = problem.target().limits();
        Twins twins = problem.twins();
        IntLists inbound = twins.inboundSets();
        int[] heardBy = new int[wiring.setCount()];

        int[] labels = new int[order.length];
        long neurons = 0;
        long synapses = 0;
        long axons = 0;
        long routes = 0;
        for (int at = order.length - 1, part = 1, lastGroup = -1; at >= 0; at--) {
            int neuron = order[at];
            int group = twins.groupOf(neuron);
            long unheard = 0;
            for (int in = inbound.start(group); group != lastGroup && in < inbound.end(group); in++) {
                unheard += heardBy[inbound.item(in)] == part
                        ? 0
                        : wiring.setAxons().size(inbound.item(in));
            }
            long sent = 0;
            for (int axon = wiring.firstAxon(neuron); axon < wiring.endAxon(neuron); axon++) {
                sent += Math.max(reach[wiring.setOf(axon)], earlierReach[wiring.setOf(axon)]);
            }
            boolean full = neurons > 0
                    && (neurons == limits.neurons()
                            || synapses + wiring.fanIn(neuron) > limits.synapses()
                            || axons + unheard > limits.axons()
                            || routes + sent > mostRoutes
                            || kindOf.applyAsInt(neuron) != kindOf.applyAsInt(order[at + 1]));
            part += full ? 1 : 0;
            neurons = (full ? 0 : neurons) + 1;
            synapses = (full ? 0 : synapses) + wiring.fanIn(neuron);
            axons = full ? wiring.heardAxons(neuron) : axons + unheard;
            routes = (full ? 0 : routes) + sent;
            for (int in = inbound.start(group); (full || group != lastGroup) && in < inbound.end(group); in++) {
                reach[inbound.item(in)] += heardBy[inbound.item(in)] == part ? 0 : 1;
                heardBy[inbound.item(in)] = part;
            }
            labels[neuron] = part;
            lastGroup = group;
        }
        return Partition.of(labels);
    }
}

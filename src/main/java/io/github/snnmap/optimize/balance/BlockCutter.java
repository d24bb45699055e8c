package io.github.snnmap.optimize.balance;

import io.github.snnmap.cluster.Twins;
import io.github.snnmap.collect.IntLists;
import io.github.snnmap.hardware.Operation;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.hardware.WorkCosts;
import io.github.snnmap.mapping.Partition;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Wiring;
import io.github.snnmap.optimize.problem.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Cuts each layer into compact blocks of equal load, which shares the cores out among the layers. Single moves cannot do that:
 * the first neuron of a layer on a new core pays for all of that layer's messages, and gains little.
 */
final class BlockCutter {
    private final Network network;
    private final Wiring wiring;
    private final Twins twins;
    private final Target target;
    private final WorkCosts work;
    private final int[] groupOf;

    /** The last layer comes first, so that the cores which a neuron reaches are known when its turn comes. */
    private final int[] order;

    private final float[] spikesOfSet;
    private final float[] synapseTimeOfTwins;

    /** The blocks of one cut. */
    static final class LoadBlocks {
        final List<BlockLoad> blocks = new ArrayList<>();
        final int[] blockOf;
        double messages;

        private LoadBlocks(int neurons) {
            blockOf = new int[neurons];
        }
    }

    BlockCutter(Problem problem, WorkCosts work, Positions positions) {
        network = problem.network();
        wiring = network.listSynapses();
        twins = problem.twins();
        target = problem.target();
        this.work = work;
        int[] layers = new int[wiring.neuronCount()];
        int last =
                IntStream.range(0, layers.length).map(positions.layer()).max().orElse(0);
        Arrays.setAll(layers, neuron -> last - positions.layer().applyAsInt(neuron));
        groupOf = problem.splitByPins(Partition.of(layers)).toArray();
        order = positions.order(groupOf);
        spikesOfSet = new float[wiring.setCount()];
        for (int axon = 0; axon < wiring.axonCount(); axon++) {
            spikesOfSet[wiring.setOf(axon)] += (float) (network.stepLength() * network.rate(axon));
        }
        synapseTimeOfTwins = new float[twins.groupCount()];
        IntLists inbound = twins.inboundSets();
        for (int group = 0; group < inbound.count(); group++) {
            double spikes = 0;
            for (int at = inbound.start(group), end = inbound.end(group); at < end; at++) {
                spikes += spikesOfSet[inbound.item(at)];
            }
            synapseTimeOfTwins[group] = (float) (spikes * work.time(Operation.SYNAPSE));
        }
    }

    /** Blocks within the core's limits and, unless of one neuron, within two caps; none if that takes over {@code mostBlocks}. */
    Optional<LoadBlocks> cut(double receivingCap, double updatingCap, int mostBlocks) {
        LoadBlocks cut = new LoadBlocks(order.length);
        int[] heardBy = new int[wiring.setCount()];
        Arrays.fill(heardBy, -1);
        int[] receivers = new int[wiring.setCount()];
        int[] unheard = new int[twins.inboundSets().longestSize()];
        BlockLoad open = new BlockLoad();
        BlockLoad added = new BlockLoad();
        for (int at = 0; at < order.length; at++) {
            int neuron = order[at];
            boolean continues = at > 0 && groupOf[neuron] == groupOf[order[at - 1]];
            int number = cut.blocks.size() - 1;
            // A twin of the neuron before it hears nothing new.
            int count = continues && twins.groupOf(neuron) != twins.groupOf(order[at - 1])
                    ? findUnheard(neuron, heardBy, number, unheard)
                    : 0;
            double messages = measure(neuron, unheard, count, receivers, added);
            if (!continues
                    || open.receiving + added.receiving > receivingCap
                    || open.updating + added.updating > updatingCap
                    || !open.fitsWith(added, target.limits())) {
                if (++number == mostBlocks) {
                    return Optional.empty();
                }
                open = new BlockLoad();
                open.pin = network.pinOf(network.populationOf(neuron)).orElse(null);
                cut.blocks.add(open);
                count = findUnheard(neuron, heardBy, number, unheard);
                messages = measure(neuron, unheard, count, receivers, added);
            }
            for (int i = 0; i < count; i++) {
                heardBy[unheard[i]] = number;
                receivers[unheard[i]]++;
            }
            open.add(added);
            cut.messages += messages;
            cut.blockOf[neuron] = number;
        }
        return Optional.of(cut);
    }

    private int findUnheard(int neuron, int[] heardBy, int block, int[] unheard) {
        IntLists inbound = twins.inboundSets();
        int group = twins.groupOf(neuron);
        int count = 0;
        for (int at = inbound.start(group), end = inbound.end(group); at < end; at++) {
            unheard[count] = inbound.item(at);
            count += heardBy[inbound.item(at)] == block ? 0 : 1;
        }
        return count;
    }

    /** Sets {@code added} to what the neuron adds to a block that lacks some of its sets, and returns their messages. */
    private double measure(int neuron, int[] unheard, int count, int[] receivers, BlockLoad added) {
        double messages = 0;
        added.axons = 0;
        for (int i = 0; i < count; i++) {
            messages += spikesOfSet[unheard[i]];
            added.axons += wiring.setAxons().size(unheard[i]);
        }
        double sends = 0;
        added.routes = 0;
        for (int axon = wiring.firstAxon(neuron); axon < wiring.endAxon(neuron); axon++) {
            int reached = Math.max(1, receivers[wiring.setOf(axon)]);
            added.routes += reached;
            sends += network.rate(axon) * target.sends(reached);
        }
        added.neurons = 1;
        added.synapses = wiring.fanIn(neuron);
        added.receiving = synapseTimeOfTwins[twins.groupOf(neuron)] * wiring.density(neuron)
                + messages * work.time(Operation.RECEIVE);
        added.updating = work.time(Operation.NEURON)
                + network.stepLength()
                        * (network.firingRate(neuron) * work.time(Operation.SPIKE) + sends * work.time(Operation.SEND));
        return messages;
    }
}

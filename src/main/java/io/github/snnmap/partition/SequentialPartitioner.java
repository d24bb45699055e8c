package io.github.snnmap.partition;

import io.github.snnmap.cluster.Twins;
import io.github.snnmap.collect.IntLists;
import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.mapping.GreedyOrder;
import io.github.snnmap.mapping.Partition;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Wiring;
import io.github.snnmap.run.Run;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** The paper's sequential partitioning, {@code sequential} and {@code ordered}: fills one core after another. */
public final class SequentialPartitioner {
    private SequentialPartitioner() {}

    /** In the network's own order, which is layer by layer. */
    public static Partition inOwnOrder(Wiring wiring, Twins twins, CoreLimits limits) {
        return inOrder(wiring, twins, limits, position -> position);
    }

    /** In the order that {@code neuronAt} gives for positions 0, 1, 2 and so on. */
    public static Partition inOrder(Wiring wiring, Twins twins, CoreLimits limits, IntUnaryOperator neuronAt) {
        OpenCore core = new OpenCore(wiring, twins, limits);
        int[] partOf = new int[wiring.neuronCount()];
        for (int position = 0; position < partOf.length; position++) {
            int neuron = neuronAt.applyAsInt(position);
            partOf[neuron] = core.addOrOpenNext(neuron);
        }
        return Partition.of(partOf);
    }

    /** In the order of {@link GreedyOrder}. */
    public static Partition inGreedyOrder(Network network, Twins twins, CoreLimits limits, Run run) {
        Wiring wiring = network.listSynapses();
        int[] fanIns = new int[twins.groupCount()];
        Arrays.setAll(fanIns, group -> wiring.fanIn(twins.firstMember(group)));
        int[] sizes = new int[twins.groupCount()];
        Arrays.setAll(sizes, twins.members()::size);
        GreedyOrder order = new GreedyOrder(fanIns, sizes);
        int[] taken = new int[twins.groupCount()];
        IntLists groups = twins.setGroups();
        return inOrder(wiring, twins, limits, position -> {
            if (position % 1024 == 0) {
                run.progress().report("partitioning", (double) position / wiring.neuronCount());
            }
            int group = order.next();
            int neuron = twins.members().item(twins.members().start(group) + taken[group]++);
            for (int axon = wiring.firstAxon(neuron); axon < wiring.endAxon(neuron); axon++) {
                for (int at = groups.start(wiring.setOf(axon)); at < groups.end(wiring.setOf(axon)); at++) {
                    order.feed(groups.item(at), network.rate(axon));
                }
            }
            return neuron;
        });
    }
}

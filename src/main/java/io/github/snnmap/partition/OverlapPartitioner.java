package io.github.snnmap.partition;

import io.github.snnmap.cluster.Twins;
import io.github.snnmap.collect.IntLists;
import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.mapping.Partition;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Wiring;
import io.github.snnmap.run.Progress;
import io.github.snnmap.run.Run;
import java.util.Arrays;

/**
 * Algorithm 1 of the paper: fill one core at a time, always with the destinations of the axon that overlaps the core
 * most. Axons that share a set are visited together, under the priority of the best of them, and twins enter together.
 * Time is about linear in the distinct sets' sizes.
 */
public final class OverlapPartitioner {
    private static final int UNASSIGNED = -1;

    private final Network network;
    private final Wiring wiring;
    private final Twins twins;
    private final OpenCore core;
    private final WaitingGroups candidates;
    private final AxonQueue queue;
    private final int[] partOf;
    private final int[] assignedMembers;
    private int assigned;

    private OverlapPartitioner(Network network, Twins twins, CoreLimits limits) {
        this.network = network;
        this.twins = twins;
        wiring = network.listSynapses();
        core = new OpenCore(wiring, twins, limits);
        candidates = new WaitingGroups(wiring, twins, core);
        partOf = new int[wiring.neuronCount()];
        Arrays.fill(partOf, UNASSIGNED);
        queue = new AxonQueue(network);
        assignedMembers = new int[twins.groupCount()];
    }

    public static Partition partition(Network network, Twins twins, CoreLimits limits, Run run) {
        return new OverlapPartitioner(network, twins, limits).sweep(run.progress());
    }

    private Partition sweep(Progress progress) {
        for (int visited = 0; visited < wiring.setCount() && assigned < partOf.length; visited++) {
            if (visited % 1024 == 0) {
                progress.report("partitioning", (double) assigned / partOf.length);
            }
            visit(queue.next());
        }
        for (int neuron = 0; neuron < network.neuronCount(); neuron++) {
            if (partOf[neuron] == UNASSIGNED) {
                partOf[neuron] = core.addOrOpenNext(neuron);
            }
        }
        return Partition.of(partOf);
    }

    private void visit(int set) {
        IntLists groups = twins.setGroups();
        if (queue.hasUnassignedDestinations(set)) {
            for (int at = groups.start(set); at < groups.end(set); at++) {
                if (assignedMembers[groups.item(at)] == 0) {
                    offer(groups.item(at));
                }
            }
        }
        IntLists axons = wiring.setAxons();
        for (int at = axons.start(set); at < axons.end(set); at++) {
            int source = wiring.source(axons.item(at));
            boolean repeated = at > axons.start(set) && wiring.source(axons.item(at - 1)) == source;
            if (!wiring.comesFromHost(axons.item(at))
                    && wiring.heardAxons(source) == 0
                    && partOf[source] == UNASSIGNED
                    && !repeated) {
                offer(twins.groupOf(source));
            }
        }
        assignCandidates();
    }

    private void offer(int group) {
        if (candidates.isFull()) {
            assignCandidates();
        }
        candidates.add(group);
    }

    private void assignCandidates() {
        while (!candidates.isEmpty()) {
            int group = candidates.best();
            int waiting = twins.members().size(group) - assignedMembers[group];
            int count = core.room(
                    group, twins.members().start(group) + assignedMembers[group], candidates.bestUnheardAxons());
            if (count > 0) {
                assign(group, count);
            }
            if (count == waiting) {
                candidates.removeBest();
            } else {
                core.openNext();
                queue.flush();
                candidates.rerate();
            }
        }
    }

    private void assign(int group, int count) {

        queue.destinationsAssigned(twins.inboundSets(), group, count);
        int first = twins.members().start(group) + assignedMembers[group];
        core.add(group, first, count, candidates.bestUnheardAxons());
        for (int at = first; at < first + count; at++) {
            int neuron = twins.members().item(at);
            partOf[neuron] = core.part();
            for (int axon = wiring.firstAxon(neuron); axon < wiring.endAxon(neuron); axon++) {
                queue.sourceAssigned(axon);
            }
        }
        assignedMembers[group] += count;
        assigned += count;
    }
}

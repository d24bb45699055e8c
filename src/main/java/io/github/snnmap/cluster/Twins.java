package io.github.snnmap.cluster;

import io.github.snnmap.collect.IntLists;
import io.github.snnmap.network.Wiring;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;

/**
 * Neurons grouped by their inbound sets: all channels of a pixel, or a whole dense layer, are one group. Whatever
 * depends only on what a neuron hears is done once for its group. A neuron that hears nothing is a group by itself.
 */
public final class Twins {
    /** Unless twins save this share of the inbound lists, copying the lists would cost more than it gains. */
    private static final double LEAST_SAVING = 0.1;

    private final int[] groupOf;
    private final IntLists members;
    private final IntLists inboundSets;
    private final IntLists setGroups;

    public Twins(Wiring wiring) {
        IntLists inbound = wiring.inboundSets();
        groupOf = new int[wiring.neuronCount()];
        IntArrayList firstMembers = group(inbound, groupOf);
        int[] starts = new int[firstMembers.size() + 1];
        for (int group = 0; group < firstMembers.size(); group++) {
            starts[group + 1] = starts[group] + inbound.size(firstMembers.getInt(group));
        }
        if (starts[firstMembers.size()] > (1 - LEAST_SAVING) * inbound.totalSize()) {
            Arrays.setAll(groupOf, neuron -> neuron);
            inboundSets = inbound;
            setGroups = wiring.destinations();
        } else {
            int[] items = new int[starts[firstMembers.size()]];
            for (int group = 0; group < firstMembers.size(); group++) {
                int offset = inbound.start(firstMembers.getInt(group)) - starts[group];
                for (int at = starts[group]; at < starts[group + 1]; at++) {
                    items[at] = inbound.item(at + offset);
                }
            }
            inboundSets = new IntLists(starts, items);
            setGroups = inboundSets.transposed(wiring.setCount());
        }
        members = IntLists.groupedBy(groupOf, inboundSets.count());
    }

    public int groupCount() {
        return members.count();
    }

    public int groupOf(int neuron) {
        return groupOf[neuron];
    }

    /** For each group, its neurons, ascending. */
    public IntLists members() {
        return members;
    }

    public int firstMember(int group) {
        return members.item(members.start(group));
    }

    /** For each group, the sets that hold it. */
    public IntLists inboundSets() {
        return inboundSets;
    }

    /** For each set, its groups. */
    public IntLists setGroups() {
        return setGroups;
    }

    private static IntArrayList group(IntLists inbound, int[] groupOf) {
        IntArrayList firstMembers = new IntArrayList();
        Long2IntOpenHashMap groupOfHash = new Long2IntOpenHashMap();
        groupOfHash.defaultReturnValue(-1);
        for (int neuron = 0; neuron < groupOf.length; neuron++) {
            boolean hears = inbound.size(neuron) > 0;
            if (hears && neuron > 0 && inbound.areEqual(neuron - 1, neuron)) {
                groupOf[neuron] = groupOf[neuron - 1];
                continue;
            }
            int group = hears ? groupOfHash.putIfAbsent(inbound.hash(neuron), firstMembers.size()) : -1;
            if (group < 0 || !inbound.areEqual(firstMembers.getInt(group), neuron)) {
                group = firstMembers.size();
                firstMembers.add(neuron);
            }
            groupOf[neuron] = group;
        }
        return firstMembers;
    }
}

package io.github.snnmap.mapping;

import io.github.snnmap.collect.IntLists;
import io.github.snnmap.collect.SetTable;
import io.github.snnmap.network.Synapses;
import io.github.snnmap.network.Wiring;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A part for each neuron. Parts are numbered from 0, and none is empty. Immutable. */
public final class Partition {
    private final int[] partOf;
    private final int partCount;

    private Partition(int[] partOf, int partCount) {
        this.partOf = partOf;
        this.partCount = partCount;
    }

    /** Neurons with equal labels share a part; parts keep the order of their labels, which must not be negative. */
    public static Partition of(int[] labels) {
        int labelCount = 0;
        for (int label : labels) {
            labelCount = Math.max(labelCount, label + 1);
        }
        int[] partOfLabel = new int[labelCount];
        for (int label : labels) {
            partOfLabel[label] = 1;
        }
        int parts = 0;
        for (int label = 0; label < labelCount; label++) {
            int used = partOfLabel[label];
            partOfLabel[label] = parts;
            parts += used;
        }
        int[] partOf = new int[labels.length];
        Arrays.setAll(partOf, neuron -> partOfLabel[labels[neuron]]);
        return new Partition(partOf, parts);
    }

    /** As {@link #of}, but parts are numbered in the order of their first neurons. */
    public static Partition inOrderOfAppearance(int[] labels) {
        int[] partOfLabel = new int[IntStream.of(labels).max().orElse(0) + 1];
        int[] partOf = new int[labels.length];
        int parts = 0;
        for (int neuron = 0; neuron < labels.length; neuron++) {
            if (partOfLabel[labels[neuron]] == 0) {
                partOfLabel[labels[neuron]] = ++parts;
            }
            partOf[neuron] = partOfLabel[labels[neuron]] - 1;
        }
        return new Partition(partOf, parts);
    }

    public int neuronCount() {
        return partOf.length;
    }

    public int partCount() {
        return partCount;
    }

    public int partOf(int neuron) {
        return partOf[neuron];
    }

    /** A copy, which the caller may change. */
    public int[] toArray() {
        return partOf.clone();
    }

    /** For each part, its neurons. Computed on each call. */
    public IntLists members() {
        return IntLists.groupedBy(partOf, partCount);
    }

    /** This partition of clusters, as a partition of what the clusters were made from. */
    public Partition projectedOnto(Partition clusters) {
        int[] projected = new int[clusters.neuronCount()];
        Arrays.setAll(projected, node -> partOf[clusters.partOf(node)]);
        return new Partition(projected, partCount);
    }

    /** As {@link #spreadsOf(IntLists, int[])}, for the destination sets. */
    public IntLists spreadsOf(Synapses synapses, int[] spreadOfSet) {
        if (synapses instanceof Wiring wiring) {
            return spreadsOf(wiring.destinations(), spreadOfSet);
        }
        SetTable table = new SetTable();
        synapses.tally(partOf, partCount, (set, parts, counts, size) -> spreadOfSet[set] = table.intern(parts, size));
        return table.toLists();
    }

    /** The distinct sets of parts that the given sets of neurons touch; {@code spreadOfSet} is filled with which. */
    public IntLists spreadsOf(IntLists sets, int[] spreadOfSet) {
        SetTable table = new SetTable();
        int[] seenInSet = new int[partCount];
        Arrays.fill(seenInSet, -1);
        int[] parts = new int[sets.longestSize()];
        for (int set = 0; set < sets.count(); set++) {
            int count = 0;
            for (int i = 0, size = sets.lookUp(set, partOf, parts); i < size; i++) {
                int part = parts[i];
                parts[count] = part;
                count += seenInSet[part] == set ? 0 : 1;
                seenInSet[part] = set;
            }
            spreadOfSet[set] = table.intern(parts, count);
        }
        return table.toLists();
    }
}

package io.github.snnmap.mapping;

import io.github.snnmap.collect.IntLists;
import io.github.snnmap.collect.SetTable;
import io.github.snnmap.network.Synapses;
import io.github.snnmap.network.Wiring;
import java.util.Arrays;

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
        int labelCount = labelCount(labels);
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
        return new Partition(IntLists.lookedUp(labels, labels.length, partOfLabel), parts);
    }

    /** As {@link #of}, but parts are numbered in the order of their first neurons. */
    public static Partition inOrderOfAppearance(int[] labels) {
        int[] partOfLabel = new int[labelCount(labels)];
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

    private static int labelCount(int[] labels) {
        int count = 0;
        for (int label : labels) {
            count = Math.max(count, label + 1);
        }
        return count;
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
        return new Partition(clusters.labelsOfNeurons(partOf), partCount);
    }

    /** For each neuron, the label of its part. */
    public int[] labelsOfNeurons(int[] labelOfPart) {
        return IntLists.lookedUp(partOf, partOf.length, labelOfPart);
    }

    /** For each part, the label of its last neuron. */
    public int[] labelsOfParts(int[] labelOfNeuron) {
        int[] labels = new int[partCount];
        for (int neuron = 0; neuron < partOf.length; neuron++) {
            labels[partOf[neuron]] = labelOfNeuron[neuron];
        }
        return labels;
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
            spreadOfSet[set] = table.intern(parts, distinct(parts, sets.lookUp(set, partOf, parts), seenInSet, set));
        }
        return table.toLists();
    }

    /** Brings the distinct parts to the front, and counts them. */
    private static int distinct(int[] parts, int size, int[] seenInSet, int set) {
        int count = 0;
        for (int i = 0; i < size; i++) {
            int part = parts[i];
            parts[count] = part;
            count += seenInSet[part] == set ? 0 : 1;
            seenInSet[part] = set;
        }
        return count;
    }
}

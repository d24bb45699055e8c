package io.github.snnmap.network;

import io.github.snnmap.collect.IntLists;
import java.util.Arrays;
import java.util.stream.Stream;

/** Counts the labels in each set of some {@link Strands}, 64 neurons at a time. Single-use. */
final class StrandTally {
    private final Strands strands;
    private final int[] labelOfNeuron;
    private final int[] countOfLabel;
    private final int[] labels;
    private final int[] counts;
    private int size;

    StrandTally(Strands strands, int[] labelOfNeuron, int labelCount) {
        this.strands = strands;
        this.labelOfNeuron = labelOfNeuron;
        countOfLabel = new int[labelCount];
        labels = new int[labelCount + 1];
        counts = new int[labelCount];
    }

    void run(Synapses.Tally tally) {
        IntLists ofSet = strands.ofSet;
        SortedPiece[] sorted =
                Stream.generate(SortedPiece::new).limit(ofSet.longestSize()).toArray(SortedPiece[]::new);
        IntLists sets = strands.setsByFirstPiece();
        for (int at = 0; at < sets.totalSize(); at++) {
            int set = sets.item(at);
            for (int strand = ofSet.start(set); strand < ofSet.end(set); strand++) {
                int piece = strands.pieceOf(strand);
                if (strands.pieces.size(piece) == 1) {
                    count(labelOfNeuron[strands.pieces.item(strands.pieces.start(piece))], 1);
                } else {
                    sorted[strand - ofSet.start(set)].count(piece, strands.maskOf(strand));
                }
            }
            for (int i = 0; i < size; i++) {
                counts[i] = countOfLabel[labels[i]];
                countOfLabel[labels[i]] = 0;
            }
            tally.accept(set, labels, counts, size);
            size = 0;
        }
    }

    private void count(int label, int neurons) {
        labels[size] = label;
        size += neurons > 0 && countOfLabel[label] == 0 ? 1 : 0;
        countOfLabel[label] += neurons;
    }

    /** The latest piece that was asked for: for each of its labels, the words of a mask that hold its neurons, and which bits. */
    private final class SortedPiece {
        private final int[] slotOfLabel = new int[countOfLabel.length];
        private final int room = strands.pieces.longestSize();
        private final int[] labelAt = new int[room];
        private final int[] distinct = new int[room];
        private final int[] totals = new int[room];
        private final int[] starts = new int[room];
        private final int[] ends = new int[room];
        private final int[] words = new int[room];
        private final long[] bits = new long[room];
        private int slots;
        private int piece = -1;

        void count(int wanted, long[] mask) {
            if (wanted != piece) {
                sort(wanted);
            }
            for (int slot = 0; slot < slots; slot++) {
                int kept = mask.length == 0 ? totals[slot] : 0;
                for (int at = starts[slot]; mask.length > 0 && at < ends[slot]; at++) {
                    kept += Long.bitCount(mask[words[at]] & bits[at]);
                }
                StrandTally.this.count(distinct[slot], kept);
            }
        }

        private void sort(int wanted) {
            piece = wanted;
            int neurons = strands.pieces.lookUp(piece, labelOfNeuron, labelAt);
            slots = 0;
            for (int i = 0; i < neurons; i++) {
                distinct[slots] = labelAt[i];
                slots += slotOfLabel[labelAt[i]]++ == 0 ? 1 : 0;
            }
            // Ascending labels spare most callers a sort for each set.
            Arrays.sort(distinct, 0, slots);
            for (int slot = 0, start = 0; slot < slots; slot++) {
                totals[slot] = slotOfLabel[distinct[slot]];
                slotOfLabel[distinct[slot]] = slot;
                starts[slot] = start;
                ends[slot] = start;
                start += totals[slot];
            }
            for (int i = 0; i < neurons; i++) {
                int slot = slotOfLabel[labelAt[i]];
                if (ends[slot] == starts[slot] || words[ends[slot] - 1] != i / Long.SIZE) {
                    words[ends[slot]] = i / Long.SIZE;
                    bits[ends[slot]++] = 0;
                }
                bits[ends[slot] - 1] |= 1L << i;
            }
            for (int slot = 0; slot < slots; slot++) {
                slotOfLabel[distinct[slot]] = 0;
            }
        }
    }
}

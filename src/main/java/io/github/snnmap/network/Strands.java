package io.github.snnmap.network;

import io.github.snnmap.collect.IntLists;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * Destination sets in pieces. A <em>strand</em> is what a mask leaves of a <em>piece</em>, the neurons that a kernel with no zeros
 * would reach; the strands of one set have no neuron in common. All channels of a pixel share a piece, and all pixels of a
 * channel, those at the rim aside, a mask. Immutable.
 */
final class Strands {
    /** The mask that leaves a whole piece. */
    static final int WHOLE = -1;

    private static final long[] NO_MASK = {};

    final IntLists pieces;
    /** For each set, the pieces of its strands. A strand's number is its position here. */
    final IntLists ofSet;

    private final int[] maskOfStrand;
    private final long[][] masks;
    private final int[] maskSizes;

    /** Bit i of a mask keeps the ith neuron of a piece, and each mask has a word for every 64 of them. */
    Strands(IntLists pieces, IntLists ofSet, int[] maskOfStrand, long[][] masks) {
        this.pieces = pieces;
        this.ofSet = ofSet;
        this.maskOfStrand = maskOfStrand;
        this.masks = masks;
        maskSizes = Stream.of(masks)
                .mapToInt(mask -> Arrays.stream(mask).mapToInt(Long::bitCount).sum())
                .toArray();
    }

    Strands renumbered(int[] newNumbers) {
        return new Strands(pieces.mapped(newNumbers), ofSet, maskOfStrand, masks);
    }

    int pieceOf(int strand) {
        return ofSet.item(strand);
    }

    /** Empty for a whole piece. */
    long[] maskOf(int strand) {
        return maskOfStrand[strand] == WHOLE ? NO_MASK : masks[maskOfStrand[strand]];
    }

    int size(int strand) {
        return maskOfStrand[strand] == WHOLE ? pieces.size(pieceOf(strand)) : maskSizes[maskOfStrand[strand]];
    }

    /** Writes a strand's neurons from {@code from} on, and returns where they end. */
    int read(int strand, int[] neurons, int from) {
        int start = pieces.start(pieceOf(strand));
        long[] mask = maskOf(strand);
        int end = from;
        if (mask.length == 0) {
            for (int at = start, last = pieces.end(pieceOf(strand)); at < last; at++) {
                neurons[end++] = pieces.item(at);
            }
            return end;
        }
        for (int word = 0; word < mask.length; word++) {
            for (long bits = mask[word]; bits != 0; bits &= bits - 1) {
                neurons[end++] = pieces.item(start + word * Long.SIZE + Long.numberOfTrailingZeros(bits));
            }
        }
        return end;
    }

    /** The sets, grouped by their first piece. Those of one group have their other pieces in common too, or else small ones. */
    IntLists setsByFirstPiece() {
        int[] firstPieces = new int[ofSet.count()];
        Arrays.setAll(firstPieces, set -> pieceOf(ofSet.start(set)));
        return IntLists.groupedBy(firstPieces, pieces.count());
    }

    /** See {@link Synapses#arriving}. A strand costs its zeros or its synapses, whichever are fewer. */
    double[] arriving(double[] valueOfSet, int neurons) {
        double[] sums = new double[neurons];
        double[] ofPiece = new double[pieces.count()];
        IntLists sets = setsByFirstPiece();
        for (int at = 0; at < sets.totalSize(); at++) {
            int set = sets.item(at);
            for (int strand = ofSet.start(set); valueOfSet[set] > 0 && strand < ofSet.end(set); strand++) {
                int piece = pieceOf(strand);
                long[] mask = maskOf(strand);
                boolean mostlyKept = 2 * size(strand) > pieces.size(piece);
                ofPiece[piece] += mostlyKept ? valueOfSet[set] : 0;
                addWhere(mask, mostlyKept ? -1L : 0L, piece, mostlyKept ? -valueOfSet[set] : valueOfSet[set], sums);
            }
        }
        for (int piece = 0; piece < pieces.count(); piece++) {
            for (int at = pieces.start(piece), end = pieces.end(piece); at < end; at++) {
                sums[pieces.item(at)] += ofPiece[piece];
            }
        }
        // Rounding may leave a neuron that hears nothing just below 0.
        Arrays.setAll(sums, neuron -> Math.max(0, sums[neuron]));
        return sums;
    }

    /** Adds a value to each neuron of a piece whose bit differs from those of {@code flip}. */
    private void addWhere(long[] mask, long flip, int piece, double value, double[] sums) {
        int start = pieces.start(piece);
        for (int word = 0; word < mask.length; word++) {
            long inside = word + 1 < mask.length ? -1L : -1L >>> -pieces.size(piece);
            for (long bits = (mask[word] ^ flip) & inside; bits != 0; bits &= bits - 1) {
                sums[pieces.item(start + word * Long.SIZE + Long.numberOfTrailingZeros(bits))] += value;
            }
        }
    }
}

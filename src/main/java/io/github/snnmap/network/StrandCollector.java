package io.github.snnmap.network;

import io.github.snnmap.collect.IntLists;
import io.github.snnmap.collect.SetTable;
import io.github.snnmap.layers.Branch;
import io.github.snnmap.layers.Reached;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;

/** Follows the branches of one population after another, and collects {@link MaskedSynapses}. Single-use. */
final class StrandCollector {
    private static final int UNKNOWN = -3;
    private static final int NONE = -2;

    private final SetTable pieces = new SetTable();
    private final List<long[]> masks = new ArrayList<>();
    private final Map<Mask, Integer> maskNumbers = new HashMap<>();
    private final IntArrayList setStarts = IntArrayList.of(0);
    private final IntArrayList strandPieces = new IntArrayList();
    private final IntArrayList strandMasks = new IntArrayList();
    /** For each piece, the latest set that starts with it, plus one. */
    private final IntArrayList latestSets = new IntArrayList();

    private final IntArrayList axonSources = new IntArrayList();
    private final IntArrayList axonSets = new IntArrayList();

    private record Mask(int length, BitSet kept) {}

    StrandCollector(int expectedDestinations) {
        pieces.reserve(expectedDestinations);
    }

    /** Populations must come in their order. {@code tracing} is told of each element whose paths are followed. */
    void addAxons(Population population, List<Branch> branches, IntConsumer tracing) {
        Tracer[] tracers =
                branches.stream().map(branch -> new Tracer(branch, tracing)).toArray(Tracer[]::new);
        for (int element = 0; element < population.size(); element++) {
            int start = strandPieces.size();
            for (Tracer tracer : tracers) {
                tracer.addStrand(element);
            }
            if (strandPieces.size() > start) {
                axonSources.add(population.first() + element);
                axonSets.add(closeSet(start));
            }
        }
    }

    MaskedSynapses build(int neurons) {
        IntLists ofSet = new IntLists(setStarts.toIntArray(), strandPieces.toIntArray());
        return new MaskedSynapses(
                neurons,
                axonSources.toIntArray(),
                axonSets.toIntArray(),
                new Strands(pieces.toLists(), ofSet, strandMasks.toIntArray(), masks.toArray(long[][]::new)));
    }

    /** The set of the strands from {@code start} on: a new one, unless the latest with the same first piece is equal. */
    private int closeSet(int start) {
        while (latestSets.size() < pieces.count()) {
            latestSets.add(0);
        }
        int firstPiece = strandPieces.getInt(start);
        int latest = latestSets.getInt(firstPiece) - 1;
        int count = strandPieces.size() - start;
        boolean same = latest >= 0 && setStarts.getInt(latest + 1) - setStarts.getInt(latest) == count;
        for (int i = 0; same && i < count; i++) {
            int other = setStarts.getInt(latest) + i;
            same = strandPieces.getInt(other) == strandPieces.getInt(start + i)
                    && strandMasks.getInt(other) == strandMasks.getInt(start + i);
        }
        if (same) {
            strandPieces.size(start);
            strandMasks.size(start);
            return latest;
        }
        latestSets.set(firstPiece, setStarts.size());
        setStarts.add(strandPieces.size());
        return setStarts.size() - 2;
    }

    private final class Tracer {
        private final Branch exact;
        private final boolean isWhole;
        private final int[] pieceOf;
        private final IntConsumer tracing;
        private final Long2IntOpenHashMap maskOfClass = new Long2IntOpenHashMap();

        Tracer(Branch exact, IntConsumer tracing) {
            this.exact = exact;
            this.tracing = tracing;
            Branch unpruned = exact.unpruned();
            isWhole = unpruned.equals(exact);
            pieceOf = unpruned.setsOf(element -> {
                tracing.accept(element);
                Reached targets = unpruned.targetsOf(element);
                return targets.isEmpty() ? NONE : pieces.intern(targets.elements(), targets.size());
            });
        }

        void addStrand(int element) {
            int piece = pieceOf[element];
            int mask = piece == NONE ? NONE : isWhole ? Strands.WHOLE : maskOf(element, piece);
            if (mask != NONE) {
                strandPieces.add(piece);
                strandMasks.add(mask);
            }
        }

        private int maskOf(int element, int piece) {
            long maskClass = exact.maskClassOf(element);
            int mask = maskOfClass.getOrDefault(maskClass, UNKNOWN);
            if (mask == UNKNOWN) {
                tracing.accept(element);
                Reached targets = exact.targetsOf(element);
                mask = number(new Mask(pieces.size(piece), pieces.placesOf(piece, targets.elements(), targets.size())));
                if (maskClass != Branch.NO_CLASS) {
                    maskOfClass.put(maskClass, mask);
                }
            }
            return mask;
        }

        private int number(Mask mask) {
            int kept = mask.kept().cardinality();
            if (kept == 0 || kept == mask.length()) {
                return kept == 0 ? NONE : Strands.WHOLE;
            }
            return maskNumbers.computeIfAbsent(mask, key -> {
                masks.add(Arrays.copyOf(key.kept().toLongArray(), (key.length() - 1) / Long.SIZE + 1));
                return masks.size() - 1;
            });
        }
    }
}

package io.github.snnmap.input.connectivity.matrix;

import it.unimi.dsi.fastutil.longs.Long2DoubleLinkedOpenHashMap;
import java.io.IOException;

/** A sparse matrix may list a place several times, and then has the sum there, which may be zero. */
final class Repeats {
    private long previousByRow = -1;
    private long previousByColumn = -1;
    private boolean ascendsByRow = true;
    private boolean ascendsByColumn = true;
    private boolean hasNegative;

    /** Takes one listed entry. */
    @FunctionalInterface
    interface EntryVisitor {
        void add(int row, int column, double value);
    }

    /** Goes through the listed entries, anew on each call. */
    @FunctionalInterface
    interface Listing {
        void forEach(EntryVisitor visitor) throws IOException;
    }

    private Repeats() {}

    /** Passes on the non-zero sums. It needs memory only where entries can cancel, for the negative ones' places. */
    static void sum(Listing listing, Entries entries) throws IOException {
        Repeats survey = new Repeats();
        listing.forEach(survey::note);
        if (!survey.hasNegative || survey.ascendsByRow || survey.ascendsByColumn) {
            listing.forEach(entries::add);
            return;
        }
        Long2DoubleLinkedOpenHashMap sums = new Long2DoubleLinkedOpenHashMap();
        listing.forEach((row, column, value) -> {
            if (value < 0) {
                sums.put(place(row, column), 0.0);
            }
        });
        listing.forEach((row, column, value) -> {
            if (sums.containsKey(place(row, column))) {
                sums.addTo(place(row, column), value);
            } else {
                entries.add(row, column, value);
            }
        });
        sums.long2DoubleEntrySet()
                .fastForEach(sum -> entries.add(
                        (int) (sum.getLongKey() >>> Integer.SIZE), (int) sum.getLongKey(), sum.getDoubleValue()));
    }

    private void note(int row, int column, double value) {
        hasNegative |= value < 0;
        ascendsByRow &= place(row, column) > previousByRow;
        ascendsByColumn &= place(column, row) > previousByColumn;
        previousByRow = place(row, column);
        previousByColumn = place(column, row);
    }

    private static long place(int major, int minor) {
        return (long) major << Integer.SIZE | minor;
    }
}

package io.github.snnmap.input.connectivity.edges;

import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.input.syntax.file.Spelling;
import io.github.snnmap.input.syntax.table.Table;
import io.github.snnmap.network.NetworkBuilder;
import io.github.snnmap.network.RateOrigin;
import io.github.snnmap.text.UserException;
import io.github.snnmap.text.Words;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The neurons of an edge list, in order of appearance. Only at its end is it known whether they are numbers or names. */
final class NeuronLabels {
    /** Numbers further apart than this, as a connectome's are, are labels and not positions. */
    private static final int MOST_UNUSED_NUMBERS = 1_000_000;

    private final List<String> names = new ArrayList<>();
    private final LongArrayList numbers = new LongArrayList();
    private final Long2IntOpenHashMap byNumber = new Long2IntOpenHashMap();
    private final Object2IntOpenHashMap<String> byName = new Object2IntOpenHashMap<>();
    private long highest = -1;
    private @Nullable UserException firstMalformedNumber;

    /** The order of appearance of the neuron in a cell. */
    int read(Table table, int column) {
        String cell = table.requiredCell(column);
        long number = Spelling.id(cell);
        int next = names.size();
        int known = number >= 0 ? byNumber.getOrDefault(number, next) : byName.getOrDefault(cell, next);
        if (known == next) {
            names.add(cell);
            numbers.add(number);
            highest = Math.max(highest, number);
            if (number >= 0) {
                byNumber.put(number, next);
            } else {
                remember(cell, table, column);
            }
        }
        return known;
    }

    int count() {
        return names.size();
    }

    String name(int appearance) {
        return names.get(appearance);
    }

    /** Adds the one population, and returns each neuron's id by its order of appearance. */
    IntUnaryOperator declare(
            NetworkBuilder builder, RateOrigin origin, boolean idsAreNames, Path file, ReadContext context) {
        if (firstMalformedNumber != null && byName.keySet().stream().allMatch(NeuronLabels::looksLikeNumber)) {
            throw firstMalformedNumber;
        }
        long unused = highest + 1 - count();
        if (!idsAreNames && byName.isEmpty() && unused <= MOST_UNUSED_NUMBERS) {
            builder.addPopulation(ConnectivityFiles.POPULATION, (int) highest + 1, origin);
            if (unused > 0) {
                context.warn(
                        file + ": ids start at 0, and " + Words.count(unused) + " of those up to " + highest
                                + " stand in no row. They are mapped as neurons without synapses; if the numbers are only labels, add 'ids: names' in a descriptor.");
            }
            return appearance -> (int) numbers.getLong(appearance);
        }
        if (!idsAreNames && !byName.isEmpty() && !byNumber.isEmpty()) {
            String example = byName.keySet().stream().sorted().findFirst().orElseThrow();
            context.warn(file + ": some neurons are numbers and some are names, such as " + Faults.quote(example)
                    + ". All were taken as names.");
        }
        builder.addPopulation(ConnectivityFiles.POPULATION, count(), origin);
        builder.nameNeurons(names);
        if (!byName.isEmpty()) {
            NeuronNames.warnOfLookAlikes(names, file, context);
        }
        return appearance -> appearance;
    }

    private void remember(String name, Table table, int column) {
        if (Spelling.isFailedFormula(name)) {
            throw table.fault(table.header().title(column) + " " + NeuronNames.failedFormula(name));
        }
        byName.put(name, count() - 1);
        if (firstMalformedNumber == null && looksLikeNumber(name)) {
            firstMalformedNumber = table.fault(
                    table.header().title(column) + " is " + Faults.quote(name)
                            + ". Expected a name, or a whole number from 0 with no separators; a spreadsheet may have reformatted it.");
        }
    }

    /** A very long run of digits is a label, whereas -1, 2.5, 1,024, 7.2E+17 and NaN are ids gone wrong. */
    private static boolean looksLikeNumber(String name) {
        return !name.matches("\\d+") && (!Double.isNaN(Spelling.number(name)) || Spelling.isMissing(name));
    }
}

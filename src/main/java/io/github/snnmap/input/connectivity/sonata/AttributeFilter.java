package io.github.snnmap.input.connectivity.sonata;

import io.github.snnmap.input.syntax.file.Spelling;
import io.github.snnmap.input.syntax.hdf5.Hdf5;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import java.util.stream.LongStream;

/**
 * Tests an attribute of each node or edge of a population. A row has it from its group, or else from its type.
 * {@code kind} is "node" or "edge".
 */
record AttributeFilter(Hdf5 hdf, Group population, String kind, long size) {

    /** Which values of an attribute are sought. */
    record Condition(DoublePredicate number, Predicate<String> text) {
        boolean test(String value) {
            return text.test(value) || number.test(Spelling.number(value));
        }
    }

    /** The rows that meet a condition; empty if no row has the attribute. {@code ofType} is its column in the types table. */
    Optional<BitSet> select(String attribute, Condition condition, Map<Long, String> ofType) {
        if (attribute.equals(kind + "_type_id")) {
            return Hdf5.findDataset(population, attribute).map(types -> select(types, condition));
        }
        Long2ObjectOpenHashMap<BitSet> ofGroup = new Long2ObjectOpenHashMap<>();
        Hdf5.groupsIn(population).forEach((name, group) -> {
            if (Spelling.id(name) >= 0) {
                Hdf5.findDataset(group, attribute)
                        .ifPresent(values ->
                                ofGroup.put(Spelling.id(name), selectInGroup(group, attribute, values, condition)));
            }
        });
        if (ofGroup.isEmpty() && ofType.isEmpty()) {
            return Optional.empty();
        }
        LongOpenHashSet types = new LongOpenHashSet();
        ofType.forEach((type, value) -> {
            if (condition.test(value)) {
                types.add(type.longValue());
            }
        });
        boolean none = types.isEmpty() && ofGroup.values().stream().allMatch(BitSet::isEmpty);
        return Optional.of(none ? new BitSet() : rowsOf(ofGroup, types));
    }

    private BitSet rowsOf(Long2ObjectOpenHashMap<BitSet> ofGroup, LongOpenHashSet types) {
        BitSet rows = new BitSet();
        int step = Hdf5.SLICE_ELEMENTS;
        for (long from = 0; from < size; from += step) {
            long first = from;
            int count = (int) Math.min(step, size - from);
            // Blue Brain files have one group, in the rows' order, and leave these columns out.
            long[] groups = slice("_group_id", from, count).orElseGet(() -> new long[count]);
            long[] places = slice("_group_index", from, count)
                    .orElseGet(() -> LongStream.range(first, first + count).toArray());
            long[] typeIds = slice("_type_id", from, count).orElseGet(() -> new long[count]);
            for (int i = 0; i < count; i++) {
                BitSet own = ofGroup.get(groups[i]);
                if (own == null ? types.contains(typeIds[i]) : own.get(Math.toIntExact(places[i]))) {
                    rows.set(Math.toIntExact(from + i));
                }
            }
        }
        return rows;
    }

    private Optional<long[]> slice(String column, long from, int count) {
        return Hdf5.findDataset(population, kind + column).map(dataset -> {
            if (hdf.length(dataset) != size) {
                throw hdf.fault(dataset, "it does not have a row for each " + kind + ". Write the file again.");
            }
            return hdf.ids(dataset, from, count);
        });
    }

    /** A group may store text once under {@code @library}, and for each row only its place there. */
    private BitSet selectInGroup(Group group, String attribute, Dataset values, Condition condition) {
        return Hdf5.findGroup(group, "@library")
                .flatMap(library -> Hdf5.findDataset(library, attribute))
                .map(library -> select(library, condition))
                .map(places ->
                        select(values, new Condition(place -> place >= 0 && places.get((int) place), text -> false)))
                .orElseGet(() -> select(values, condition));
    }

    private BitSet select(Dataset values, Condition condition) {
        BitSet chosen = new BitSet();
        long length = hdf.length(values);
        for (long from = 0, step = Hdf5.rowsPerSlice(values); from < length; from += step) {
            int count = (int) Math.min(step, length - from);
            List<String> texts = Hdf5.isText(values) ? hdf.texts(values, from, count) : List.of();
            double[] numbers = Hdf5.isText(values) ? new double[0] : hdf.numbers(values, from, count);
            for (int i = 0; i < count; i++) {
                if (texts.isEmpty() ? condition.number().test(numbers[i]) : condition.test(texts.get(i))) {
                    chosen.set(Math.toIntExact(from + i));
                }
            }
        }
        return chosen;
    }
}

package io.github.snnmap.input.syntax.table;

import io.github.snnmap.collect.SetTable;
import io.github.snnmap.input.syntax.array.NpyArray;
import io.github.snnmap.input.syntax.array.NpzArchive;
import io.github.snnmap.input.syntax.file.Archives;
import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.file.InputFiles;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.input.syntax.file.Spelling;
import io.github.snnmap.input.syntax.file.TextFiles;
import io.github.snnmap.layers.geometry.Shapes;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Turns NumPy arrays into CSV, so that they are read as any other table: one array's rows, or an archive's named columns. */
final class ArrayTables {
    private static final int MAX_COLUMNS = 16;
    private static final int MOST_NUMBERS_OF_A_SPIKE = 4;

    private ArrayTables() {}

    static boolean isOne(Path file) {
        return InputFiles.plainName(file).matches("(?s).*\\.np[yz]");
    }

    /** {@code chosen} names an array of rows in an archive. An array of {@code spikes} may also have a column for each. */
    static TextFiles.Text asText(Path file, Optional<String> chosen, boolean spikes, ReadContext context)
            throws IOException {
        if (InputFiles.plainName(file).endsWith(".npy")) {
            InputFiles.refuseImpostorOrHdf5(file, "a NumPy .npy array", context);
            try (InputStream in = InputFiles.open(file)) {
                return ofRows(file, NpyArray.orRecords(file, in, InputFiles.mostBytes(file)), spikes);
            }
        }
        return Archives.read(file, "an .npz file", context, zip -> {
            NpzArchive archive = new NpzArchive(file, zip);
            Optional<String> rows = chosen.isPresent() ? chosen : arrayOfRows(archive);
            return rows.isPresent() ? ofRows(file, archive.openRows(rows.get()), spikes) : ofColumns(file, archive);
        });
    }

    /** The only array, or the only structured one, as events are beside their label. */
    private static Optional<String> arrayOfRows(NpzArchive archive) throws IOException {
        List<String> names = archive.names();
        List<String> tables = new ArrayList<>();
        for (String name : names) {
            if (names.size() == 1 || archive.hasRecords(name)) {
                tables.add(name);
            }
        }
        // Lists of one length are a table too, and come first.
        return tables.size() == 1
                        && commonestLists(archive).stream()
                                        .filter(name -> !tables.contains(name))
                                        .count()
                                < 2
                ? Optional.of(tables.get(0))
                : Optional.empty();
    }

    private static TextFiles.Text ofRows(Path file, NpyArray array, boolean spikes) throws IOException {
        List<Integer> shape = array.shape();
        List<String> names = array.fieldNames();
        boolean turned = spikes
                && names.isEmpty()
                && shape.size() == 2
                && shape.get(0) >= 2
                && shape.get(0) <= MOST_NUMBERS_OF_A_SPIKE
                && shape.get(1) > MOST_NUMBERS_OF_A_SPIKE;
        int columns = shape.size() == 2 ? shape.get(turned ? 0 : 1) : 0;
        if (columns < 2 || columns > MAX_COLUMNS || array.size() > SetTable.MAX_ITEMS) {
            throw Faults.in(
                    file,
                    "its array has the shape " + Shapes.text(shape) + ". Expected a row for each "
                            + (spikes
                                    ? "spike, such as its neuron and time. If it is the activity in each step, name it as an"
                                            + " .npy file without 'duration'."
                                    : "synapse or spike, of 2 to " + MAX_COLUMNS
                                            + " numbers; if they are in columns, save the transposed array."));
        }
        int rows = shape.get(turned ? 1 : 0);
        boolean byColumn = (array.axesFastestFirst()[0] == 0) != turned;
        DoubleArrayList held = new DoubleArrayList();
        if (byColumn) {
            array.forEach(held::add);
        }
        return PackedText.of(text -> {
            text.write(names.isEmpty() ? "" : headerOf(names));
            for (int row = 0; row < rows; row++) {
                for (int column = 0; column < columns; column++) {
                    write(byColumn ? held.getDouble(column * rows + row) : array.next(), column == columns - 1, text);
                }
            }
            array.requireEnd();
        });
    }

    /** The columns are the lists of the commonest length, since a monitor also saves counts and single numbers. */
    private static TextFiles.Text ofColumns(Path file, NpzArchive archive) throws IOException {
        List<String> names = commonestLists(archive);
        if (names.size() < 2 || names.size() > MAX_COLUMNS) {
            throw Faults.in(
                    file,
                    "of its arrays " + Faults.quote(String.join(", ", archive.names())) + ", from 2 to " + MAX_COLUMNS
                            + " must be lists of one length. Save a table's columns, as in numpy.savez(path, i=monitor.i, t=monitor.t).");
        }
        NpyArray[] columns = new NpyArray[names.size()];
        for (int column = 0; column < columns.length; column++) {
            columns[column] = archive.open(names.get(column));
        }
        return PackedText.of(text -> {
            text.write(headerOf(names));
            for (long left = columns[0].size(); left > 0; left--) {
                for (int column = 0; column < columns.length; column++) {
                    write(columns[column].next(), column == columns.length - 1, text);
                }
            }
            for (NpyArray column : columns) {
                column.requireEnd();
            }
        });
    }

    private static List<String> commonestLists(NpzArchive archive) throws IOException {
        Map<Long, List<String>> byLength = new TreeMap<>();
        for (String name : archive.names().stream().sorted().toList()) {
            archive.lengthOfList(name)
                    .ifPresent(length -> byLength.computeIfAbsent(length, key -> new ArrayList<>())
                            .add(name));
        }
        return byLength.values().stream().reduce(List.of(), (most, next) -> next.size() >= most.size() ? next : most);
    }

    private static String headerOf(List<String> names) {
        return names.stream().map(Cells::quoted).collect(Collectors.joining(",", "", "\n"));
    }

    /** A float32 gets its shortest digits, which keep a time on its step. An exponent keeps 1.024 from passing for 1,024. */
    private static void write(double value, boolean last, Writer text) throws IOException {
        if (value == Math.rint(value) && Math.abs(value) < 0x1p53) {
            text.write(Long.toString((long) value));
        } else {
            String digits = value == (float) value ? Float.toString((float) value) : Double.toString(value);
            text.write(digits);
            text.write(Spelling.mayBeThousands(digits) ? "e0" : "");
        }
        text.write(last ? '\n' : ',');
    }
}

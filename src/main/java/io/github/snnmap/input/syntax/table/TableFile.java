package io.github.snnmap.input.syntax.table;

import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.file.InputFiles;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.input.syntax.file.Spelling;
import io.github.snnmap.input.syntax.file.TextFiles;
import io.github.snnmap.text.Words;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A CSV or TSV file as people save it, or a sheet of a workbook, before it is known what its columns are. */
public final class TableFile {
    private static final char[] SEPARATORS = {',', ';', '\t', '|', ' '};
    private static final Pattern ANY_SEPARATOR = Pattern.compile("[,;\t|]");
    private static final int PREVIEW_ROWS = 50;
    private static final int MOST_PREVIEW_LINES = 1000;
    private static final int MOST_PREVIEW_CHARACTERS = 1 << 23;

    private final Path file;
    private final TextFiles.Text text;
    private final ReadContext context;
    private final List<String> lines = new ArrayList<>();
    private boolean warnedOfTitles;

    private TableFile(Path file, TextFiles.Text text, ReadContext context) throws IOException {
        this.file = file;
        this.text = text;
        this.context = context;
        try (BufferedReader start = text.open()) {
            for (int rows = 0, characters = 0;
                    rows < PREVIEW_ROWS
                            && lines.size() < MOST_PREVIEW_LINES
                            && characters < MOST_PREVIEW_CHARACTERS; ) {
                String line = readLine(start, lines.size() + 1);
                if (line == null) {
                    break;
                }
                lines.add(line);
                rows += Cells.isComment(line) || Cells.isBlank(line) ? 0 : 1;
                characters += line.length();
            }
        }
    }

    /** Reads the first lines. {@code sheet} chooses among those of a workbook. */
    public static TableFile of(Path file, Optional<String> sheet, ReadContext context) {
        return of(file, sheet, Optional.empty(), context);
    }

    /** {@code array} chooses among those of an .npz file. */
    public static TableFile of(Path file, Optional<String> sheet, Optional<String> array, ReadContext context) {
        return of(file, sheet, array, false, context);
    }

    private static TableFile of(
            Path file, Optional<String> sheet, Optional<String> array, boolean spikes, ReadContext context) {
        if (!ArrayTables.isOne(file)) {
            OtherTables.refuse(file);
        }
        boolean workbook = InputFiles.plainName(file).endsWith(".xlsx");
        if (sheet.isPresent() && !workbook) {
            throw Faults.in(file, "it is no .xlsx workbook, so it has no sheets. Remove the key 'sheet'.");
        }
        try {
            return new TableFile(
                    file,
                    workbook
                            ? Workbooks.asText(file, sheet, context)
                            : ArrayTables.isOne(file)
                                    ? ArrayTables.asText(file, array, spikes, context)
                                    : TextFiles.examine(file, "a CSV or TSV table", context),
                    context);
        } catch (IOException e) {
            throw Faults.unreadable(file, e);
        }
    }

    /** A table of spikes or rates. An array of a few long rows is read by its columns. */
    public static TableFile ofRecording(Path file, Optional<String> sheet, ReadContext context) {
        return of(file, sheet, Optional.empty(), true, context);
    }

    /** Whether the table is made from NumPy arrays, to which no line can be added. */
    public boolean isArray() {
        return ArrayTables.isOne(file);
    }

    public Path path() {
        return file;
    }

    /** The comment lines near the start, with their marks. */
    public List<String> comments() {
        return lines.stream().filter(Cells::isComment).toList();
    }

    public Preview preview() {
        return new Preview(file, lines, hasOwnCells());
    }

    /** A sheet of several columns has its cells already, whatever marks they hold. */
    private boolean hasOwnCells() {
        return InputFiles.plainName(file).endsWith(".xlsx")
                && lines.stream().anyMatch(line -> Cells.filled(Cells.ofLine(line, ',')) > 1);
    }

    /** The first line that has, for each list in {@code required}, a column with one of its names. */
    public Optional<Header> findHeader(List<List<String>> required) {
        return findHeader(required, false);
    }

    /** {@code listsInCells} says that commas below the header do not speak against spaces as its separator. */
    public Optional<Header> findHeader(List<List<String>> required, boolean listsInCells) {
        for (int at = 0; at < lines.size(); at++) {
            // NumPy's savetxt writes the header as a comment.
            String line = lines.get(at).replaceFirst("^# *", "");
            String letters = Spelling.key(Spelling.name(line));
            if (!required.stream()
                    .allMatch(names -> names.stream().map(Header::keyOf).anyMatch(letters::contains))) {
                continue;
            }
            for (char separator : hasOwnCells() ? new char[] {','} : SEPARATORS) {
                Header header = new Header(file, at + 1, separator, Cells.ofLine(line, separator));
                // Words of a title can be column names too, so spaces separate only where no other mark could.
                boolean prose =
                        separator == ' ' && (hasSeparator(at) || (!listsInCells && hasSeparator(nextFilled(at))));
                if (!prose && required.stream().allMatch(header::hasAny)) {
                    return Optional.of(header);
                }
            }
        }
        return Optional.empty();
    }

    /** For a file of blocks, known by the keys that start two lines in a row. Its rows, from the first of them, have any width. */
    public Optional<Header> findBlocks(String firstKey, String secondKey, List<String> titles) {
        for (int at = 0; nextFilled(at) < lines.size(); at++) {
            for (char separator : SEPARATORS) {
                if (startsWith(at, firstKey, separator) && startsWith(nextFilled(at), secondKey, separator)) {
                    return Optional.of(Header.implied(file, at + 1, at, separator, titles, true));
                }
            }
        }
        return Optional.empty();
    }

    /** The rest of the line may open a quote that a later line closes. */
    private boolean startsWith(int at, String key, char separator) {
        String line = lines.get(at);
        int end = line.indexOf(separator);
        return end > 0
                && Spelling.name(line.substring(0, end).replace("\"", "")).equalsIgnoreCase(key);
    }

    /** The first line as a header, for a format that prescribes its separator. */
    public Header firstLine(char separator) {
        return new Header(file, 1, separator, Cells.ofLine(lines.isEmpty() ? "" : lines.get(0), separator));
    }

    /** Reads the rows below a header of this file. Lines above it that are not comments get a warning. */
    public <T> T read(Header header, Function<Table, T> reading) {
        List<String> above = lines.subList(0, header.line());
        for (int at = 0; at < header.firstLine() - 1 && !warnedOfTitles; at++) {
            // Without a space after its mark, a line could also be a row whose first name starts so.
            if (!Cells.isBlank(above.get(at)) && !above.get(at).matches("[#%]+(\\s.*)?")) {
                context.warn(file + ": line " + (at + 1) + " (" + Faults.quote(above.get(at)) + ") stands above the "
                        + (header.isImplied() ? "rows" : "header") + ", and was skipped.");
            }
        }
        warnedOfTitles = true;
        try (BufferedReader rows = past(header.line())) {
            boolean commented = header.isImplied() || above.stream().anyMatch(Cells::isComment);
            return reading.apply(new Table(file, rows, header, commented, context));
        } catch (IOException e) {
            throw Faults.unreadable(file, e);
        } catch (UncheckedIOException e) {
            throw Faults.unreadable(file, Objects.requireNonNull(e.getCause()));
        }
    }

    /** The lines below this one that are neither empty nor comments. */
    public long countRowsBelow(int line) {
        try (BufferedReader rows = past(line)) {
            long count = 0;
            long number = line + 1L;
            for (String row = readLine(rows, number); row != null; row = readLine(rows, ++number)) {
                count += Cells.isBlank(row) || Cells.isComment(row) ? 0 : 1;
            }
            return count;
        } catch (IOException e) {
            throw Faults.unreadable(file, e);
        }
    }

    /** The table's first line, if it is exactly this many consecutive lines. Lines of only separators count. */
    public OptionalInt startOfRun(int rowCount) {
        try (BufferedReader rows = past(0)) {
            int first = 0;
            int count = 0;
            int number = 1;
            for (String row = readLine(rows, number); row != null; row = readLine(rows, ++number)) {
                if (!Cells.isComment(row)
                        && (!Cells.isBlank(row) || ANY_SEPARATOR.matcher(row).lookingAt())) {
                    first = count == 0 ? number : first;
                    if (number != first + count++ || count > rowCount) {
                        return OptionalInt.empty();
                    }
                }
            }
            return count == rowCount ? OptionalInt.of(first) : OptionalInt.empty();
        } catch (IOException e) {
            throw Faults.unreadable(file, e);
        }
    }

    private BufferedReader past(int line) throws IOException {
        BufferedReader rows = text.open();
        try {
            for (int number = 1; number <= line; number++) {
                readLine(rows, number);
            }
            return rows;
        } catch (IOException e) {
            rows.close();
            throw e;
        }
    }

    private int nextFilled(int at) {
        int next = at + 1;
        while (next < lines.size() && lines.get(next).isBlank()) {
            next++;
        }
        return next;
    }

    private boolean hasSeparator(int at) {
        return at < lines.size()
                && ANY_SEPARATOR.matcher(lines.get(at).stripLeading()).find();
    }

    /** Unlike {@link BufferedReader#readLine}, it stops at a length that no row has. */
    private @Nullable String readLine(BufferedReader from, long number) throws IOException {
        StringBuilder line = new StringBuilder();
        char[] piece = new char[128];
        while (true) {
            from.mark(piece.length + 1);
            int count = from.read(piece);
            if (count < 0) {
                return line.isEmpty() ? null : line.toString();
            }
            for (int at = 0; at < count; at++) {
                if (piece[at] == '\n' || piece[at] == '\r') {
                    from.reset();
                    return line.append(from.readLine()).toString();
                }
            }
            if (line.append(piece, 0, count).length() > Cells.MAX_ROW_CHARACTERS) {
                throw Faults.atLine(
                        file,
                        number,
                        "the line has over " + Words.count(Cells.MAX_ROW_CHARACTERS)
                                + " characters, which is the limit. Is this a table?");
            }
        }
    }
}

package io.github.snnmap.input.table;

import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import io.github.snnmap.input.file.Faults;
import io.github.snnmap.input.file.ReadContext;
import io.github.snnmap.input.file.Spelling;
import io.github.snnmap.input.file.TextFiles;
import io.github.snnmap.text.UserException;
import io.github.snnmap.text.Words;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A CSV or TSV file as people save it, read row by row. The header is the first line with the columns that we need. */
public final class Table {
    private static final char[] SEPARATORS = {',', ';', '\t', '|', ' '};
    private static final int HEADER_WITHIN_LINES = 50;
    private static final int MAX_ROW_CHARACTERS = 1 << 20;

    private final Path file;
    private final BufferedReader text;
    private final Header header;
    private final ReadContext context;
    private final List<NumberColumn> numberColumns = new ArrayList<>();
    private List<String> cells = List.of();
    private long line;

    private Table(Path file, BufferedReader text, Header header, ReadContext context) {
        this.file = file;
        this.text = text;
        this.header = header;
        this.context = context;
    }

    /** Opens a table whose header has, for each list in {@code required}, a column with one of its names. */
    public static <T> T read(Path file, List<List<String>> required, ReadContext context, Function<Table, T> reading) {
        try (BufferedReader text = TextFiles.open(file, "a CSV or TSV table", context)) {
            return reading.apply(new Table(file, text, findHeader(file, text, required, context), context));
        } catch (IOException e) {
            throw Faults.unreadable(file, e);
        } catch (UncheckedIOException e) {
            throw Faults.unreadable(file, Objects.requireNonNull(e.getCause()));
        }
    }

    public Header header() {
        return header;
    }

    /** A reader for a column of numbers that are 0 or more. */
    public NumberColumn numbers(int column) {
        NumberColumn numbers = new NumberColumn(this, column);
        numberColumns.add(numbers);
        return numbers;
    }

    /** Makes each row that is not empty the current one in turn. */
    public void forEachRow(Runnable visitor) {
        try {
            for (CsvRecord record : builder(header.separator()).ofCsvRecord(text)) {
                line = header.line() + record.getStartingLineNumber();
                cells = cellsOf(record, header.separator());
                if (isData()) {
                    visitor.run();
                }
            }
        } catch (CsvParseException e) {
            throw Faults.atLine(
                    file,
                    Math.max(line, header.line()) + 1,
                    "a quote is not closed or is followed by more text, or the row has over "
                            + Words.count(MAX_ROW_CHARACTERS) + " characters. Correct the quoting.");
        }
        numberColumns.forEach(NumberColumn::finish);
    }

    public long line() {
        return line;
    }

    /** A cell of the current row, trimmed; empty if the row stops short of it. */
    public String cell(int column) {
        return column < cells.size() ? Spelling.name(cells.get(column)) : "";
    }

    public String requiredCell(int column) {
        String cell = cell(column);
        if (cell.isEmpty()) {
            throw fault("the column " + header.title(column)
                    + " is empty. Fill it in, or delete the row if it is a note or a total.");
        }
        return cell;
    }

    /** A cell that holds a whole number from 0 to {@code most}. */
    public int whole(int column, int most) {
        long value = Spelling.id(requiredCell(column));
        if (value < 0 || value > most) {
            throw fault(header.title(column) + " is " + Faults.quote(cell(column))
                    + ". Expected a whole number from 0 to " + most + ".");
        }
        return (int) value;
    }

    public UserException fault(String message) {
        return faultAt(line, message);
    }

    UserException faultAt(long faultyLine, String message) {
        return Faults.atLine(file, faultyLine, message);
    }

    private boolean isData() {
        int filled = cells.size();
        while (filled > 0 && cell(filled - 1).isEmpty()) {
            filled--;
        }
        if (filled > header.width()) {
            throw fault("the row has " + filled + " cells, and the header " + header.width()
                    + ". Put quotes around cells that hold the separator, such as numbers with a decimal comma.");
        }
        if (filled > 0 && header.isRepeatedBy(this::cell)) {
            context.warn(file + ": line " + line + " repeats the header, and was skipped.");
            return false;
        }
        return filled > 0;
    }

    private static Header findHeader(Path file, BufferedReader text, List<List<String>> required, ReadContext context)
            throws IOException {
        List<String> above = new ArrayList<>();
        for (int number = 1; number <= HEADER_WITHIN_LINES; number++) {
            String candidate = readLine(file, text, number);
            if (candidate == null) {
                break;
            }
            for (char separator : SEPARATORS) {
                Header header = new Header(file, number, separator, split(candidate, separator));
                // Words of a title can be column names too, so spaces separate only where no other mark could.
                boolean prose = separator == ' ' && (candidate.matches(".*[,;\t|].*") || nextLineHasSeparator(text));
                if (!prose && required.stream().allMatch(header::hasAny)) {
                    above.forEach(
                            title -> context.warn(file + ": " + title + " stands above the header, and was skipped."));
                    return header;
                }
            }
            if (!candidate.matches("(?i)[\\h,;\"]*|sep=.")) {
                above.add("line " + number + " (" + Faults.quote(candidate) + ")");
            }
        }
        String wanted = required.stream().map(names -> "one of " + names).collect(Collectors.joining(", and "));
        throw Faults.in(
                file,
                "no header was found" + (above.isEmpty() ? "" : "; it starts with " + above.get(0))
                        + ". Add a first line that names the columns, with " + wanted + ".");
    }

    private static boolean nextLineHasSeparator(BufferedReader text) throws IOException {
        char[] ahead = new char[256];
        text.mark(ahead.length + 1);
        int count = Math.max(0, text.read(ahead));
        text.reset();
        return new String(ahead, 0, count)
                .strip()
                .lines()
                .findFirst()
                .orElse("")
                .matches(".*[,;\t|].*");
    }

    private static @Nullable String readLine(Path file, BufferedReader text, int number) throws IOException {
        StringBuilder line = new StringBuilder();
        int c = text.read();
        for (; c >= 0 && c != '\n' && c != '\r'; c = text.read()) {
            if (line.append((char) c).length() > MAX_ROW_CHARACTERS) {
                throw Faults.atLine(
                        file,
                        number,
                        "the line has over " + Words.count(MAX_ROW_CHARACTERS)
                                + " characters, which is the limit. Is this a table?");
            }
        }
        text.mark(1);
        if (c == '\r' && text.read() != '\n') {
            text.reset();
        }
        return c < 0 && line.isEmpty() ? null : line.toString();
    }

    private static List<String> split(String line, char separator) {
        try {
            // NumPy's savetxt writes the header as a comment.
            return builder(separator).ofCsvRecord(line.replaceFirst("^# *", "")).stream()
                    .findFirst()
                    .map(record -> cellsOf(record, separator))
                    .orElse(List.of());
        } catch (CsvParseException notWithThisSeparator) {
            return List.of();
        }
    }

    private static List<String> cellsOf(CsvRecord record, char separator) {
        return separator == ' '
                ? record.getFields().stream().filter(cell -> !cell.isEmpty()).toList()
                : record.getFields();
    }

    private static CsvReader.CsvReaderBuilder builder(char separator) {
        return CsvReader.builder()
                .fieldSeparator(separator)
                .commentStrategy(CommentStrategy.NONE)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .allowUnclosedQuote(false)
                .trimWhitespacesAroundQuotes(separator != ' ' && separator != '\t')
                .maxBufferSize(MAX_ROW_CHARACTERS);
    }
}

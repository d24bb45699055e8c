package io.github.snnmap.input.syntax.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.input.syntax.file.Spelling;
import io.github.snnmap.text.UserException;
import io.github.snnmap.text.Words;
import java.io.BufferedReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The rows of a table below its header, one at a time. */
public final class Table {
    private final Path file;
    private final BufferedReader text;
    private final Header header;
    private final boolean commented;
    private final ReadContext context;
    private final List<NumberColumn> numberColumns = new ArrayList<>();
    private List<String> cells = List.of();
    private long line;

    /** {@code commented} says that the file has comment lines, which may then also stand between its rows. */
    Table(Path file, BufferedReader text, Header header, boolean commented, ReadContext context) {
        this.commented = commented;
        this.file = file;
        this.text = text;
        this.header = header;
        this.context = context;
    }

    /** Opens a table whose header has, for each list in {@code required}, a column with one of its names. */
    public static <T> T read(Path file, List<List<String>> required, ReadContext context, Function<Table, T> reading) {
        TableFile table = TableFile.of(file, Optional.empty(), context);
        String wanted = required.stream().map(names -> "one of " + names).collect(Collectors.joining(", and "));
        Header header = table.findHeader(required)
                .orElseThrow(() -> Faults.in(
                        file, "no header was found. Add a first line that names the columns, with " + wanted + "."));
        return table.read(header, reading);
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
            for (CsvRecord record : Cells.records(text, header.separator())) {
                line = header.line() + record.getStartingLineNumber();
                cells = Cells.of(record, header.separator());
                if (isData()) {
                    visitor.run();
                }
            }
        } catch (CsvParseException e) {
            throw Faults.atLine(
                    file,
                    Math.max(line, header.line()) + 1,
                    "a quote is not closed or is followed by more text, or the row has over "
                            + Words.count(Cells.MAX_ROW_CHARACTERS) + " characters. Correct the quoting.");
        }
        numberColumns.forEach(NumberColumn::finish);
    }

    public long line() {
        return line;
    }

    public int cellCount() {
        return cells.size();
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

    /** A name may start with the comment mark too, so a comment needs a space after it or no further cells. */
    private boolean isComment() {
        String first = cells.get(0);
        return Cells.isComment(first) && (first.length() == 1 || first.charAt(1) == ' ' || Cells.filled(cells) == 1);
    }

    private boolean isData() {
        int filled = Cells.filled(cells);
        if (commented && filled > 0 && isComment()) {
            return false;
        }
        if (filled > header.width() && !header.allowsMoreCells()) {
            throw fault("the row has " + filled + " cells, and "
                    + (header.isImplied() ? "the first rows " : "the header ") + header.width()
                    + ". Put quotes around cells that hold the separator, such as numbers with a decimal comma.");
        }
        if (filled > 0 && header.isRepeatedBy(this::cell)) {
            context.warn(file + ": line " + line + " repeats the header, and was skipped.");
            return false;
        }
        return filled > 0;
    }
}

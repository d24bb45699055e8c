package io.github.snnmap.input.connectivity.matrix;

import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.file.Spelling;
import io.github.snnmap.input.syntax.table.Preview;
import io.github.snnmap.input.syntax.table.Table;
import io.github.snnmap.input.syntax.table.TableFile;
import io.github.snnmap.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** A table taken as a matrix: where its labels are, and its entries. An empty cell is no synapse. */
public final class TextMatrix {
    private final TableFile table;
    private final Preview preview;
    private final int labelRows;
    private final int labelColumns;
    private final List<String> columnLabels;
    private final int columns;
    private final long rows;
    private final boolean countsColumns;
    /** The column at which the rows' labels are repeated, if they are. */
    private final int end;
    /** The line on which the matrix starts, if rows of only empty cells are taken as rows of it. */
    private final OptionalInt firstLine;

    /**
     * Finds the labels. Where several rows or columns hold some, as in a sheet that groups its neurons, the innermost count.
     *
     * @param rowsFor the rows that a matrix with this many columns should have
     */
    public TextMatrix(TableFile table, Preview preview, IntUnaryOperator rowsFor) {
        this.table = table;
        this.preview = preview;
        int count = preview.rows().size();
        if (count == 0) {
            throw Faults.in(table.path(), "it has no rows. Add a row for each synapse.");
        }
        end = MatrixLabels.repeatedFrom(preview).orElse(Integer.MAX_VALUE);
        // Take the median, and end the label rows at a number, so that a stray word is not taken for a label.
        int wordColumns = IntStream.range(count / 2, count)
                .map(this::pastLastWord)
                .sorted()
                .toArray()[(count - count / 2 - 1) / 2];
        int wordRows = (int) IntStream.range(0, count)
                .takeWhile(row -> pastLastWord(row) > wordColumns && (row == 0 || !preview.hasNumber(row)))
                .count();
        int header = Math.max(0, wordRows - 1);
        long allRows = table.countRowsBelow(preview.line(0) - 1);
        // Numeric labels show only by the corner cell, or by a surplus first row that reads 0, 1, 2 and so on.
        boolean shifted = lacksCorner(header, wordColumns);
        boolean cornered = shifted || hasCorner(header, wordColumns);
        countsColumns = wordColumns == 0
                && isCount(preview.rows().get(0).subList(0, preview.width(0)))
                && allRows == rowsFor.applyAsInt(preview.width(0)) + 1L;
        labelRows = Math.max(wordRows, cornered || countsColumns ? 1 : 0);
        labelColumns = Math.max(wordColumns, cornered ? 1 : 0);
        int past = Math.min(end, preview.width(header));
        int first = Math.min(shifted ? labelColumns - 1 : labelColumns, past);
        columnLabels = labelRows == 0 ? List.of() : preview.rows().get(header).subList(first, past);
        // Without labels, a neuron that has no synapses is only a row or a column of empty cells.
        int cells = preview.rows().get(0).size();
        boolean lacksCells =
                labelRows + labelColumns == 0 && cells > 1 && allRows != rowsFor.applyAsInt(preview.width());
        firstLine = lacksCells
                        && preview.rows().stream().allMatch(row -> row.size() == cells)
                        && preview.rows().stream()
                                .anyMatch(row -> row.subList(0, Math.min(row.size(), preview.width()))
                                        .contains(""))
                ? table.startOfRun(rowsFor.applyAsInt(cells))
                : OptionalInt.empty();
        columns = firstLine.isPresent()
                ? cells
                : labelRows == 0 ? Math.min(end, preview.width()) - labelColumns : columnLabels.size();
        rows = firstLine.isPresent() ? rowsFor.applyAsInt(cells) : allRows - labelRows;
    }

    /** R, and pandas with spaces, leave out the corner, so that the labels' row is one cell short. */
    private boolean lacksCorner(int header, int wordColumns) {
        List<List<String>> all = preview.rows();
        return all.size() > header + 1
                && !preview.cell(header, 0).isEmpty()
                && all.stream()
                        .skip(header + 1L)
                        .allMatch(row -> row.size() == all.get(header).size() + 1)
                && (wordColumns > 0 || preview.width() == preview.width(header) + 1);
    }

    /** Whether the first cell is empty, or a title beside numbers, and labels stand below it. */
    private boolean hasCorner(int header, int wordColumns) {
        boolean titled = wordColumns == 0 && pastLastWord(header) == 1 && preview.width(header) > 1;
        return preview.rows().size() > header + 1
                && (titled || preview.cell(header, 0).isEmpty())
                && (wordColumns > 0 || (preview.all(0, header + 1, cell -> !cell.isEmpty()) && couldLabel(header)));
    }

    /** Whether the cells after the corner are names or ids, and all differ. */
    private boolean couldLabel(int header) {
        List<String> labels = preview.rows().get(header).stream()
                .limit(preview.width(header))
                .skip(1)
                .toList();
        return Set.copyOf(labels).size() == labels.size()
                && labels.stream().allMatch(label -> Spelling.id(label) >= 0 || !Preview.isValue(label));
    }

    /** Whether the only label is a first row of 0, 1, 2 and so on, which in a narrow table could as well be data. */
    public boolean countsColumns() {
        return countsColumns;
    }

    public int labelRows() {
        return labelRows;
    }

    public int labelColumns() {
        return labelColumns;
    }

    public List<String> columnLabels() {
        return columnLabels;
    }

    public long rows() {
        return rows;
    }

    public int columns() {
        return columns;
    }

    /** Whether a name labels both a row and a column. */
    public boolean sharesLabels() {
        Set<String> names = Set.copyOf(columnLabels);
        return labelColumns > 0
                && IntStream.range(labelRows, preview.rows().size())
                        .mapToObj(row -> preview.cell(row, labelColumns - 1))
                        .anyMatch(label -> !Preview.isValue(label) && names.contains(label));
    }

    /** Whether it has an empty corner and the columns V1, V2 and so on, as R writes a matrix. */
    public boolean hasColumnsOfR() {
        return labelColumns == 1
                && (preview.cell(0, 0).isEmpty() || preview.width(0) == columns)
                && MatrixLabels.countFromOne(columnLabels, "V");
    }

    public Matrix read(Entries entries) {
        if (columns == 0 || rows == 0) {
            throw Faults.atLine(
                    table.path(),
                    preview.line(preview.rows().size() - 1),
                    "no numbers were found beside the labels. A matrix has a number or nothing in every other cell.");
        }
        List<String> rowLabels = new ArrayList<>();
        int[] row = {0};
        boolean[] belowLabels = {false};
        int width = end == Integer.MAX_VALUE ? labelColumns + columns : preview.width();
        table.read(preview.implyHeader(labelRows, width, List.of()), cells -> {
            cells.forEachRow(() -> {
                belowLabels[0] |= repeatsLabels(cells);
                if (belowLabels[0]) {
                    requireNoEntries(cells);
                    return;
                }
                if (labelColumns > 0) {
                    rowLabels.add(cells.requiredCell(labelColumns - 1));
                }
                readRow(cells, firstLine.isPresent() ? (int) cells.line() - firstLine.getAsInt() : row[0]++, entries);
            });
            return true;
        });
        return MatrixLabels.withoutThoseOfR(
                new Matrix(firstLine.isPresent() ? (int) rows : row[0], columns, rowLabels, columnLabels, false));
    }

    /** A word outside the labels that says that the sources are in the columns. */
    public Optional<String> signOfSourcesInColumns() {
        return MatrixLabels.signOfSourcesInColumns(preview, labelRows, labelColumns);
    }

    private boolean repeatsLabels(Table cells) {
        for (int column = 0; column < columnLabels.size(); column++) {
            if (!columnLabels.get(column).equals(cells.cell(labelColumns + column))) {
                return false;
            }
        }
        return !columnLabels.stream().allMatch(Preview::isValue);
    }

    private void requireNoEntries(Table cells) {
        if (!repeatsLabels(cells)
                && IntStream.range(labelColumns, labelColumns + columns)
                        .anyMatch(column -> !Double.isNaN(Spelling.entry(cells.cell(column))))) {
            throw cells.fault(
                    "numbers follow below a second row of the columns' labels. Keep one matrix in the table.");
        }
    }

    private void readRow(Table cells, int row, Entries entries) {
        if (cells.cellCount() < labelColumns + columns) {
            throw cells.fault("the row has " + Words.count(cells.cellCount(), "cell") + ", and others "
                    + Words.count((long) labelColumns + columns)
                    + ". A matrix has as many in each row: fill it up with 0.");
        }
        for (int column = 0; column < columns; column++) {
            String cell = cells.cell(labelColumns + column);
            double value = cell.isEmpty() ? 0 : Spelling.entry(cell);
            if (Double.isNaN(value) && !Spelling.isMissing(cell)) {
                throw cells.fault("column " + (labelColumns + column + 1) + " is " + Faults.quote(cell)
                        + ". Expected a number, or nothing; delete notes and totals.");
            }
            entries.add(row, column, value);
        }
    }

    /** The cells of a row up to the last one that is no number. */
    private int pastLastWord(int row) {
        int past = Math.min(end, preview.width(row));
        while (past > 0 && Preview.isValue(preview.cell(row, past - 1))) {
            past--;
        }
        return past;
    }

    /** Whether labels only count from 0, as pandas' do by default. */
    public static boolean isCount(List<String> labels) {
        return IntStream.range(0, labels.size()).allMatch(place -> Spelling.id(labels.get(place)) == place);
    }
}

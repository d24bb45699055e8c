package io.github.snnmap.input.connectivity.matrix;

import io.github.snnmap.input.syntax.file.Spelling;
import io.github.snnmap.input.syntax.table.Preview;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Interprets the row and column labels of a matrix. */
final class MatrixLabels {
    private static final String SOURCES = "(pre(synaptic)?|sources?|from|senders?)(neurons?|cells?)?";
    private static final String TARGETS = "(post(synaptic)?|targets?|to|receivers?)(neurons?|cells?)?";
    private static final Pattern CORNER = Pattern.compile(TARGETS + "([\\\\/]" + SOURCES + ")?");

    private MatrixLabels() {}

    /** The column at which most rows repeat their label, to the right of their entries. */
    static OptionalInt repeatedFrom(Preview preview) {
        int count = preview.rows().size();
        Map<Integer, Long> votes = IntStream.range(0, count)
                .map(row -> repeatIn(preview.rows().get(row)))
                .filter(column -> column > 0)
                .boxed()
                .collect(Collectors.groupingBy(column -> column, Collectors.counting()));
        return votes.entrySet().stream()
                .filter(vote -> vote.getValue() > 1 && 3 * vote.getValue() > count)
                .mapToInt(Map.Entry::getKey)
                .min();
    }

    /** Where a word stands again after two or more entries; otherwise 0. */
    private static int repeatIn(List<String> row) {
        int word = -1;
        for (int column = 0; column < row.size(); column++) {
            if (!Preview.isValue(row.get(column))) {
                if (word >= 0 && column > word + 2 && row.get(word).equals(row.get(column))) {
                    return column;
                }
                word = column;
            }
        }
        return 0;
    }

    static Optional<String> signOfSourcesInColumns(Preview preview, int labelRows, int labelColumns) {
        for (int row = 0; row < preview.rows().size() && labelRows > 0; row++) {
            int past = row < labelRows - 1 ? preview.width(row) : row < labelRows ? labelColumns : labelColumns - 1;
            for (int column = 0; column < past; column++) {
                String word = Spelling.key(preview.cell(row, column));
                boolean overColumns = row < labelRows - 1 && column >= labelColumns;
                boolean besideRows = row >= labelRows - 1;
                if (overColumns
                        ? word.matches(SOURCES)
                        : besideRows && CORNER.matcher(word).matches()) {
                    return Optional.of(preview.cell(row, column));
                }
            }
        }
        return Optional.empty();
    }

    /** R numbers unnamed rows from 1 and columns from V1, and respells the names of columns as identifiers. */
    static Matrix withoutThoseOfR(Matrix matrix) {
        List<String> rows = matrix.rowLabels();
        List<String> columns = matrix.columnLabels();
        if (columns.isEmpty() || columns.equals(rows)) {
            return matrix;
        }
        if (countFromOne(columns, "V") || countFromOne(columns, "X")) {
            if (countFromOne(rows, "")) {
                return Matrix.plain(matrix.rows(), matrix.columns());
            }
            // Areas may really be called V1 and V2.
            if (rows.size() == columns.size() && Collections.disjoint(Set.copyOf(rows), columns)) {
                return new Matrix(matrix.rows(), matrix.columns(), rows, List.of(), false);
            }
        }
        boolean respelled =
                rows.stream().map(MatrixLabels::identifierOf).toList().equals(columns);
        return respelled ? new Matrix(matrix.rows(), matrix.columns(), rows, rows, false) : matrix;
    }

    static boolean countFromOne(List<String> labels, String prefix) {
        return IntStream.range(0, labels.size())
                .allMatch(place -> labels.get(place).equalsIgnoreCase(prefix + (place + 1)));
    }

    private static String identifierOf(String name) {
        return (name.matches("(?s)[\\p{L}.].*") ? "" : "X") + name.replaceAll("[^\\p{L}\\d._]", ".");
    }
}

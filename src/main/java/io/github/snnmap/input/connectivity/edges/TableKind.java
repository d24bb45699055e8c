package io.github.snnmap.input.connectivity.edges;

import io.github.snnmap.input.connectivity.matrix.TextMatrix;
import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.input.syntax.file.Spelling;
import io.github.snnmap.input.syntax.table.Preview;
import io.github.snnmap.input.syntax.table.TableFile;
import io.github.snnmap.text.Words;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells an edge list from a matrix, and a header from a first row. Where both fit, the user is asked to say which. */
final class TableKind {
    private static final Pattern PYNN_COLUMNS = Pattern.compile("#\\s*columns\\s*=\\s*[\\[(](.*)[])]\\s*");
    /** Up to this width, named columns over as many rows could be an edge list by chance. */
    private static final int WIDEST_EDGE_LIST = 8;

    private static final String OR_MATRIX = " If the table is a matrix, add 'layout: matrix' instead.";

    private final TableFile table;
    private final EdgeColumns options;
    private final Ends ends;
    private final ReadContext context;
    private final Preview preview;

    /** The sizes of the two populations that a file joins; both 0 where it holds a whole network. */
    record Ends(int sources, int targets) {
        static final Ends WHOLE_NETWORK = new Ends(0, 0);

        boolean isWholeNetwork() {
            return sources == 0;
        }

        /** The rows of a matrix this wide, or -1. A transposed one passes too, since it gets its own message later. */
        int rowsFor(int columns) {
            return isWholeNetwork() ? columns : columns == targets ? sources : columns == sources ? targets : -1;
        }
    }

    private TableKind(TableFile table, EdgeColumns options, Ends ends, ReadContext context) {
        this.table = table;
        this.options = options;
        this.ends = ends;
        this.context = context;
        preview = table.preview();
    }

    /** Hands the table to the reader of its kind. */
    static <T> T read(
            TableFile table,
            EdgeColumns options,
            Ends ends,
            Function<EdgeHeader, T> edgeList,
            Function<TextMatrix, T> matrix,
            ReadContext context) {
        Optional<EdgeHeader> named = EdgeHeader.find(table, options);
        if (named.isPresent() && !options.isMatrix()) {
            return edgeList.apply(named.get());
        }
        if (named.isPresent() && named.get().header().width() <= WIDEST_EDGE_LIST) {
            throw Faults.in(
                    table.path(),
                    "its header is that of an edge list, and 'sources' and 'layout: matrix' are for a matrix. Remove them.");
        }
        if (table.comments().stream().anyMatch(comment -> comment.startsWith("%%MatrixMarket"))) {
            throw Faults.in(table.path(), "it is a Matrix Market file. End its name in .mtx.");
        }
        TableKind kind = new TableKind(table, options, ends, context);
        if (!options.isMatrix() && kind.isPynnList()) {
            return edgeList.apply(EdgeHeader.implied(kind.preview));
        }
        TextMatrix cells = new TextMatrix(table, kind.preview, ends::rowsFor);
        return kind.isMatrix(cells) ? matrix.apply(cells) : edgeList.apply(kind.withoutHeader());
    }

    /** PyNN names the columns in a comment, where i and j, which always lead, may be left out. */
    private boolean isPynnList() {
        boolean listed = table.comments().stream()
                .map(PYNN_COLUMNS::matcher)
                .filter(Matcher::matches)
                .map(columns -> columns.group(1).replaceAll("['\"\\s]", "").replaceFirst("^i,j\\b", ""))
                .filter(others -> !others.matches("(.*,)?[ij](,.*)?"))
                .map(others -> Stream.of(others.split(",", -1))
                        .filter(name -> !name.isEmpty())
                        .count())
                .anyMatch(others -> preview.rows().isEmpty() || preview.width() == others + 2);
        if (listed && ends.isWholeNetwork()) {
            context.warn(table.path() + ": this is a PyNN list, and its i and j were taken to count the same neurons."
                    + " If it joins two populations, name it in a projection: {from: a, to: b, file: "
                    + table.path().getFileName() + "}.");
        }
        return listed;
    }

    private boolean isMatrix(TextMatrix cells) {
        if (options.isMatrix() || options.isEdgeList() || options.namesColumns()) {
            return options.isMatrix();
        }
        boolean fits = cells.columns() > 0 && cells.rows() == ends.rowsFor(cells.columns());
        boolean ids = startsWithIds(cells.labelRows(), cells.labelColumns());
        boolean narrow = cells.columns() >= 2 && cells.columns() <= widestPlainList();
        if (cells.countsColumns() && narrow && ids) {
            requireUndoubted(cells, cells.columns() > 2 && isBinary(1, 0));
            return false;
        }
        if (cells.labelRows() > 0) {
            boolean wordsOverIds = ids
                    && !cells.columnLabels().stream().allMatch(Preview::isValue)
                    && cells.columns() <= (isBinary(cells.labelRows(), cells.labelColumns()) ? 3 : WIDEST_EDGE_LIST);
            return cells.sharesLabels()
                    || (fits && cells.hasColumnsOfR())
                    || (fits && cells.labelColumns() < 2 && !wordsOverIds && !hasNamedEnds(cells));
        }
        if (cells.labelColumns() > 0) {
            return fits && cells.labelColumns() == 1 && cells.columns() > 2;
        }
        requireUndoubted(cells, narrow && ids && (fits || (isBinary(0, 0) && cells.rows() > 4)));
        return fits || !narrow;
    }

    /** A projection may be one of PyNN's lists, with a weight and a delay. */
    private int widestPlainList() {
        return ends.isWholeNetwork() ? 3 : 4;
    }

    private void requireUndoubted(TextMatrix cells, boolean couldBeEither) {
        if (couldBeEither) {
            throw Faults.in(
                    table.path(),
                    "its " + Words.count(cells.rows(), "row") + " of " + cells.columns()
                            + " numbers could be an edge list or a matrix. Say which in a descriptor, with 'layout: edges' or"
                            + " 'layout: matrix', or give an edge list the header 'source,target'.");
        }
    }

    /** A narrow table with a title over its row labels is more likely an edge list from names to numbers. */
    private boolean hasNamedEnds(TextMatrix cells) {
        return cells.labelColumns() == 1
                && cells.columns() < 3
                && preview.width(0) > cells.columns()
                && !preview.cell(0, 0).isEmpty();
    }

    private EdgeHeader withoutHeader() {
        if (preview.startsWithHeader() || preview.cell(0, 0).isEmpty()) {
            throw EdgeHeader.unknown(preview, options.namesColumns() ? "" : OR_MATRIX);
        }
        if (options.namesColumns()) {
            throw EdgeHeader.unknown(preview, " If the table has no header, remove 'columns'.");
        }
        EdgeHeader header = EdgeHeader.implied(preview);
        if (!options.isEdgeList()) {
            requirePlain(header);
            context.warn(table.path() + ": it has no header, so from line " + preview.line(0)
                    + " on, each row was read as a source and a target. To confirm that, add the header 'source,target',"
                    + " or 'layout: edges' in a descriptor.");
        }
        return header;
    }

    private void requirePlain(EdgeHeader header) {
        int width = preview.width();
        boolean numbers = preview.all(0, 0, Preview::isValue);
        boolean onlyWords =
                preview.rows().get(0).stream().filter(cell -> !cell.isEmpty()).noneMatch(Preview::isValue);
        if (onlyWords && !firstNamesRecur(header)) {
            throw EdgeHeader.unknown(preview, " If that line is a synapse, add 'layout: edges' instead.");
        }
        boolean plain = width <= widestPlainList()
                && numbers == preview.all(1, 0, Preview::isValue)
                && preview.all(2, 0, Preview::isValue)
                && preview.rows().stream().allMatch(row -> row.size() >= width);
        if (!plain) {
            throw Faults.atLine(
                    table.path(),
                    preview.line(0),
                    "no header was found, and the rows are not plainly a source, a target and perhaps a weight."
                            + " Add a first line that names the columns, two of them 'source' and 'target'; or, if those"
                            + " are the first two, 'layout: edges' in a descriptor." + OR_MATRIX);
        }
    }

    /** Whether a name of the first row comes up again, which shows that the row is a synapse and not a header. */
    private boolean firstNamesRecur(EdgeHeader header) {
        List<String> first = List.of(preview.cell(0, 0), preview.cell(0, 1));
        boolean[] recurs = {false};
        return table.read(header.header(), rows -> {
            rows.forEachRow(() -> {
                boolean repeatsFirst =
                        first.get(0).equals(rows.cell(0)) && first.get(1).equals(rows.cell(1));
                recurs[0] |= !repeatsFirst && (first.contains(rows.cell(0)) || first.contains(rows.cell(1)));
            });
            return recurs[0];
        });
    }

    private boolean startsWithIds(int row, int column) {
        Predicate<String> isId = cell -> Spelling.id(cell) >= 0;
        return preview.all(column, row, isId) && preview.all(column + 1, row, isId);
    }

    private boolean isBinary(int row, int firstColumn) {
        return IntStream.range(firstColumn, preview.width())
                .allMatch(column -> preview.all(column, row, cell -> Spelling.id(cell) == 0 || Spelling.id(cell) == 1));
    }
}

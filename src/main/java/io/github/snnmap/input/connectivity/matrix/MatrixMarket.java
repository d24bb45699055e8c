package io.github.snnmap.input.connectivity.matrix;

import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.file.InputFiles;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.input.syntax.file.TextFiles;
import io.github.snnmap.input.syntax.table.NumberLines;
import io.github.snnmap.network.NetworkBuilder;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads Matrix Market text, which counts from 1 and stores one half of a symmetric matrix. */
public final class MatrixMarket {
    private static final Pattern BANNER = Pattern.compile(
            "(?i)\\s*%%?MatrixMarket\\h+matrix\\h+(coordinate|array)\\h+(real|double|integer|unsigned-integer|complex|pattern)"
                    + "\\h+(general|symmetric|skew-symmetric|hermitian)\\b");
    private static final int BANNER_WITHIN = 256;

    private final NumberLines lines;
    private final Entries entries;
    private final boolean dense;
    private final String field;
    private final String symmetry;

    private MatrixMarket(NumberLines lines, Matcher banner, Entries entries) {
        this.lines = lines;
        this.entries = entries;
        dense = banner.group(1).equalsIgnoreCase("array");
        field = banner.group(2).toLowerCase(Locale.ROOT);
        symmetry = banner.group(3).toLowerCase(Locale.ROOT);
    }

    public static Matrix read(Path file, Entries entries, ReadContext context) {
        try (BufferedReader text = TextFiles.open(file, "a Matrix Market file", context)) {
            char[] start = new char[BANNER_WITHIN];
            text.mark(BANNER_WITHIN + 1);
            Matcher banner = BANNER.matcher(new String(start, 0, Math.max(0, text.read(start))));
            text.reset();
            if (!banner.lookingAt()) {
                throw Faults.atLine(
                        file,
                        1,
                        "it does not start with a banner such as '%%MatrixMarket matrix coordinate real general'."
                                + " Write it with scipy.io.mmwrite.");
            }
            return new MatrixMarket(new NumberLines(file, text), banner, entries).readBody(file);
        } catch (IOException e) {
            throw Faults.unreadable(file, e);
        }
    }

    private Matrix readBody(Path file) throws IOException {
        requireLine("its size");
        int rows = (int) lines.whole("the number of rows", 1, NetworkBuilder.MAX_NEURONS);
        int columns = (int) lines.whole("the number of columns", 1, NetworkBuilder.MAX_NEURONS);
        long count = dense ? (long) rows * columns / 2 : lines.whole("the number of entries", 0, Long.MAX_VALUE);
        lines.requireLineEnd(dense ? "'rows columns'" : "'rows columns entries'");
        if (isHalf() && rows != columns) {
            throw lines.fault("a " + symmetry + " matrix must be square. Correct the size or the banner.");
        }
        if (count > InputFiles.mostBytes(file)) {
            throw lines.fault(
                    "it declares more entries than the file can hold. It is truncated: copy or export it again.");
        }
        entries.checkDeclared(file, rows, columns, count);
        if (dense) {
            readColumns(rows, columns);
        } else {
            readCoordinates(rows, columns, count);
        }
        if (lines.nextLine()) {
            throw lines.fault("more follows than the size line declares. Correct that line.");
        }
        return new Matrix(rows, columns, List.of(), List.of(), isHalf());
    }

    private void readColumns(int rows, int columns) throws IOException {
        int belowDiagonal = symmetry.equals("skew-symmetric") ? 1 : 0;
        for (int column = 0; column < columns; column++) {
            for (int row = isHalf() ? column + belowDiagonal : 0; row < rows; row++) {
                requireLine("its last entry");
                readValue(row, column);
            }
        }
    }

    private void readCoordinates(int rows, int columns, long count) throws IOException {
        for (long entry = 0; entry < count; entry++) {
            requireLine("its last entry");
            int row = (int) lines.whole("the row", 1, rows) - 1;
            readValue(row, (int) lines.whole("the column", 1, columns) - 1);
        }
    }

    private void readValue(int row, int column) throws IOException {
        double size = field.equals("pattern") ? 1 : Math.abs(lines.number("the value"));
        size += field.equals("complex") ? Math.abs(lines.number("the imaginary part")) : 0;
        lines.requireLineEnd("one entry of the kind that the banner names");
        entries.add(row, column, size);
        if (isHalf() && row != column) {
            int mirroredRow = column;
            int mirroredColumn = row;
            entries.add(mirroredRow, mirroredColumn, size);
        }
    }

    private boolean isHalf() {
        return !symmetry.equals("general");
    }

    private void requireLine(String what) throws IOException {
        if (!lines.nextLine()) {
            throw lines.fault("the file ends before " + what + ". It is truncated: copy or export it again.");
        }
    }
}

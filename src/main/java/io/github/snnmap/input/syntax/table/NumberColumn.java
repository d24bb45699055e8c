package io.github.snnmap.input.syntax.table;

import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.file.Spelling;

/** Reads a column of numbers, and refuses it if its marks leave open whether 1,234 is about one or about a thousand. */
public final class NumberColumn {
    private final Table table;
    private final int column;
    private long decimalPointLine;
    private long decimalCommaLine;
    private long doubtfulPointLine;
    private long doubtfulCommaLine;

    NumberColumn(Table table, int column) {
        this.table = table;
        this.column = column;
    }

    /** The current row's number, which must be finite and 0 or more. */
    public double amount() {
        String cell = table.requiredCell(column);
        double value = Spelling.number(cell);
        if (!(value >= 0) || Double.isInfinite(value)) {
            throw table.fault(table.header().title(column) + " is " + Faults.quote(cell)
                    + ". Expected a finite number, 0 or more.");
        }
        int comma = cell.lastIndexOf(',');
        int point = cell.lastIndexOf('.');
        boolean doubtful = cell.length() - Math.max(comma, point) == 4 && Spelling.mayBeThousands(cell);
        if (comma > point && doubtful) {
            doubtfulCommaLine = table.line();
        } else if (comma > point && cell.indexOf(',') == comma) {
            decimalCommaLine = table.line();
        } else if (point > comma && doubtful) {
            doubtfulPointLine = table.line();
        } else if (point > comma) {
            decimalPointLine = table.line();
        }
        return value;
    }

    void finish() {
        String title = table.header().title(column);
        long pointLine = Math.max(decimalPointLine, doubtfulPointLine);
        long commaLine = Math.max(decimalCommaLine, doubtfulCommaLine);
        if (pointLine > 0 && commaLine > 0) {
            throw table.faultAt(
                    commaLine,
                    title + " has a comma here and a point on line " + pointLine
                            + ", so one of them could mark thousands. Use one decimal mark, and no thousands separators.");
        }
        // Spreadsheets separate by semicolons exactly where the comma is the decimal mark.
        if (doubtfulCommaLine > 0 && decimalCommaLine == 0 && table.header().separator() != ';') {
            throw table.faultAt(
                    doubtfulCommaLine,
                    "the comma in " + title
                            + " could mark thousands or decimals. Write the numbers with a decimal point and no thousands separators.");
        }
    }
}

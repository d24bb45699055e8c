package io.github.snnmap.input.connectivity.matrix;

import io.github.snnmap.text.Words;
import java.util.List;

/**
 * What is known of a matrix once its entries have been handed on.
 *
 * @param rowLabels one for each row, or none; so too for the columns
 * @param symmetric whether the file says so, and it therefore does not matter which axis has the sources
 */
public record Matrix(int rows, int columns, List<String> rowLabels, List<String> columnLabels, boolean symmetric) {
    static Matrix plain(int rows, int columns) {
        return new Matrix(rows, columns, List.of(), List.of(), false);
    }

    public Matrix transposed() {
        return new Matrix(columns, rows, columnLabels, rowLabels, symmetric);
    }

    /** Such as "3 rows and 1 column". */
    public String size() {
        return Words.count(rows, "row") + " and " + Words.count(columns, "column");
    }
}

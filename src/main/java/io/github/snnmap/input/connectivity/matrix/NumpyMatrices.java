package io.github.snnmap.input.connectivity.matrix;

import io.github.snnmap.input.syntax.array.NpyArray;
import io.github.snnmap.input.syntax.array.NpzArchive;
import io.github.snnmap.input.syntax.file.Archives;
import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.file.InputFiles;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.layers.geometry.Shapes;
import io.github.snnmap.text.Words;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Reads a dense matrix from {@code .npy} or {@code .npz}, and SciPy's sparse ones from {@code .npz}.  */
public record NumpyMatrices(Path file, NpzArchive archive, Entries entries) {

    public static Matrix readNpy(Path file, Entries entries, ReadContext context) {
        InputFiles.refuseImpostorOrHdf5(file, "a NumPy .npy array", context);
        try (InputStream in = InputFiles.open(file)) {
            return readDense(file, new NpyArray(file, in, InputFiles.mostBytes(file)), entries);
        } catch (IOException e) {
            throw Faults.unreadable(file, e);
        }
    }

    /** {@code array} chooses among those that {@code numpy.savez} stored. */
    public static Matrix readNpz(Path file, Optional<String> array, Entries entries, ReadContext context) {
        return Archives.read(file, "an .npz file", context, zip -> {
            NpzArchive archive = new NpzArchive(file, zip);
            List<String> names = archive.names();
            if (array.isEmpty() && names.containsAll(List.of("format", "shape", "data"))) {
                return new NumpyMatrices(file, archive, entries).readSparse();
            }
            if (array.isEmpty() && names.size() != 1) {
                throw Faults.in(
                        file,
                        names.isEmpty()
                                ? "it holds no array. Write it with numpy.savez or scipy.sparse.save_npz."
                                : "it holds the arrays " + names
                                        + ". Say in a descriptor which is the matrix, as in array: " + names.get(0)
                                        + ". If they are the columns of an edge list, name them, as in columns: {source: i, target: j}.");
            }
            return readDense(file, archive.open(array.orElseGet(() -> names.get(0))), entries);
        });
    }

    private static Matrix readDense(Path file, NpyArray array, Entries entries) throws IOException {
        if (array.shape().size() != 2 || array.size() == 0) {
            throw Faults.in(
                    file,
                    "its array has the shape " + Shapes.text(array.shape())
                            + ", and a matrix has rows and columns. If it is a recording, name it under 'rates' in a descriptor.");
        }
        int rows = array.shape().get(0);
        int columns = array.shape().get(1);
        entries.checkDeclared(file, rows, columns, array.size());
        boolean byColumn = array.axesFastestFirst()[0] == 0;
        for (int slow = 0; slow < (byColumn ? columns : rows); slow++) {
            for (int fast = 0; fast < (byColumn ? rows : columns); fast++) {
                entries.add(byColumn ? fast : slow, byColumn ? slow : fast, array.next());
            }
        }
        array.requireEnd();
        return Matrix.plain(rows, columns);
    }

    private Matrix readSparse() throws IOException {
        String format = archive.text("format");
        if (!List.of("csr", "csc", "coo").contains(format)) {
            throw Faults.in(
                    file,
                    "its sparse format is " + Faults.quote(format)
                            + ", and csr, csc and coo are read. Save it with scipy.sparse.save_npz(path, matrix.tocsr()).");
        }
        NpyArray shape = open("shape", 2);
        int rows = index(shape, "shape", Integer.MAX_VALUE);
        int columns = index(shape, "shape", Integer.MAX_VALUE);
        shape.requireEnd();
        entries.checkDeclared(file, rows, columns, archive.open("data").size());
        Repeats.sum(
                visitor -> {
                    NpyArray data = archive.open("data");
                    if (format.equals("coo")) {
                        readCoordinates(data, rows, columns, visitor);
                    } else {
                        readCompressed(data, format.equals("csr"), rows, columns, visitor);
                    }
                    data.requireEnd();
                },
                entries);
        return Matrix.plain(rows, columns);
    }

    private void readCoordinates(NpyArray data, int rows, int columns, Repeats.EntryVisitor visitor)
            throws IOException {
        NpyArray row = open("row", data.size());
        NpyArray column = open("col", data.size());
        for (long left = data.size(); left > 0; left--) {
            visitor.add(index(row, "row", rows), index(column, "col", columns), data.next());
        }
        row.requireEnd();
        column.requireEnd();
    }

    /** {@code indptr} says where each row's entries start, or each column's. */
    private void readCompressed(NpyArray data, boolean byRow, int rows, int columns, Repeats.EntryVisitor visitor)
            throws IOException {
        int lines = byRow ? rows : columns;
        long stored = data.size();
        NpyArray starts = open("indptr", lines + 1L);
        NpyArray indices = open("indices", stored);
        long at = 0;
        for (int line = -1; line < lines; line++) {
            double end = starts.next();
            if (!(end >= (double) at && end <= (double) stored)
                    || (line < 0 && end != 0)
                    || (line == lines - 1 && end != (double) stored)) {
                throw Faults.in(
                        file, "its array 'indptr' does not rise from 0 to the number of values. Save it again.");
            }
            for (; at < (long) end; at++) {
                int index = index(indices, "indices", byRow ? columns : rows);
                visitor.add(byRow ? line : index, byRow ? index : line, data.next());
            }
        }
        starts.requireEnd();
        indices.requireEnd();
    }

    private NpyArray open(String name, long size) throws IOException {
        NpyArray array = archive.open(name);
        if (array.size() != size) {
            throw Faults.in(
                    file,
                    "its array '" + name + "' has " + Words.count(array.size(), "value") + ", where "
                            + Words.count(size)
                            + " belong. Save a matrix of two dimensions with scipy.sparse.save_npz.");
        }
        return array;
    }

    private int index(NpyArray array, String name, int bound) throws IOException {
        double value = array.next();
        if (!(value >= 0 && value < bound) || value != Math.rint(value)) {
            throw Faults.in(
                    file,
                    "its array '" + name + "' holds " + value + ". Expected a whole number from 0 to "
                            + Words.count(bound - 1L) + ": save it again.");
        }
        return (int) value;
    }
}

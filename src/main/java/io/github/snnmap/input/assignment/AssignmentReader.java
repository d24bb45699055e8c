package io.github.snnmap.input.assignment;

import io.github.snnmap.hardware.Extent;
import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.input.syntax.file.Spelling;
import io.github.snnmap.input.syntax.file.TextFiles;
import io.github.snnmap.input.syntax.table.NumberLines;
import io.github.snnmap.input.syntax.table.Table;
import io.github.snnmap.network.Network;
import io.github.snnmap.text.Words;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads each neuron's core or part. The limits are checked later, by the validator. */
public final class AssignmentReader {
    private static final List<String> NEURON = List.of("neuron");
    private static final List<String> X = List.of("x");
    private static final List<String> Y = List.of("y");
    private static final List<String> CORE = List.of("core");
    private static final int MISSING = -1;

    private AssignmentReader() {}

    /** Each neuron's core, from a table with the columns neuron, and x and y or core. */
    public static int[] readCores(Path file, Network network, Mesh mesh, ReadContext context) {
        int neurons = network.whole().neuronCount();
        int[] cores = new int[neurons];
        Arrays.fill(cores, MISSING);
        Table.read(file, List.of(NEURON, List.of("x", "core")), context, table -> {
            int neuronColumn = table.header().get(NEURON);
            OptionalInt x = table.header().find(X);
            OptionalInt y = table.header().find(Y);
            OptionalInt core = table.header().find(CORE);
            BooleanSupplier hasPlace = hasPlace(table);
            if (x.isPresent() != y.isPresent()) {
                throw Faults.in(file, "it has only one of the columns 'x' and 'y'. Give both, or only 'core'.");
            }
            table.forEachRow(() -> {
                int neuron = table.whole(neuronColumn, neurons - 1);
                if (cores[neuron] != MISSING) {
                    throw table.fault("neuron " + neuron + " is listed a second time. Keep one row.");
                }
                if (network.numberOnChip(neuron) >= network.neuronCount()) {
                    if (hasPlace.getAsBoolean()) {
                        throw table.fault(
                                "neuron " + neuron
                                        + " is an input, which this target keeps on the host. Empty its core, x and y, or set 'inputs: cores' in a target file.");
                    }
                    return;
                }
                cores[neuron] = x.isPresent()
                        ? mesh.core(
                                table.whole(x.getAsInt(), mesh.width() - 1),
                                table.whole(y.getAsInt(), mesh.height() - 1))
                        : table.whole(core.getAsInt(), mesh.coreCount() - 1);
                if (core.isPresent()
                        && !table.cell(core.getAsInt()).isEmpty()
                        && Spelling.id(table.cell(core.getAsInt())) != cores[neuron]) {
                    throw table.fault("'x' and 'y' give core " + cores[neuron] + " (y * " + mesh.width()
                            + " + x), but 'core' is " + Faults.quote(table.cell(core.getAsInt()))
                            + ". Make them agree, or delete the column 'core'.");
                }
            });
            return true;
        });
        int[] missing = IntStream.range(0, neurons)
                .filter(neuron -> cores[neuron] == MISSING && network.numberOnChip(neuron) < network.neuronCount())
                .toArray();
        if (missing.length > 0) {
            throw Faults.in(
                    file,
                    "it lacks " + Words.count(missing.length) + " of " + Words.count(neurons, "neuron")
                            + ", starting with neuron " + missing[0] + ". List every neuron once.");
        }
        return network.onChip(cores);
    }

    /** Tells whether the current row names a core; the row of an input on the host names none. */
    static BooleanSupplier hasPlace(Table table) {
        int[] columns = Stream.of(X, Y, CORE)
                .flatMapToInt(names -> table.header().find(names).stream())
                .toArray();
        return () -> {
            boolean filled = false;
            for (int column : columns) {
                filled |= !table.cell(column).isEmpty();
            }
            return filled;
        };
    }

    /** How many columns and rows of cores an assignment spans; its width is that of its mesh, where the column 'core' shows it. */
    public static Extent readExtent(Path file, ReadContext context) {
        return Table.read(file, List.of(X, Y), context, table -> {
            int x = table.header().get(X);
            int y = table.header().get(Y);
            OptionalInt core = table.header().find(CORE);
            int[] extent = {1, 1};
            BooleanSupplier hasPlace = hasPlace(table);
            table.forEachRow(() -> {
                if (!hasPlace.getAsBoolean()) {
                    return;
                }
                int column = table.whole(x, Mesh.MAX_SIDE - 1);
                int row = table.whole(y, Mesh.MAX_SIDE - 1);
                boolean showsWidth = row > 0
                        && core.isPresent()
                        && !table.cell(core.getAsInt()).isEmpty();
                int width = showsWidth ? (table.whole(core.getAsInt(), Mesh.MAX_CORES - 1) - column) / row : 0;
                extent[0] = Math.max(extent[0], Math.max(column + 1, width));
                extent[1] = Math.max(extent[1], row + 1);
            });
            return new Extent(extent[0], extent[1]);
        });
    }

    /** Each neuron's part, from a file with one part a line, as hMETIS and KaHyPar write. */
    public static int[] readParts(Path file, int neurons, ReadContext context) {
        try (BufferedReader text = TextFiles.open(file, "a partition file", context)) {
            NumberLines lines = new NumberLines(file, text);
            int[] parts = new int[neurons];
            for (int neuron = 0; neuron < neurons; neuron++) {
                if (!lines.nextLine()) {
                    throw lines.fault("the file ends after " + Words.count(neuron, "part") + ", but the network has "
                            + Words.count(neurons, "neuron") + ". Give one line for each.");
                }
                parts[neuron] = (int) lines.whole("the part", 0, Mesh.MAX_CORES);
                lines.requireLineEnd("one part number");
            }
            if (lines.nextLine()) {
                throw lines.fault("more follows after the parts of all " + Words.count(neurons, "neuron")
                        + ". Check that it was made for this network.");
            }
            return parts;
        } catch (IOException e) {
            throw Faults.unreadable(file, e);
        }
    }
}

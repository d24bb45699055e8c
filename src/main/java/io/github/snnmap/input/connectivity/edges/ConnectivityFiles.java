package io.github.snnmap.input.connectivity.edges;

import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.file.InputFiles;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.input.syntax.file.Spelling;
import io.github.snnmap.input.syntax.table.OtherTables;
import io.github.snnmap.input.syntax.table.Table;
import io.github.snnmap.input.syntax.table.TableFile;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Population;
import java.nio.file.Path;
import java.util.stream.Stream;

/** The edge lists and matrices that hold a network's connectivity, or one projection's. */
public final class ConnectivityFiles {
    /** The ends of their names, with spaces between. The last few only get a message that says how to convert them. */
    public static final String ENDINGS =
            ".csv .tsv .txt .dat .edges .edgelist .xlsx .npy .npz .mtx " + OtherTables.ENDINGS;

    /** The name of the only population of a network that is read from one edge list or matrix. */
    public static final String POPULATION = "neurons";

    private ConnectivityFiles() {}

    public static boolean isOne(Path file) {
        return Stream.of(ENDINGS.split(" ")).anyMatch(InputFiles.plainName(file)::endsWith);
    }

    public static Network read(Path file, EdgeColumns columns, String name, ReadContext context) {
        return MatrixSynapses.ofMatrixFile(file, columns, 0, context)
                .map(matrix -> matrix.toNetwork(name))
                .orElseGet(() -> {
                    TableFile table = TableFile.of(file, columns.sheet(), columns.array(), context);
                    return TableKind.read(
                            table,
                            columns,
                            TableKind.Ends.WHOLE_NETWORK,
                            header -> EdgeListReader.read(table, header, columns, name, context),
                            matrix -> MatrixSynapses.ofText(file, matrix, columns, context)
                                    .toNetwork(name),
                            context);
                });
    }

    /** The synapses from one population to another, each end counted from 0 within its population. */
    public static SynapseCollector readProjection(
            Path file, EdgeColumns columns, Population from, Population to, ReadContext context) {
        return MatrixSynapses.ofMatrixFile(file, columns, Math.max(from.size(), to.size()), context)
                .map(matrix -> matrix.between(from, to))
                .orElseGet(() -> {
                    TableFile table = TableFile.of(file, columns.sheet(), columns.array(), context);
                    return TableKind.read(
                            table,
                            columns,
                            new TableKind.Ends(from.size(), to.size()),
                            header -> readPairs(table, header, from, to, context),
                            matrix -> MatrixSynapses.ofText(file, matrix, columns, context)
                                    .between(from, to),
                            context);
                });
    }

    private static SynapseCollector readPairs(
            TableFile file, EdgeHeader ends, Population from, Population to, ReadContext context) {
        SynapseCollector synapses = new SynapseCollector();
        file.read(ends.header(), table -> {
            table.forEachRow(() -> synapses.add(index(table, ends.source(), from), index(table, ends.target(), to)));
            return true;
        });
        if (synapses.size() == 0) {
            context.warn(file.path() + ": it has no rows, so it joins no neurons of '" + from.name() + "' and '"
                    + to.name() + "'.");
        }
        return synapses;
    }

    private static int index(Table table, int column, Population population) {
        long index = Spelling.id(table.requiredCell(column));
        if (index < 0 || index >= population.size()) {
            throw table.fault(table.header().title(column) + " is " + Faults.quote(table.cell(column)) + ", but '"
                    + population.name() + "' has the neurons 0 to " + (population.size() - 1)
                    + ". A projection counts from 0 within each of its populations.");
        }
        return (int) index;
    }
}

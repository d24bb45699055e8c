package io.github.snnmap.input.connectivity.edges;

import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.input.syntax.table.NumberColumn;
import io.github.snnmap.input.syntax.table.Table;
import io.github.snnmap.input.syntax.table.TableFile;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.NetworkBuilder;
import io.github.snnmap.network.RateOrigin;
import io.github.snnmap.text.Words;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;

/** Reads a table with a row for each synapse. */
final class EdgeListReader {
    private final Table table;
    private final NeuronLabels labels = new NeuronLabels();
    private final SynapseCollector synapses = new SynapseCollector();
    private final DoubleArrayList rates = new DoubleArrayList();
    private final LongArrayList rateLines = new LongArrayList();

    private EdgeListReader(Table table) {
        this.table = table;
    }

    static Network read(TableFile file, EdgeHeader ends, EdgeColumns columns, String name, ReadContext context) {
        return file.read(
                ends.header(), table -> new EdgeListReader(table).readRows(file.path(), ends, columns, name, context));
    }

    private Network readRows(Path file, EdgeHeader ends, EdgeColumns columns, String name, ReadContext context) {
        int sourceColumn = ends.source();
        int targetColumn = ends.target();
        OptionalInt rateColumn =
                table.header().find(List.of(columns.column("rate").orElse("rate")));
        if (rateColumn.isEmpty() && columns.column("rate").isPresent()) {
            throw Faults.in(
                    file,
                    "it has no column " + Faults.quote(columns.column("rate").get())
                            + ". Correct the rate's name under 'columns'.");
        }
        NumberColumn rateCells = rateColumn.isPresent() ? table.numbers(rateColumn.getAsInt()) : null;
        table.forEachRow(() -> {
            int source = labels.read(table, sourceColumn);
            synapses.add(source, labels.read(table, targetColumn));
            if (rateCells != null && !table.cell(rateColumn.getAsInt()).isEmpty()) {
                noteRate(source, rateCells.amount());
            }
            if (table.line() % 65_536 == 0) {
                context.progress().report("loading, at line " + Words.count(table.line()), Double.NaN);
            }
        });
        if (labels.count() == 0) {
            throw Faults.in(file, "it has no rows below its header. Add a row for each synapse.");
        }
        NetworkBuilder builder = new NetworkBuilder(name);
        IntUnaryOperator neuronOf = labels.declare(
                builder,
                rateCells == null ? RateOrigin.ASSUMED : RateOrigin.DECLARED,
                columns.idsAreNames(),
                file,
                context);
        synapses.drainInto(builder, neuronOf, neuronOf, source -> {
            if (rateCells != null && !hasRate(source)) {
                throw Faults.in(
                        file,
                        "no row of the source " + Faults.quote(labels.name(source))
                                + " gives a rate. Fill one in, or remove the column.");
            }
            return rateCells == null ? NetworkBuilder.ASSUMED_RATE : rates.getDouble(source);
        });
        Network network = builder.build();
        return rateColumn.isEmpty()
                ? network
                : table.header()
                        .unit(rateColumn.getAsInt())
                        .map(network::withRateUnit)
                        .orElse(network);
    }

    private boolean hasRate(int source) {
        return source < rateLines.size() && rateLines.getLong(source) > 0;
    }

    private void noteRate(int source, double rate) {
        if (!hasRate(source)) {
            rates.size(labels.count());
            rateLines.size(labels.count());
            rates.set(source, rate);
            rateLines.set(source, table.line());
        } else if (rates.getDouble(source) != rate) {
            throw table.fault("the source " + Faults.quote(labels.name(source)) + " has rate " + rate + " here and "
                    + rates.getDouble(source) + " on line " + rateLines.getLong(source)
                    + ". A neuron has one rate; if these are strengths, call the column 'weight'.");
        }
    }
}

package io.github.snnmap.input.rates;

import io.github.snnmap.input.file.Faults;
import io.github.snnmap.input.file.ReadContext;
import io.github.snnmap.input.file.Spelling;
import io.github.snnmap.input.table.Header;
import io.github.snnmap.input.table.NumberColumn;
import io.github.snnmap.input.table.Table;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Population;
import io.github.snnmap.text.Words;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads tables with a row for each neuron's rate, or for each spike. */
public final class RecordingTables {
    private static final List<String> INDEX = List.of("index");
    private static final List<String> NEURON =
            List.of("neuron", "neuron id", "id", "node id", "node ids", "gid", "gids", "sender", "senders");
    private static final List<String> NAME = List.of("name");
    private static final List<String> ANY_ID =
            Stream.of(NEURON, INDEX, NAME).flatMap(List::stream).toList();
    private static final List<String> POPULATION = List.of("population", "layer");
    private static final List<String> RATE_IN_HERTZ = List.of("rate hz", "hz");
    private static final List<String> RATE = List.of("rate", "rates", "firing rate", "rate hz", "hz");
    private static final List<String> TIME =
            List.of("time", "times", "t", "timestamp", "timestamps", "spike time", "time ms");

    private final Table table;
    private final Network network;
    private final NeuronFinder finder;
    private final @Nullable Population implied;
    private final OptionalInt populationColumn;
    private final int idColumn;
    private final boolean idsAreGlobal;
    private Population population;
    private int index;

    private RecordingTables(Table table, Network network, @Nullable Population implied) {
        this.table = table;
        this.network = network;
        finder = new NeuronFinder(network);
        this.implied = implied;
        Header header = table.header();
        populationColumn = header.find(POPULATION);
        idsAreGlobal = implied == null
                && populationColumn.isEmpty()
                && network.populations().size() > 1;
        // As in assignment.csv, 'neuron' may count through the whole network beside a 'name' or an 'index'.
        List<List<String>> preferred = !network.neuronNames().isEmpty()
                ? List.of(NAME, NEURON, INDEX)
                : idsAreGlobal ? List.of(NEURON, INDEX, NAME) : List.of(INDEX, NEURON, NAME);
        idColumn =
                header.get(preferred.stream().filter(header::hasAny).findFirst().orElseThrow());
        population = implied == null ? network.populations().get(0) : implied;
    }

    /** Whether a table lists spikes rather than rates. */
    public static boolean listsSpikes(Path file) {
        List<String> either = Stream.concat(RATE.stream(), TIME.stream()).toList();
        return Table.read(
                file,
                List.of(ANY_ID, either),
                new ReadContext(),
                table -> !table.header().hasAny(RATE));
    }

    public static void readRates(Path file, RateSheet sheet, @Nullable Population implied, ReadContext context) {
        Map<Population, double[]> rates = new LinkedHashMap<>();
        String unit = Table.read(file, List.of(ANY_ID, RATE), context, table -> {
            new RecordingTables(table, sheet.network(), implied).collectRates(rates);
            Header header = table.header();
            return header.unit(header.get(RATE))
                    .orElse(header.hasAny(RATE_IN_HERTZ) ? RateSheet.HERTZ : Network.UNSTATED_RATE_UNIT);
        });
        if (rates.isEmpty()) {
            throw Faults.in(
                    file,
                    "it gives no rate" + (implied == null ? "" : " for '" + implied.name() + "'")
                            + ". Add a row for each neuron.");
        }
        rates.forEach((population, listed) -> {
            long missing = Arrays.stream(listed).filter(Double::isNaN).count();
            if (missing > 0) {
                double mean = Arrays.stream(listed)
                        .filter(rate -> !Double.isNaN(rate))
                        .average()
                        .orElseThrow();
                Arrays.setAll(listed, i -> Double.isNaN(listed[i]) ? mean : listed[i]);
                context.warn(file + ": it lacks " + Words.count(missing, "neuron") + " of '" + population.name()
                        + "', for which the mean of the others was assumed. List silent neurons with rate 0.");
            }
            sheet.measure(population, Measurement.ofRates(listed, unit));
        });
    }

    static void countSpikes(
            Path file, Network network, @Nullable Population implied, SpikeTally tally, ReadContext context) {
        Table.read(file, List.of(ANY_ID, TIME), context, table -> {
            int timeColumn = table.header().get(TIME);
            double scale =
                    SpikeTally.millisecondsIn(table.header().unit(timeColumn).orElse("ms"));
            if (Double.isNaN(scale)) {
                throw Faults.in(
                        file,
                        "the column " + table.header().title(timeColumn) + " is in an unknown unit. Use s, ms or us.");
            }
            NumberColumn times = table.numbers(timeColumn);
            RecordingTables rows = new RecordingTables(table, network, implied);
            if (implied != null) {
                tally.open(implied);
            }
            rows.forEachNeuron(() -> tally.add(tally.open(rows.population), rows.index, times.amount() * scale));
            return true;
        });
    }

    private void collectRates(Map<Population, double[]> rates) {
        NumberColumn cells = table.numbers(table.header().get(RATE));
        forEachNeuron(() -> {
            String label = Faults.quote(table.cell(idColumn));
            if (index == NeuronFinder.UNKNOWN) {
                throw table.fault("there is no neuron " + label
                        + (idsAreGlobal
                                ? ""
                                : " among the " + Words.count(population.size()) + " of '" + population.name() + "'")
                        + ". Numbers start at 0, and names are as in the network's file.");
            }
            double[] known = rates.computeIfAbsent(
                    population,
                    key -> IntStream.range(0, key.size())
                            .mapToDouble(i -> Double.NaN)
                            .toArray());
            double rate = cells.amount();
            if (!Double.isNaN(known[index]) && known[index] != rate) {
                throw table.fault(
                        "neuron " + label + " has rate " + rate + " here and " + known[index] + " above. Keep one.");
            }
            known[index] = rate;
        });
    }

    /** Sets {@link #population} and {@link #index} for each row; a table given for one population serves only that. */
    private void forEachNeuron(Runnable visitor) {
        table.forEachRow(() -> {
            String label = table.requiredCell(idColumn);
            if (populationColumn.isPresent()) {
                String name = table.requiredCell(populationColumn.getAsInt());
                population = finder.population(name).orElseThrow(() -> table.fault(finder.unknownPopulation(name)));
            }
            if (network.neuronNames().isEmpty() && Spelling.id(label) < 0) {
                throw table.fault("the neuron is " + Faults.quote(label) + ". Expected a whole number from 0.");
            }
            if (idsAreGlobal) {
                int neuron = table.whole(idColumn, network.neuronCount() - 1);
                population = network.populationOf(neuron);
                index = neuron - population.first();
            } else {
                index = finder.index(population, label);
            }
            if (implied == null || implied.equals(population)) {
                visitor.run();
            }
        });
    }
}

package io.github.snnmap.input.recording.spikes;

import io.github.snnmap.input.recording.entry.RecordingEntry;
import io.github.snnmap.input.recording.entry.Times;
import io.github.snnmap.input.recording.sheet.NeuronFinder;
import io.github.snnmap.input.recording.sheet.RateSheet;
import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.file.InputFiles;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.input.syntax.file.Spelling;
import io.github.snnmap.input.syntax.table.Header;
import io.github.snnmap.input.syntax.table.NumberColumn;
import io.github.snnmap.input.syntax.table.Table;
import io.github.snnmap.input.syntax.table.TableFile;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Population;
import io.github.snnmap.network.RateUnits;
import io.github.snnmap.text.Words;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** A table with a row for each neuron's rate or for each spike, and which neuron each row speaks of. */
public final class RecordingTable {
    private static final List<String> POPULATION = List.of("population", "layer");
    static final List<String> TRIAL = List.of("trial", "trials", "trial id", "trial index", "trial number");

    /** The state variables that simulators sample in each step. */
    private static final List<String> MEASURES = List.of(
            "v m",
            "v",
            "u",
            "u m",
            "v mv",
            "vm mv",
            "v mem",
            "mem",
            "membrane",
            "membrane potential",
            "membrane voltage",
            "potential",
            "voltage",
            "voltage mv",
            "current",
            "i syn",
            "i syn ex",
            "i syn in",
            "g ex",
            "g in",
            "gsyn exc",
            "gsyn inh");

    private final ReadContext context;
    private final TableFile file;
    private final RecordingEntry entry;
    private final RecordingColumns columns;
    private final Network network;
    private final NeuronFinder finder;
    private final @Nullable Population implied;
    private final OptionalInt populationColumn;
    private final boolean idsAreGlobal;
    private final int idColumn;
    private final boolean fromPynn;

    /** Takes a row's population, and the neuron's place in it or its id. */
    @FunctionalInterface
    interface RowVisitor {
        void accept(Population population, long neuron);
    }

    /** {@code named} is the population of ids that the file does not give one; if present, no other is read. */
    public RecordingTable(
            TableFile file,
            RecordingEntry entry,
            NeuronFinder finder,
            @Nullable Population named,
            ReadContext context) {
        this.file = file;
        this.entry = entry;
        this.context = context;
        this.finder = finder;
        network = finder.network();
        columns = RecordingColumns.of(file, entry, context);
        Optional<PynnComments> pynn = columns.header().isImplied() ? PynnComments.of(file) : Optional.empty();
        fromPynn = pynn.isPresent();
        implied = pynn.isPresent() && entry.firstId().isEmpty() ? pynn.get().population(named, finder, context) : named;
        populationColumn = optionalColumn("population", POPULATION);
        idsAreGlobal = implied == null
                && populationColumn.isEmpty()
                && network.populations().size() > 1;
        idColumn = columns.idColumn(!network.neuronNames().isEmpty(), idsAreGlobal);
    }

    public Path path() {
        return file.path();
    }

    public boolean listsSpikes() {
        return columns.listsSpikes();
    }

    /** Whether NEST itself wrote the file. NEST 2 writes spikes to .gdf files, and NEST 3 starts a .dat with comments. */
    boolean isNestFile() {
        return hasNestComment() || (isNamedAsByNest() && isWrittenAsByNest() && !isDat());
    }

    /** Whether nothing but the ending .dat, which any program uses, points to NEST. */
    boolean isOtherDat() {
        return !hasNestComment() && !hasSenders() && isNamedAsByNest() && isDat() && !isWrittenAsByNest();
    }

    private boolean isDat() {
        return InputFiles.plainName(path()).endsWith(".dat");
    }

    private boolean isNamedAsByNest() {
        return !fromPynn && columns.header().isImplied() && RecordingColumns.hasNestName(path());
    }

    private boolean isWrittenAsByNest() {
        return idColumn == 0 && RecordingColumns.isWrittenAsByNest(file, columns.header());
    }

    private boolean hasSenders() {
        return columns.header().find(RecordingColumns.SENDER).equals(OptionalInt.of(idColumn));
    }

    /** Whether the ids may be NEST's, also in a table that was made from a recorder's events. */
    boolean hasNestIds() {
        return hasNestComment() || isNamedAsByNest() || hasSenders();
    }

    /** Visits each row's id as it is written. */
    void forEachId(RowVisitor visitor) {
        file.read(columns.header(), table -> {
            forEachRow(table, visitor);
            return true;
        });
    }

    /** Adds each neuron's rate to {@code rates}, where NaN stands for none so far, and returns their unit. */
    public String readRates(Numbering numbering, Map<Population, double[]> rates) {
        Header header = columns.header();
        return file.read(header, table -> {
            NumberColumn cells = table.numbers(columns.valueColumn());
            forEachNeuron(table, numbering, (population, index) -> {
                if (index == NeuronFinder.UNKNOWN) {
                    throw table.fault("there is no neuron " + Faults.quote(table.cell(idColumn)) + " among the "
                            + Words.count(population.size()) + " of '" + population.name() + "'. Numbers start at "
                            + numbering.firstId() + ", or at 'firstId', and names are as in the network's file.");
                }
                double[] known = rates.computeIfAbsent(
                        population,
                        key -> DoubleStream.generate(() -> Double.NaN)
                                .limit(key.size())
                                .toArray());
                double rate = cells.amount();
                double earlier = known[(int) index];
                if (!Double.isNaN(earlier) && earlier != rate) {
                    throw table.fault("neuron " + Faults.quote(table.cell(idColumn)) + " has rate " + rate
                            + " here and " + earlier + " above. Keep one.");
                }
                known[(int) index] = rate;
            });
            return header.unit(columns.valueColumn())
                    .orElse(header.hasAny(RecordingColumns.RATE_IN_HERTZ) ? RateSheet.HERTZ : RateUnits.UNSTATED);
        });
    }

    public void countSpikes(Numbering numbering, SpikeTally tally) {
        OptionalInt trialColumn = optionalColumn("trial", TRIAL);
        if (hasNestComment() && columns.header().width() > 2 && trialColumn.isEmpty() && !entry.namesColumns()) {
            throw Faults.in(
                    path(),
                    "NEST wrote the column " + columns.header().title(2)
                            + " into it, so its rows are measurements and not spikes. Name a spike_recorder's file.");
        }
        Optional<String> measured = MEASURES.stream()
                .map(name -> columns.header().find(List.of(name)))
                .flatMapToInt(OptionalInt::stream)
                .mapToObj(columns.header()::title)
                .findFirst();
        if (measured.isPresent() && !entry.namesColumns()) {
            throw Faults.in(
                    path(),
                    "it has the column " + measured.get()
                            + ", so its rows seem to be measurements and not spikes. Name a file of spikes; if each row is one, name the neuron and time under 'columns'.");
        }
        measured.ifPresent(title -> context.warn(path() + ": it has the column " + title
                + ", and each row counted as a spike. If the rows are measurements, name a file of spikes."));
        double scale = millisecondsInUnit(path(), columns.header(), columns.valueColumn(), entry)
                .orElse(1.0);
        boolean lists = columns.listsTimesInCells();
        int timeColumn = columns.valueColumn();
        if (implied != null) {
            tally.open(implied);
        }
        file.read(columns.header(), table -> {
            NumberColumn times = table.numbers(timeColumn);
            forEachNeuron(table, numbering, (population, index) -> {
                int trial =
                        trialColumn.isEmpty() ? 0 : tally.trials().numberOf(table.requiredCell(trialColumn.getAsInt()));
                SpikeTally.Counts counts = tally.open(population);
                if (lists) {
                    counts.markRecorded((int) index);
                    countList(table, timeColumn, time -> tally.add(counts, (int) index, time * scale, trial));
                } else {
                    tally.add(counts, (int) index, times.amount() * scale, trial);
                }
            });
            return true;
        });
    }

    private static void countList(Table table, int column, DoubleConsumer spike) {
        String list = table.cell(column);
        for (int from = 0, to; from < list.length(); from = to + 1) {
            to = list.indexOf(',', from);
            to = to < 0 ? list.length() : to;
            String item = list.substring(from, to).strip();
            double time = Spelling.number(item);
            if (!(time >= 0) || Double.isInfinite(time)) {
                throw table.fault("a time is " + Faults.quote(item)
                        + ". Expected finite numbers from 0 on, with only a comma between them.");
            }
            spike.accept(time);
        }
    }

    /** The milliseconds in a column's unit, if the descriptor or the header states it. */
    static Optional<Double> millisecondsInUnit(Path file, Header header, int column, RecordingEntry entry) {
        Optional<Double> scale = entry.timeUnitMs()
                .or(() -> header.unit(column).map(Times::millisecondsIn))
                .or(() -> header.lastWord(column).map(Times::millisecondsIn).filter(Double::isFinite));
        if (scale.filter(unit -> unit.isNaN()).isPresent()) {
            throw Faults.in(
                    file,
                    "the column " + header.title(column)
                            + " is in an unknown unit. Use s, ms or us, or add 'timeUnit'.");
        }
        return scale;
    }

    private boolean hasNestComment() {
        return file.comments().stream().anyMatch(comment -> comment.startsWith("# NEST version"));
    }

    private OptionalInt optionalColumn(String role, List<String> usual) {
        List<String> names = entry.column(role).orElse(usual);
        if (entry.column(role).isPresent() && !columns.header().hasAny(names)) {
            throw Faults.in(
                    path(),
                    "it has no column " + Faults.quote(names.get(0)) + ". Correct the " + role
                            + "'s name under 'columns'.");
        }
        return columns.header().find(names);
    }

    private void forEachNeuron(Table table, Numbering numbering, RowVisitor visitor) {
        forEachRow(table, (population, id) -> {
            if (idsAreGlobal) {
                long neuron = id - numbering.firstId();
                if (id < 0 || neuron < 0 || neuron >= network.neuronCount()) {
                    throw table.fault(columns.header().title(idColumn) + " is " + Faults.quote(table.cell(idColumn))
                            + ". Expected a whole number from " + numbering.firstId() + " to "
                            + (numbering.firstId() + network.neuronCount() - 1)
                            + "; if the first neuron has another id, add 'firstId'.");
                }
                Population own = network.populationOf((int) neuron);
                visitor.accept(own, neuron - own.first());
            } else {
                visitor.accept(
                        population,
                        id < 0
                                ? finder.indexOfName(population, table.cell(idColumn))
                                : finder.index(population, id - numbering.firstIdOf(population)));
            }
        });
    }

    /** A name has the id -1. A table that was given for one population serves only that. */
    private void forEachRow(Table table, RowVisitor visitor) {
        Population unlabelled = implied == null ? network.populations().get(0) : implied;
        table.forEachRow(() -> {
            String label = table.requiredCell(idColumn);
            Population population = unlabelled;
            if (populationColumn.isPresent()) {
                String name = table.requiredCell(populationColumn.getAsInt());
                population = finder.population(name).orElseThrow(() -> table.fault(finder.unknownPopulation(name)));
            }
            long id = Spelling.id(label);
            if (network.neuronNames().isEmpty() && id < 0) {
                throw table.fault("the neuron is " + Faults.quote(label) + ". Expected a whole number from 0.");
            }
            if (implied == null || implied.first() == population.first()) {
                visitor.accept(population, id);
            }
        });
    }

    /** Whether a row's population is known apart from its id. */
    boolean namesPopulations() {
        return !idsAreGlobal;
    }
}

package io.github.snnmap.input.recording.spikes;

import io.github.snnmap.input.recording.entry.RecordingEntry;
import io.github.snnmap.input.syntax.document.Value;
import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.file.InputFiles;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.input.syntax.file.Spelling;
import io.github.snnmap.input.syntax.table.Header;
import io.github.snnmap.input.syntax.table.Preview;
import io.github.snnmap.input.syntax.table.TableFile;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The header of a table of rates or spikes, and the names by which its columns were found.
 *
 * @param ids the names of the column of neurons; none if it is to be chosen among the usual ones
 * @param values the names of the column of times or rates
 */
public record RecordingColumns(Header header, List<String> ids, List<String> values, boolean listsSpikes) {
    static final List<String> SENDER = List.of("sender", "senders");
    static final List<String> RATE_IN_HERTZ = List.of("rate hz", "hz");

    private static final List<String> INDEX = List.of("index");
    private static final List<String> NEURON =
            List.of("neuron", "neuron id", "id", "node id", "node ids", "gid", "gids", "sender", "senders");
    private static final List<String> NAME = List.of("name");
    static final List<String> ANY_ID = joined(joined(NEURON, INDEX), NAME);
    private static final List<String> RATE = List.of("rate", "rates", "firing rate", "rate hz", "hz");
    private static final List<String> TIME =
            List.of("time", "times", "t", "timestamp", "timestamps", "spike time", "time ms");
    /** These count only in a table that has none of the usual names. */
    private static final List<String> OTHER_TIME = List.of(
            "spike times", "times ms", "times s", "time sec", "time us", "t ms", "t s", "t us", "spike time ms");

    static final List<String> ANY_TIME = joined(TIME, OTHER_TIME);

    private static final List<String> TIME_LISTS = List.of("spike-times");

    static RecordingColumns of(TableFile table, RecordingEntry entry, ReadContext context) {
        Optional<Header> ordered = stated(table, entry);
        if (ordered.isPresent()) {
            Header header = ordered.get();
            if (!header.hasAny(ANY_ID) || !header.hasAny(joined(RATE, ANY_TIME))) {
                throw entry.columnOrder()
                        .orElseThrow()
                        .expected("names among which are neuron and time, or neuron and rate, or x, y and t");
            }
            boolean spikes = !header.hasAny(RATE);
            return new RecordingColumns(header, List.of(), spikes ? ANY_TIME : RATE, spikes);
        }
        List<String> ids = entry.column("neuron").orElse(ANY_ID);
        List<String> stated = entry.column("neuron").orElse(List.of());
        List<String> rates = entry.column("rate").orElse(entry.column("time").isPresent() ? List.of() : RATE);
        for (List<String> usual : List.of(TIME, OTHER_TIME)) {
            List<String> times =
                    entry.column("time").orElse(entry.column("rate").isPresent() ? List.of() : usual);
            Optional<Header> header = table.findHeader(List.of(ids, joined(rates, times)));
            if (header.isPresent()) {
                boolean spikes = !header.get().hasAny(rates);
                return new RecordingColumns(header.get(), stated, spikes ? times : rates, spikes);
            }
        }
        return table.findHeader(List.of(ids, TIME_LISTS), true)
                .map(header -> new RecordingColumns(header, stated, TIME_LISTS, true))
                .orElseGet(() -> implied(table, entry, context));
    }

    static boolean hasUsualHeader(TableFile table) {
        return table.findHeader(List.of(ANY_ID, joined(RATE, ANY_TIME))).isPresent();
    }

    /** The header that the descriptor gives to a file without one. */
    static Optional<Header> stated(TableFile table, RecordingEntry entry) {
        return entry.columnOrder().map(order -> {
            List<String> titles = order.list().stream().map(Value::text).toList();
            Preview preview = table.preview();
            if (!preview.rows().isEmpty() && !preview.hasNumber(0)) {
                throw order.fault("a list is for files without a header, and "
                        + table.path().getFileName()
                        + " has one. Remove it, or give the file's names, as in columns: {time: tick}.");
            }
            if (!preview.rows().isEmpty() && preview.width() != titles.size()) {
                throw order.expected("a name for each of the " + preview.width() + " columns of "
                        + table.path().getFileName());
            }
            return preview.implyHeader(0, titles.size(), titles);
        });
    }

    /** Whether a cell holds all times of its neuron with commas between, as in bmtk's table 'gid spike-times'. */
    boolean listsTimesInCells() {
        return listsSpikes
                && header.hasAny(TIME_LISTS)
                && valueColumn() == header.get(TIME_LISTS)
                && (header.separator() == ' ' || header.title(valueColumn()).equalsIgnoreCase("'spike-times'"));
    }

    /** Whether a file has a name that NEST gives its spike files. */
    public static boolean hasNestName(Path file) {
        return InputFiles.plainName(file).matches(".*\\.(gdf|dat)");
    }

    int idColumn(boolean neuronsHaveNames, boolean idsAreGlobal) {
        // As in assignment.csv, 'neuron' may count through the whole network beside a 'name' or an 'index'.
        List<List<String>> preferred = neuronsHaveNames
                ? List.of(ids, NAME, NEURON, INDEX)
                : idsAreGlobal ? List.of(ids, NEURON, INDEX, NAME) : List.of(ids, INDEX, NEURON, NAME);
        return header.get(preferred.stream().filter(header::hasAny).findFirst().orElseThrow());
    }

    int valueColumn() {
        return header.get(values);
    }

    /** Two columns without a header: the neuron, and its rate or the time of its spike. */
    private static RecordingColumns implied(TableFile table, RecordingEntry entry, ReadContext context) {
        Preview preview = table.preview();
        int rows = preview.rows().size();
        if (!entry.namesColumns() && PynnComments.of(table).isPresent()) {
            return new RecordingColumns(
                    preview.implyHeader(0, 2, List.of("time", "neuron")), List.of(), List.of("time"), true);
        }
        if (rows > 0 && (!Preview.isValue(preview.cell(0, 1)) || preview.startsWithHeader() || entry.namesColumns())) {
            Map<String, List<String>> keys = new LinkedHashMap<>();
            keys.put("neuron", entry.column("neuron").orElse(ANY_ID));
            keys.put(
                    entry.durationMs().isPresent() ? "time" : "rate",
                    entry.durationMs().isPresent() ? TIME : RATE);
            throw preview.unknownHeader(
                    keys,
                    entry.durationMs().isPresent()
                            ? " Times are in ms unless 'timeUnit' says otherwise, as Brian's need: timeUnit: s."
                            : " For spikes, name 'time' in place of 'rate', and add a 'duration'.");
        }
        if (table.isArray()
                && rows > 2
                && IntStream.range(0, preview.width())
                        .allMatch(column -> preview.all(column, 0, cell -> cell.matches("[01]")))
                && entry.durationMs().isPresent()
                && preview.rows().stream().distinct().count() < rows) {
            throw Faults.in(
                    table.path(),
                    "it starts with only 0 and 1, as the activity in each step does. Name it as an .npy file with"
                            + " 'timeStep' in place of 'duration'; if it does list spikes, add columns: [neuron, time].");
        }
        if (rows > 0 && preview.width() != 2) {
            throw Faults.atLine(
                    table.path(),
                    preview.line(0),
                    "no header was found, and without one a recording must have two columns, not " + preview.width()
                            + ". If each row is one spike, name the columns in their order, as in columns: "
                            + (preview.width() == 4 ? "[x, y, t, p] for a camera's events." : "[trial, neuron, time].")
                            + (table.isArray()
                                    ? " For the activity in each step, name an .npy file without 'duration'."
                                    : ""));
        }
        long neurons = IntStream.range(0, rows)
                .mapToObj(row -> preview.cell(row, 0))
                .distinct()
                .count();
        boolean valueFirst = preview.all(0, 0, Preview::isValue) && !areIds(preview, 0) && areIds(preview, 1);
        boolean spikes = entry.durationMs().isPresent() || hasNestName(table.path()) || neurons < rows || valueFirst;
        String value = spikes ? "time" : "rate";
        List<String> titles = valueFirst ? List.of(value, "neuron") : List.of("neuron", value);
        Header header = preview.implyHeader(0, 2, titles);
        if (rows > 0 && !(hasNestName(table.path()) && isWrittenAsByNest(table, header))) {
            context.warn(table.path() + ": it has no header, so its columns were taken as "
                    + String.join(" and ", titles) + ". To confirm or change that, "
                    + (table.isArray() ? "" : "add a first line that names them, or ")
                    + "list them in their order, as in columns: "
                    + titles + ".");
        }
        return new RecordingColumns(header, List.of(), List.of(value), spikes);
    }

    /** NEST starts each row with an id in plain digits and a tab. */
    static boolean isWrittenAsByNest(TableFile table, Header header) {
        Preview preview = table.preview();
        return preview.rows().isEmpty()
                || (header.separator() == '\t' && preview.all(0, 0, cell -> cell.matches("\\d+")));
    }

    private static boolean areIds(Preview preview, int column) {
        return preview.all(column, 0, cell -> Spelling.id(cell) >= 0);
    }

    private static List<String> joined(List<String> some, List<String> others) {
        return Stream.concat(some.stream(), others.stream()).toList();
    }
}

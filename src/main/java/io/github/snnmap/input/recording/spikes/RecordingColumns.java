package io.github.snnmap.input.recording.spikes;

import io.github.snnmap.input.recording.entry.RecordingEntry;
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
    private static final List<String> ANY_ID = joined(joined(NEURON, INDEX), NAME);
    private static final List<String> RATE = List.of("rate", "rates", "firing rate", "rate hz", "hz");
    private static final List<String> TIME =
            List.of("time", "times", "t", "timestamp", "timestamps", "spike time", "time ms");
    /** These count only in a table that has none of the usual names. */
    private static final List<String> OTHER_TIME = List.of(
            "spike times", "times ms", "times s", "time sec", "time us", "t ms", "t s", "t us", "spike time ms");

    static RecordingColumns of(TableFile table, RecordingEntry entry, ReadContext context) {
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
        return implied(table, entry, context);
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
        if (rows > 0 && preview.width() != 2) {
            throw Faults.atLine(
                    table.path(),
                    preview.line(0),
                    "no header was found, and without one a recording must have two columns, not " + preview.width()
                            + ". Add a first line that names them, such as 'neuron', 'time' and 'trial'.");
        }
        long neurons = IntStream.range(0, rows)
                .mapToObj(row -> preview.cell(row, 0))
                .distinct()
                .count();
        boolean valueFirst = preview.all(0, 0, Preview::isValue) && !areIds(preview, 0) && areIds(preview, 1);
        boolean spikes = entry.durationMs().isPresent() || hasNestName(table.path()) || neurons < rows || valueFirst;
        String value = spikes ? "time" : "rate";
        List<String> titles = valueFirst ? List.of(value, "neuron") : List.of("neuron", value);
        if (rows > 0 && (valueFirst || !hasNestName(table.path()))) {
            context.warn(table.path() + ": it has no header, so its columns were taken as "
                    + String.join(" and ", titles) + ". To confirm that, add a first line that names them.");
        }
        return new RecordingColumns(preview.implyHeader(0, 2, titles), List.of(), List.of(value), spikes);
    }

    private static boolean areIds(Preview preview, int column) {
        return preview.all(column, 0, cell -> Spelling.id(cell) >= 0);
    }

    private static List<String> joined(List<String> some, List<String> others) {
        return Stream.concat(some.stream(), others.stream()).toList();
    }
}

package io.github.snnmap.input.recording.spikes;

import io.github.snnmap.input.recording.entry.RecordingEntry;
import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.input.syntax.file.Spelling;
import io.github.snnmap.input.syntax.table.Header;
import io.github.snnmap.input.syntax.table.NumberColumn;
import io.github.snnmap.input.syntax.table.Table;
import io.github.snnmap.input.syntax.table.TableFile;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Population;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table with a row for each event of a camera: its pixel, its time and its polarity. */
final class CameraEvents implements SpikeFile {
    private static final List<String> X = List.of("x", "xs");
    private static final List<String> Y = List.of("y", "ys");
    private static final List<String> POLARITY = List.of("p", "ps", "pol", "polarity", "polarities", "on");
    private static final List<String> TIME =
            Stream.concat(RecordingColumns.ANY_TIME.stream(), Stream.of("ts")).toList();

    private final TableFile file;
    private final Header header;
    private final RecordingEntry entry;
    private final Population population;
    private final ReadContext context;

    private CameraEvents(
            TableFile file, Header header, RecordingEntry entry, Population population, ReadContext context) {
        this.file = file;
        this.header = header;
        this.entry = entry;
        this.population = population;
        this.context = context;
    }

    /** Where a column gives the neuron, x and y are only its position. */
    static Optional<SpikeFile> find(
            TableFile file, RecordingEntry entry, Network network, @Nullable Population named, ReadContext context) {
        return RecordingColumns.stated(file, entry)
                .or(() -> file.findHeader(List.of(X, Y)))
                .filter(header -> header.hasAny(X) && header.hasAny(Y))
                .filter(header -> entry.column("neuron").isEmpty() && !header.hasAny(RecordingColumns.ANY_ID))
                // The x and y may have been words of a comment.
                .filter(header -> !RecordingColumns.hasUsualHeader(file))
                .map(header -> {
                    entry.allowOnly(
                            "a camera's events",
                            "duration",
                            "start",
                            "trials",
                            "timeUnit",
                            "columns",
                            "sensor",
                            "sheet");
                    if (named == null && network.populations().size() > 1) {
                        throw Faults.in(
                                file.path(),
                                "a camera's events belong to one population. Name the file under it, in rates.populations.");
                    }
                    return new CameraEvents(
                            file,
                            header,
                            entry,
                            named == null ? network.populations().get(0) : named,
                            context);
                });
    }

    @Override
    public Optional<Double> durationMs() {
        return Optional.empty();
    }

    @Override
    public void countSpikes(SpikeTally tally) {
        Sensor sensor = Sensor.of(file.path(), population, entry);
        int x = header.get(X);
        int y = header.get(Y);
        int time = column(entry.column("time").orElse(TIME), "Name the column of times, as in columns: {time: tick}.");
        int polarity = sensor.polarities() == 1
                ? -1
                : column(
                        POLARITY,
                        "'" + population.name() + "' has two polarities, so add one with 0 or 1 for each event.");
        OptionalInt trials = entry.column("trial").isPresent()
                ? OptionalInt.of(column(entry.column("trial").get(), "Correct the trial's name under 'columns'."))
                : header.find(RecordingTable.TRIAL);
        double scale = RecordingTable.millisecondsInUnit(file.path(), header, time, entry)
                .orElseThrow(
                        () -> Faults.in(
                                file.path(),
                                "a camera's events do not say in which unit their times are. Add it; Tonic's need 'timeUnit: us'."));
        if (polarity < 0 && header.hasAny(POLARITY) && entry.sensor().isEmpty()) {
            context.warn(
                    file.path() + ": '" + population.name() + "' has one neuron for each pixel, so the events of both"
                            + " polarities were added up. To confirm that, add sensor: {y: " + sensor.height() + ", x: "
                            + sensor.width() + "}.");
        }
        SpikeTally.Counts counts = tally.open(population);
        file.read(header, table -> {
            NumberColumn times = table.numbers(time);
            table.forEachRow(() -> tally.add(
                    counts,
                    sensor.index(
                            polarity < 0 ? 0 : polarity(table, polarity),
                            pixel(table, y, sensor.height()),
                            pixel(table, x, sensor.width())),
                    times.amount() * scale,
                    trials.isEmpty() ? 0 : tally.trials().numberOf(table.requiredCell(trials.getAsInt()))));
            return true;
        });
    }

    private int column(List<String> names, String remedy) {
        return header.find(names)
                .orElseThrow(() -> Faults.in(
                        file.path(), "its events have no column " + Faults.quote(names.get(0)) + ". " + remedy));
    }

    /** Dropping an event outside would pass a corner of the picture for the whole. */
    private int pixel(Table table, int column, int extent) {
        long place = Spelling.id(table.requiredCell(column));
        if (place < 0 || place >= extent) {
            throw table.fault(header.title(column) + " is " + Faults.quote(table.cell(column)) + ", and '"
                    + population.name() + "' has whole pixels from 0 to " + (extent - 1)
                    + " there. Save the events as the network gets them, after any cropping or downsampling; if its"
                    + " axes are not p, y and x, give their order and extents in 'sensor'.");
        }
        return (int) place;
    }

    private int polarity(Table table, int column) {
        String cell = table.requiredCell(column);
        double value = Spelling.number(cell);
        if (value == 1 || cell.equalsIgnoreCase("true")) {
            return 1;
        }
        if (value == 0 || value == -1 || cell.equalsIgnoreCase("false")) {
            return 0;
        }
        throw table.fault(header.title(column) + " is " + Faults.quote(cell)
                + ". Expected 1 for on, and 0 or -1 for off: check the order of the columns.");
    }
}

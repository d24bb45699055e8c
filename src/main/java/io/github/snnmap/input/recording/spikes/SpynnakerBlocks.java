package io.github.snnmap.input.recording.spikes;

import io.github.snnmap.input.recording.entry.RecordingEntry;
import io.github.snnmap.input.recording.entry.Times;
import io.github.snnmap.input.recording.sheet.NeuronFinder;
import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.input.syntax.file.Spelling;
import io.github.snnmap.input.syntax.table.Header;
import io.github.snnmap.input.syntax.table.NumberColumn;
import io.github.snnmap.input.syntax.table.Table;
import io.github.snnmap.input.syntax.table.TableFile;
import io.github.snnmap.network.Population;
import io.github.snnmap.text.Numbers;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The CSV that sPyNNaker's {@code write_data} makes of one population. Each segment is a trial, with a block for each variable:
 * its settings, a row of the recorded indices, and for spikes a row of index and time for each.
 */
final class SpynnakerBlocks implements SpikeFile {
    private final TableFile file;
    private final Header header;
    private final RecordingEntry entry;
    private final ReadContext context;
    private final Walk survey;
    private final Population population;

    private enum Part {
        POPULATION,
        OTHER,
        SETTINGS,
        INDICES,
        SPIKES
    }

    private SpynnakerBlocks(
            TableFile file,
            Header header,
            RecordingEntry entry,
            NeuronFinder finder,
            @Nullable Population named,
            ReadContext context) {
        this.file = file;
        this.header = header;
        this.entry = entry;
        this.context = context;
        entry.allowOnly("sPyNNaker's CSV", "duration", "start", "trials", "sampled", "sheet");
        survey = new Walk(null, null);
        file.read(header, survey::through);
        if (survey.stops.getCount() == 0) {
            throw Faults.in(
                    file.path(),
                    "sPyNNaker wrote no block of spikes into it. Record 'spikes', and write them with write_data.");
        }
        population = new FileOwner(file.path(), survey.label, survey.size, survey.firstId).find(named, finder, context);
    }

    static Optional<SpikeFile> find(
            TableFile file,
            RecordingEntry entry,
            NeuronFinder finder,
            @Nullable Population named,
            ReadContext context) {
        return file.findBlocks("population", "description", List.of("index", "time"))
                .map(header -> new SpynnakerBlocks(file, header, entry, finder, named, context));
    }

    @Override
    public Optional<Double> durationMs() {
        return Optional.of(survey.stops.getMax() - entry.startMs())
                .filter(duration -> duration > 0 && covers(entry.startMs(), survey.stops.getMax()));
    }

    private boolean covers(double startMs, double stopMs) {
        return survey.starts.getMax() <= startMs + 1e-6 && survey.stops.getMin() >= stopMs - 1e-6;
    }

    @Override
    public void countSpikes(SpikeTally tally) {
        if (!covers(tally.startMs(), tally.stopMs())) {
            context.warn(file.path() + ": only the time from " + Numbers.rounded(survey.starts.getMax()) + " to "
                    + Numbers.rounded(survey.stops.getMin())
                    + " ms is recorded in every segment, so the rates may be too"
                    + " low. Set 'start' and 'duration' to that part.");
        }
        SpikeTally.Counts counts = tally.open(population);
        counts.expectRecorded();
        file.read(header, new Walk(tally, counts)::through);
    }

    /** One pass over the rows, which without a tally only gathers the settings. Keys part the blocks, not empty lines. */
    private final class Walk {
        final DoubleSummaryStatistics starts = new DoubleSummaryStatistics();
        final DoubleSummaryStatistics stops = new DoubleSummaryStatistics();
        String label = "";
        long size = -1;
        long firstId = -1;
        private final @Nullable SpikeTally tally;
        private final SpikeTally.@Nullable Counts counts;
        private Part part = Part.POPULATION;
        private String segment = "0";
        private int trial;

        Walk(@Nullable SpikeTally tally, SpikeTally.@Nullable Counts counts) {
            this.tally = tally;
            this.counts = counts;
        }

        boolean through(Table table) {
            NumberColumn times = table.numbers(1);
            table.forEachRow(() -> {
                if (part == Part.INDICES) {
                    readIndices(table);
                } else if (part != Part.SPIKES || Spelling.id(table.cell(0)) < 0) {
                    readKey(table);
                } else if (!table.cell(2).isEmpty()) {
                    throw table.fault("a spike has more than its index and time. Write the file again.");
                } else if (tally != null && counts != null) {
                    tally.add(counts, index(table, 0), times.amount(), trial);
                }
            });
            return true;
        }

        private void readIndices(Table table) {
            part = Part.SPIKES;
            if (tally == null || counts == null || table.cell(0).equals("no intersection")) {
                return;
            }
            trial = tally.trials().numberOf(segment);
            for (int column = 0; !table.cell(column).isEmpty(); column++) {
                counts.markRecorded(index(table, column));
            }
        }

        private int index(Table table, int column) {
            int index = table.whole(column, Integer.MAX_VALUE);
            return index < population.size() ? index : NeuronFinder.UNKNOWN;
        }

        private void readKey(Table table) {
            String key = table.cell(0).toLowerCase(Locale.ROOT);
            if (key.equals("segment_number")) {
                segment = table.cell(1);
                part = Part.OTHER;
            } else if (part == Part.POPULATION) {
                label = key.equals("population") && label.isEmpty() ? table.cell(1) : label;
                size = key.equals("size") ? Spelling.id(table.cell(1)) : size;
                firstId = key.equals("first_id") ? Spelling.id(table.cell(1)) : firstId;
            } else if (key.equals("population")) {
                throw table.fault("a second population starts here. Give each one a file of its own.");
            } else if (key.equals("spikes")) {
                part = Part.SETTINGS;
            } else if (key.equals("matrix") || key.equals("event")) {
                part = Part.OTHER;
            } else if (part == Part.SETTINGS && key.equals("t_start")) {
                starts.accept(time(table));
            } else if (part == Part.SETTINGS && key.equals("t_stop")) {
                stops.accept(time(table));
            } else if (part == Part.SETTINGS && key.equals("units")) {
                part = Part.INDICES;
            } else if (part == Part.SPIKES || (part == Part.SETTINGS && Spelling.id(key) >= 0)) {
                throw table.fault(Faults.quote(table.cell(0))
                        + " is out of place in a block of spikes. Write the file again with write_data.");
            }
        }

        private double time(Table table) {
            String cell = table.cell(1);
            int space = cell.indexOf(' ');
            double time = space < 0
                    ? Double.NaN
                    : Spelling.number(cell.substring(0, space)) * Times.millisecondsIn(cell.substring(space + 1));
            if (!Double.isFinite(time)) {
                throw table.fault(table.cell(0) + " is " + Faults.quote(cell) + ". Expected a time such as 100.0 ms.");
            }
            return time;
        }
    }
}

package io.github.snnmap.input.recording;

import io.github.snnmap.input.recording.arrays.NirData;
import io.github.snnmap.input.recording.arrays.NpyActivity;
import io.github.snnmap.input.recording.entry.RecordingEntry;
import io.github.snnmap.input.recording.sheet.Measurement;
import io.github.snnmap.input.recording.sheet.NeuronFinder;
import io.github.snnmap.input.recording.sheet.RateSheet;
import io.github.snnmap.input.recording.spikes.NeoFiles;
import io.github.snnmap.input.recording.spikes.Numbering;
import io.github.snnmap.input.recording.spikes.RecordingColumns;
import io.github.snnmap.input.recording.spikes.RecordingTable;
import io.github.snnmap.input.recording.spikes.SonataSpikes;
import io.github.snnmap.input.recording.spikes.SpikeFile;
import io.github.snnmap.input.recording.spikes.SpikeTally;
import io.github.snnmap.input.recording.spikes.Suspicions;
import io.github.snnmap.input.syntax.array.NpyArray;
import io.github.snnmap.input.syntax.document.Value;
import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.file.InputFiles;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.input.syntax.hdf5.Hdf5;
import io.github.snnmap.input.syntax.table.TableFile;
import io.github.snnmap.network.Population;
import io.github.snnmap.text.UserException;
import io.github.snnmap.text.Words;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Enters a descriptor's recordings into a sheet. The spike files of one list add up; other entries replace earlier ones. */
public final class Recordings {
    private final Path descriptor;
    private final RateSheet sheet;
    private final NeuronFinder finder;
    private final ReadContext context;
    /** The populations whose rates have so far come from spike files that claim to cover them all. */
    private final Map<Population, Object> unsampled = new LinkedHashMap<>();

    public Recordings(Path descriptor, RateSheet sheet, ReadContext context) {
        this.descriptor = descriptor;
        this.sheet = sheet;
        this.context = context;
        finder = new NeuronFinder(sheet.network());
    }

    /** {@code implied} is the population of ids that a file does not give one; if present, no other is read. */
    public void read(List<Value> entries, @Nullable Population implied) {
        Set<Population> counted = new HashSet<>();
        for (Value value : entries) {
            RecordingEntry entry = RecordingEntry.of(value);
            List<Path> files = RecordingEntry.files(value, descriptor, context);
            files.forEach(file -> NeoFiles.refuse(file, context));
            Source source = new Source(value, entry, files, implied);
            Optional<Map<Population, Measurement>> whole = readWhole(source);
            whole.ifPresent(measured -> measured.forEach((population, measurement) -> {
                counted.remove(population);
                unsampled.remove(population);
                sheet.measure(population, measurement);
            }));
            if (whole.isEmpty()) {
                readSpikes(source).forEach((population, measurement) -> add(source, population, measurement, counted));
            }
        }
    }

    /** Call it after the last entry, since the files of one population may be listed one by one. */
    public void warnOfSampling() {
        unsampled.forEach((population, file) -> sheet.measurement(population)
                .map(Measurement::fired)
                .filter(fired -> Suspicions.areLeadingBlock(fired, population.size()))
                .ifPresent(fired -> context.warn(file + ": of the " + Words.count(population.size(), "neuron") + " of '"
                        + population.name() + "', none after the first " + Words.count(fired.length())
                        + " fires, so the rest got rate 0. If they were not recorded, add 'sampled: true'.")));
    }

    private void add(Source source, Population population, Measurement more, Set<Population> counted) {
        if (counted.add(population)) {
            sheet.measure(population, more);
        } else {
            if (sheet.measurement(population)
                    .filter(known -> known.fired().intersects(more.fired()))
                    .isPresent()) {
                context.warn(source + ": neurons of '" + population.name() + "' fire in an earlier entry too, and their"
                        + " rates were added. If the files are repeated runs, name them in one entry, with 'trials'; if they"
                        + " are parts of one run, give each the start and duration of the whole.");
            }
            sheet.measureMore(population, more);
        }
        if (source.entry.isSampled() || !source.others().isEmpty()) {
            unsampled.remove(population);
        } else {
            unsampled.put(population, source);
        }
    }

    /** Reads an entry that gives whole rates or activity; empty for lists of spikes, which are added up elsewhere. */
    private Optional<Map<Population, Measurement>> readWhole(Source source) {
        Path first = source.files.get(0);
        if (InputFiles.plainName(first).endsWith(".npy")
                && source.entry.durationMs().isEmpty()
                && source.entry.columnOrder().isEmpty()
                && !NpyArray.hasRecords(first)) {
            source.entry.allowOnly("an .npy array without a 'duration'", "neuronAxes", "timeStep");
            source.requireOneFile("Join the arrays with numpy.concatenate.");
            if (source.implied == null) {
                throw source.value.fault(
                        "an .npy array holds one population. Name it, as in rates: {populations: {lif1: "
                                + first.getFileName() + "}}. If it lists spikes, add a 'duration'.");
            }
            return Optional.of(
                    Map.of(source.implied, NpyActivity.read(first, source.implied, source.entry, sheet, context)));
        }
        if (SonataSpikes.isHdf5(first)) {
            return Hdf5.read(first, "a SONATA spike file or NIRData", context, hdf -> {
                if (!NirData.isIn(hdf)) {
                    return Optional.empty();
                }
                source.entry.allowOnly("NIRData", "duration", "timeUnit");
                source.requireOneFile("Write all samples into one.");
                return Optional.of(new NirData(hdf, source.entry, sheet, context).read(finder, source.implied));
            });
        }
        return source.tables().stream().anyMatch(RecordingTable::listsSpikes)
                        || source.tables().isEmpty()
                        || !source.others().isEmpty()
                ? Optional.empty()
                : Optional.of(readRates(source));
    }

    private Map<Population, Measurement> readRates(Source source) {
        source.entry.allowOnly("a table of rates", "firstId", "columns", "sampled", "sheet");
        Numbering numbering = Numbering.of(source.tables(), source.entry, sheet.network(), context);
        Map<Population, double[]> rates = new LinkedHashMap<>();
        List<String> units = source.tables().stream()
                .map(table -> table.readRates(numbering, rates))
                .distinct()
                .toList();
        if (units.size() > 1) {
            throw Faults.in(
                    source, "their rates are in " + String.join(" and in ", units) + ". Bring them to one unit.");
        }
        if (rates.isEmpty()) {
            throw Faults.in(
                    source,
                    "it gives no rate" + (source.implied == null ? "" : " for '" + source.implied.name() + "'")
                            + ". Add a row for each neuron.");
        }
        Map<Population, Measurement> measured = new LinkedHashMap<>();
        rates.forEach((population, listed) -> {
            Measurement measurement = Measurement.ofRates(listed, units.get(0));
            if (!measurement.unrecorded().isEmpty() && !source.entry.isSampled()) {
                context.warn(source + ": it lacks "
                        + Words.count(measurement.unrecorded().cardinality(), "neuron") + " of '" + population.name()
                        + "', for which the mean of the others was assumed. List silent neurons with rate 0.");
            }
            measured.put(population, measurement);
        });
        return measured;
    }

    private Map<Population, Measurement> readSpikes(Source source) {
        RecordingEntry entry = source.entry;
        entry.allowOnly(
                "spike times",
                "duration",
                "start",
                "trials",
                "firstId",
                "timeUnit",
                "columns",
                "sampled",
                "sheet",
                "sensor");
        if (source.others().isEmpty()) {
            entry.sensor().ifPresent(sensor -> {
                throw sensor.fault(
                        "'sensor' applies only to a camera's events, with the columns x, y and t. Remove it.");
            });
        }
        double durationMs = entry.durationMs()
                .or(source::statedDurationMs)
                .orElseThrow(() ->
                        source.value.fault("spike times do not say how long the recording ran. Add it, as in {file: "
                                + source.files.get(0).getFileName() + ", duration: 3 s}."));
        SpikeTally tally = new SpikeTally(source, entry.startMs(), entry.startMs() + durationMs, sheet);
        if (source.implied != null) {
            tally.open(source.implied);
        }
        Numbering numbering = Numbering.of(source.tables(), entry, sheet.network(), context);
        for (RecordingTable table : source.tables()) {
            if (!table.listsSpikes()) {
                throw Faults.in(
                        table.path(),
                        "it lists rates, and other files of its entry spikes. Give it an entry of its own.");
            }
            context.progress().report("loading " + table.path().getFileName(), Double.NaN);
            table.countSpikes(numbering, tally);
        }
        source.others().forEach(file -> file.countSpikes(tally));
        List<String> lacking = source.files.stream()
                .filter(SonataSpikes::isHdf5)
                .flatMap(file -> countSonata(file, source, tally).stream())
                .toList();
        if (lacking.size() == source.files.size()) {
            throw new UserException(lacking.get(0) + " Name that population's file.");
        }
        Map<Population, Measurement> measured = tally.finish(entry, context);
        tally.warnOfMissingSettings(entry, context);
        return measured;
    }

    private Optional<String> countSonata(Path file, Source source, SpikeTally tally) {
        return Hdf5.read(file, "a SONATA spike file", context, hdf -> {
            SonataSpikes spikes = new SonataSpikes(hdf, source.entry, finder, tally);
            if (source.implied != null) {
                return spikes.countOnly(source.implied);
            }
            spikes.countAll(null, context);
            return Optional.empty();
        });
    }

    /** One entry and its files. As text, it is how messages call them. */
    private final class Source {
        final Value value;
        final RecordingEntry entry;
        final List<Path> files;
        final @Nullable Population implied;
        private final List<RecordingTable> tables = new ArrayList<>();
        private final List<SpikeFile> others = new ArrayList<>();
        private boolean opened;

        Source(Value value, RecordingEntry entry, List<Path> files, @Nullable Population implied) {
            this.value = value;
            this.entry = entry;
            this.files = files;
            this.implied = implied;
        }

        List<RecordingTable> tables() {
            open();
            return tables;
        }

        /** The files that say themselves which neuron each spike belongs to, so that no numbering applies. */
        List<SpikeFile> others() {
            open();
            return others;
        }

        private void open() {
            if (opened) {
                return;
            }
            opened = true;
            files.forEach(context::dependsOn);
            for (Path file : files) {
                // NEST 2 leaves an empty file for a thread whose neurons were silent.
                if (SonataSpikes.isHdf5(file)
                        || (RecordingColumns.hasNestName(file)
                                && InputFiles.firstBytes(file).isEmpty())) {
                    continue;
                }
                TableFile table = TableFile.ofRecording(file, entry.sheet(), context);
                SpikeFile.of(table, entry, finder, implied, context)
                        .ifPresentOrElse(
                                others::add,
                                () -> tables.add(new RecordingTable(table, entry, finder, implied, context)));
            }
        }

        /** The duration on which all files agree. */
        Optional<Double> statedDurationMs() {
            List<Optional<Double>> stated =
                    others().stream().map(SpikeFile::durationMs).distinct().toList();
            return others.size() == files.size() && stated.size() == 1 ? stated.get(0) : Optional.empty();
        }

        void requireOneFile(String remedy) {
            if (files.size() > 1) {
                throw value.fault(
                        "this names " + Words.count(files.size(), "file") + ", but only spike times add up. " + remedy);
            }
        }

        @Override
        public String toString() {
            return files.get(0) + (files.size() == 1 ? "" : " and " + Words.count(files.size() - 1L, "more file"));
        }
    }
}

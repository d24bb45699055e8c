package io.github.snnmap.input.recording.spikes;

import io.github.snnmap.input.recording.entry.RecordingEntry;
import io.github.snnmap.input.recording.entry.Times;
import io.github.snnmap.input.recording.sheet.NeuronFinder;
import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.file.InputFiles;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.input.syntax.hdf5.Hdf5;
import io.github.snnmap.network.Population;
import io.github.snnmap.text.Words;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads the spikes of a SONATA HDF5 file, with a group for each population or in the older layout without. */
public final class SonataSpikes {
    private final Hdf5 hdf;
    private final RecordingEntry entry;
    private final NeuronFinder finder;
    private final SpikeTally tally;
    private final Group spikes;

    public SonataSpikes(Hdf5 hdf, RecordingEntry entry, NeuronFinder finder, SpikeTally tally) {
        this.hdf = hdf;
        this.entry = entry;
        this.finder = finder;
        this.tally = tally;
        spikes = Hdf5.findGroup(hdf.root(), "spikes")
                .orElseThrow(() -> hdf.fault(
                        hdf.root(),
                        "there is no group /spikes. Name a SONATA spike file, or one from nir.write_data."));
    }

    public static boolean isHdf5(Path file) {
        return InputFiles.plainName(file).matches(".*\\.(h5|hdf5?)") || InputFiles.isHdf5(file);
    }

    /** Counts one population's spikes. Where the file has only those of others, it returns a message that says so. */
    public Optional<String> countOnly(Population population) {
        Map<String, Group> groups = Hdf5.groupsIn(spikes);
        Optional<Group> own = unlabelled().or(() -> Optional.ofNullable(groups.get(population.name())));
        own.ifPresent(group -> count(group, population));
        return own.isPresent() || groups.isEmpty()
                ? Optional.empty()
                : Optional.of(hdf.located(
                        spikes, "it has spikes of " + groups.keySet() + ", but none of '" + population.name() + "'."));
    }

    /** Counts all spikes. {@code otherwise} has those whose population the file does not name, or not as the network does. */
    public void countAll(@Nullable Population otherwise, ReadContext context) {
        Optional<Group> unlabelled = unlabelled();
        List<Population> populations = finder.network().populations();
        if (otherwise != null && unlabelled.isPresent()) {
            count(unlabelled.get(), otherwise);
        } else if (isOlderLayout()) {
            if (populations.size() > 1) {
                throw hdf.fault(
                        spikes,
                        "this older layout does not say whose ids it holds. Name the file in a descriptor, under rates.populations.");
            }
            count(spikes, populations.get(0));
        } else {
            Hdf5.groupsIn(spikes)
                    .forEach((name, group) -> finder.population(name)
                            .ifPresentOrElse(
                                    population -> count(group, population),
                                    () -> context.warn(hdf.located(
                                            group, "these spikes did not count. " + finder.unknownPopulation(name)))));
        }
    }

    /** Whether the file holds spikes under a name that the network lacks, which could be any population's. */
    boolean hasUnknownPopulations() {
        return Hdf5.groupsIn(spikes).keySet().stream()
                .anyMatch(name -> finder.population(name).isEmpty());
    }

    private boolean isOlderLayout() {
        return Hdf5.findDataset(spikes, "timestamps").isPresent();
    }

    /** Input files are often shared between models, under some other population's name. */
    private Optional<Group> unlabelled() {
        Map<String, Group> groups = Hdf5.groupsIn(spikes);
        return isOlderLayout()
                ? Optional.of(spikes)
                : groups.values().stream()
                        .filter(group -> groups.size() == 1 && hasUnknownPopulations())
                        .findFirst();
    }

    private void count(Group group, Population population) {
        SpikeTally.Counts counts = tally.open(population);
        if (group.getChildren().isEmpty()) {
            return;
        }
        Dataset ids = Hdf5.findDataset(group, "gids").orElseGet(() -> hdf.dataset(group, "node_ids"));
        Dataset times = hdf.dataset(group, "timestamps");
        long length = hdf.length(ids);
        String unit = Hdf5.attribute(times, "units").orElse("ms");
        double scale = entry.timeUnitMs().orElse(Times.millisecondsIn(unit));
        if (hdf.length(times) != length || Double.isNaN(scale)) {
            throw hdf.fault(
                    group,
                    "it has " + Words.count(length, "id") + " and " + Words.count(hdf.length(times), "timestamp")
                            + " in " + Faults.quote(unit)
                            + ". Expected as many of each, in ms or s: write the file again.");
        }
        long firstId = entry.firstId().orElse(0L);
        int step = Hdf5.rowsPerSlice(ids);
        for (long from = 0; from < length; from += step) {
            int count = (int) Math.min(step, length - from);
            long[] idSlice = hdf.ids(ids, from, count);
            double[] timeSlice = hdf.numbers(times, from, count);
            for (int i = 0; i < count; i++) {
                tally.add(counts, finder.index(population, idSlice[i] - firstId), timeSlice[i] * scale, 0);
            }
        }
    }
}

package io.github.snnmap.input.rates;

import io.github.snnmap.input.file.Faults;
import io.github.snnmap.input.file.InputFiles;
import io.github.snnmap.input.file.ReadContext;
import io.github.snnmap.input.hdf5.Hdf5;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Population;
import io.github.snnmap.text.Words;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the spikes of a SONATA HDF5 file, in either layout, or of a table. */
public final class SpikeFiles {
    private SpikeFiles() {}

    public static boolean isHdf5Name(Path file) {
        return InputFiles.plainName(file).matches(".*\\.(h5|hdf5?)");
    }

    /** {@code implied} is the population of ids that the file does not give one; if present, no other is read. */
    public static void count(
            Path file, Network network, @Nullable Population implied, SpikeTally tally, ReadContext context) {
        if (!isHdf5Name(file)) {
            RecordingTables.countSpikes(file, network, implied, tally, context);
            return;
        }
        NeuronFinder finder = new NeuronFinder(network);
        Hdf5.read(file, "a SONATA spike file", context, hdf -> {
            Group spikes = Hdf5.findGroup(hdf.root(), "spikes")
                    .orElseThrow(() -> hdf.fault(hdf.root(), "there is no group /spikes. Name a SONATA spike file."));
            if (Hdf5.findDataset(spikes, "gids").isPresent()) {
                if (implied == null && network.populations().size() > 1) {
                    throw hdf.fault(
                            spikes,
                            "this older layout does not say whose ids it holds. Name the file in a descriptor, under rates.populations.");
                }
                count(
                        hdf,
                        spikes,
                        "gids",
                        implied == null ? network.populations().get(0) : implied,
                        finder,
                        tally);
                return true;
            }
            Map<String, Group> groups = Hdf5.groupsIn(spikes);
            if (implied != null) {
                // Input files are often shared between models, under some other population's name.
                Group own = groups.size() == 1
                                && finder.population(groups.keySet().iterator().next())
                                        .isEmpty()
                        ? groups.values().iterator().next()
                        : groups.get(implied.name());
                if (own == null) {
                    throw hdf.fault(
                            spikes,
                            "it has spikes of " + groups.keySet() + ", but none of '" + implied.name()
                                    + "'. Name that population's file.");
                }
                count(hdf, own, "node_ids", implied, finder, tally);
                return true;
            }
            groups.forEach((name, group) -> finder.population(name)
                    .ifPresentOrElse(
                            population -> count(hdf, group, "node_ids", population, finder, tally),
                            () -> context.warn(hdf.located(
                                    group, "these spikes did not count. " + finder.unknownPopulation(name)))));
            return true;
        });
    }

    private static void count(
            Hdf5 hdf, Group group, String idsName, Population population, NeuronFinder finder, SpikeTally tally) {
        Dataset ids = hdf.dataset(group, idsName);
        Dataset times = hdf.dataset(group, "timestamps");
        long length = hdf.length(ids);
        String unit = Hdf5.attribute(times, "units").orElse("ms");
        double scale = SpikeTally.millisecondsIn(unit);
        if (hdf.length(times) != length || Double.isNaN(scale)) {
            throw hdf.fault(
                    group,
                    "it has " + Words.count(length, "id") + " and " + Words.count(hdf.length(times), "timestamp")
                            + " in " + Faults.quote(unit)
                            + ". Expected as many of each, in ms or s: write the file again.");
        }
        SpikeTally.Counts counts = tally.open(population);
        int step = Hdf5.rowsPerSlice(ids);
        for (long from = 0; from < length; from += step) {
            int count = (int) Math.min(step, length - from);
            long[] idSlice = hdf.ids(ids, from, count);
            double[] timeSlice = hdf.numbers(times, from, count);
            for (int i = 0; i < count; i++) {
                tally.add(counts, finder.index(population, idSlice[i]), timeSlice[i] * scale);
            }
        }
    }
}

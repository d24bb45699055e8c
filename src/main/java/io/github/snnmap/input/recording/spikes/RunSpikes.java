package io.github.snnmap.input.recording.spikes;

import io.github.snnmap.input.recording.entry.RecordingEntry;
import io.github.snnmap.input.recording.sheet.Measurement;
import io.github.snnmap.input.recording.sheet.NeuronFinder;
import io.github.snnmap.input.recording.sheet.RateSheet;
import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.input.syntax.hdf5.Hdf5;
import io.github.snnmap.input.syntax.table.TableFile;
import io.github.snnmap.network.Population;
import io.github.snnmap.text.Words;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Enters the input and output spikes of one simulation into a sheet, where they add up. */
public final class RunSpikes {
    private final RateSheet sheet;
    private final double startMs;
    private final double stopMs;
    private final NeuronFinder finder;
    private final ReadContext context;

    public RunSpikes(RateSheet sheet, double startMs, double stopMs, ReadContext context) {
        this.sheet = sheet;
        this.startMs = startMs;
        this.stopMs = stopMs;
        this.context = context;
        finder = new NeuronFinder(sheet.network());
    }

    /** An input file that itself says whose spikes it holds. */
    public void addInput(Path file) {
        SpikeTally tally = new SpikeTally(file, startMs, stopMs, sheet);
        countAll(file, null, tally);
        enter(tally);
    }

    /** The spikes that an input file has for some neurons of a population, by their places in it. */
    public void addInput(Path file, Population population, BitSet neurons) {
        SpikeTally tally = new SpikeTally(file, startMs, stopMs, sheet);
        BitSet others = (BitSet) neurons.clone();
        others.flip(0, population.size());
        tally.open(population).ignore(others);
        if (SonataSpikes.isHdf5(file)) {
            read(file, tally, spikes -> spikes.countOnly(population))
                    .ifPresent(
                            lack -> context.warn(lack + " It was taken as silent; if it is not, name its own file."));
        } else {
            countTable(file, population, tally);
        }
        enter(tally);
    }

    /**
     * The output, after all inputs. Some simulators record their inputs again, so a neuron that an input drives keeps its rate.
     *
     * @param otherwise the population of ids that the file does not give one
     * @param watched the populations that are silent if the file has none of their spikes
     */
    public void addOutput(Path file, @Nullable Population otherwise, List<Population> watched) {
        SpikeTally tally = new SpikeTally(file, startMs, stopMs, sheet);
        for (Population population : sheet.network().populations()) {
            sheet.measurement(population)
                    .ifPresent(input -> tally.open(population).ignore(input.fired()));
        }
        if (countAll(file, otherwise, tally)) {
            watched.forEach(tally::open);
        }
        enter(tally);
    }

    /** Gives these neurons the mean of the others in their population, unless they have spikes. */
    public void markUnrecorded(Population population, BitSet neurons, Path config) {
        sheet.measurement(population).ifPresent(known -> {
            BitSet unrecorded = (BitSet) neurons.clone();
            unrecorded.andNot(known.fired());
            if (!unrecorded.isEmpty()) {
                context.warn(config + ": there is no recording for " + Words.count(unrecorded.cardinality(), "neuron")
                        + " of '" + population.name() + "', so the mean of the others was assumed.");
                sheet.measure(population, new Measurement(known.rates(), known.unit(), known.traces(), unrecorded));
            }
        });
    }

    /** Returns whether every spike found its population. */
    private boolean countAll(Path file, @Nullable Population otherwise, SpikeTally tally) {
        if (!SonataSpikes.isHdf5(file)) {
            TableFile table = tableOf(file);
            RecordingTable labelled = new RecordingTable(table, RecordingEntry.PLAIN, finder, null, context);
            count(
                    labelled.namesPopulations() || otherwise == null
                            ? labelled
                            : new RecordingTable(table, RecordingEntry.PLAIN, finder, otherwise, new ReadContext()),
                    tally);
            return true;
        }
        return read(file, tally, spikes -> {
            spikes.countAll(otherwise, context);
            return otherwise != null || !spikes.hasUnknownPopulations();
        });
    }

    private void countTable(Path file, Population population, SpikeTally tally) {
        count(new RecordingTable(tableOf(file), RecordingEntry.PLAIN, finder, population, context), tally);
    }

    private TableFile tableOf(Path file) {
        NeoFiles.refuse(file, context);
        return TableFile.ofRecording(file, Optional.empty(), context);
    }

    private static void count(RecordingTable table, SpikeTally tally) {
        if (!table.listsSpikes()) {
            throw Faults.in(table.path(), "it has no spike times. Give it the columns 'node_ids' and 'timestamps'.");
        }
        table.countSpikes(new Numbering(0, false), tally);
    }

    private <T> T read(Path file, SpikeTally tally, Function<SonataSpikes, T> reading) {
        return Hdf5.read(
                file,
                "a SONATA spike file",
                context,
                hdf -> reading.apply(new SonataSpikes(hdf, RecordingEntry.PLAIN, finder, tally)));
    }

    private void enter(SpikeTally tally) {
        tally.finish(RecordingEntry.PLAIN, context).forEach(sheet::measureMore);
    }
}

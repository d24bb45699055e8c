package io.github.snnmap.input.recording.spikes;

import io.github.snnmap.input.recording.entry.RecordingEntry;
import io.github.snnmap.input.recording.sheet.NeuronFinder;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.input.syntax.table.TableFile;
import io.github.snnmap.network.Population;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A file of spikes whose format settles which neuron each belongs to. */
public interface SpikeFile {
    /** Empty for an ordinary table. {@code named} is the population that the descriptor gives the file. */
    static Optional<SpikeFile> of(
            TableFile table,
            RecordingEntry entry,
            NeuronFinder finder,
            @Nullable Population named,
            ReadContext context) {
        return SpynnakerBlocks.find(table, entry, finder, named, context)
                .or(() -> CameraEvents.find(table, entry, finder.network(), named, context));
    }

    /** How long the recording ran from the entry's start, if the file says. */
    Optional<Double> durationMs();

    void countSpikes(SpikeTally tally);
}

package io.github.snnmap.input.recording.spikes;

import io.github.snnmap.input.recording.sheet.NeuronFinder;
import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.network.Population;
import io.github.snnmap.text.Words;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a file of one population says of it.
 *
 * @param label empty if it has none
 * @param size negative if it is not known
 */
record FileOwner(Path file, String label, long size, long firstId) {
    /** The population that the descriptor names, or else the file's label, or else the only one that fits. */
    Population find(@Nullable Population named, NeuronFinder finder, ReadContext context) {
        Optional<Population> labelled = finder.population(label);
        Population owner = named != null ? named : labelled.orElseGet(() -> fitting(finder, context));
        if (labelled.filter(other -> other.first() != owner.first()).isPresent()
                || (size >= 0 && size != owner.size())) {
            context.warn(file + ": it is the recording of " + (size < 0 ? "neurons" : Words.count(size, "neuron"))
                    + (label.isEmpty() ? "" : " called " + Faults.quote(label)) + ", and was counted for the "
                    + Words.count(owner.size()) + " of '" + owner.name()
                    + "'. Check that it is that population's file.");
        }
        return owner;
    }

    private Population fitting(NeuronFinder finder, ReadContext context) {
        List<Population> all = finder.network().populations();
        if (all.size() == 1) {
            return all.get(0);
        }
        List<Population> sized =
                all.stream().filter(population -> population.size() == size).toList();
        Population owner = sized.stream()
                .filter(population -> sized.size() == 1 || population.first() == firstId)
                .findFirst()
                .orElseThrow(() -> Faults.in(
                        file,
                        "its neurons count within one population, and "
                                + (label.isEmpty() ? "it does not say which" : "none is called " + Faults.quote(label))
                                + ". Name the file under that population, in rates.populations."));
        context.warn(file + ": by its size, it was taken as the recording of '" + owner.name()
                + "'. To confirm or change that, name the file under its population, in rates.populations.");
        return owner;
    }
}

package io.github.snnmap.input.model.graph;

import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.layers.Weights;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.Collectors;

/** What a reader had to assume about a {@link Model}. It becomes warnings once the model is complete. */
public final class Doubts {
    private static final int NAMES_SHOWN = 5;

    private final ModelOptions options;
    private final Set<String> notes = new LinkedHashSet<>();
    private final Set<String> withoutWeights = new LinkedHashSet<>();
    private final Set<String> neuronTypes = new HashSet<>();
    private final Set<String> missingFiles = new LinkedHashSet<>();
    private boolean doubtedTime;

    Doubts(ModelOptions options) {
        this.options = options;
    }

    public void note(String message) {
        notes.add(message);
    }

    /** Notes a layer whose weights are not in the file, and returns those that it is given instead. */
    public Weights absentWeights(Site site) {
        withoutWeights.add(Faults.quote(site.name()));
        return Weights.FULL;
    }

    /** Notes a file of weights that the model names, and that is not there. */
    public void missingFile(String name) {
        missingFiles.add(Faults.quote(name));
    }

    /** For a custom operator or layer that was taken for neurons. */
    public void customNeuron(String type) {
        if (neuronTypes.add(type) && !options.neurons().contains(type)) {
            note(Faults.quote(type) + " was taken for a population of neurons, by its name. To confirm that, add"
                    + " neurons: [" + type + "] in a descriptor.");
        }
    }

    /** Notes that an axis may be time. Only the first is reported, since {@code timeAxis} settles them all. */
    public void mayBeTime(String finding, String axis) {
        if (!options.settlesTime() && !doubtedTime) {
            doubtedTime = true;
            note(finding + ", and each got neurons of its own. If they are steps of time, add 'timeAxis: " + axis
                    + "' in a descriptor; if not, 'timeAxis: none'.");
        }
    }

    void tell(Path file, ReadContext context) {
        options.neurons().stream()
                .filter(type -> !neuronTypes.contains(type))
                .sorted()
                .forEach(type -> note("it has no custom operator or layer " + Faults.quote(type)
                        + ", which the descriptor lists under 'neurons'. Check the spelling."));
        if (!withoutWeights.isEmpty()) {
            note("the weights of " + listed(withoutWeights) + " are absent, so all count as non-zero. "
                    + (missingFiles.isEmpty()
                            ? "For a pruned model, export it with its weights."
                            : "They belong in " + listed(missingFiles) + ": put that beside the model."));
        }
        notes.forEach(note -> context.warn(file + ": " + note));
    }

    /** The first few names, and the number of the others. */
    public static String listed(Collection<String> names) {
        return names.stream().limit(NAMES_SHOWN).collect(Collectors.joining(", "))
                + (names.size() > NAMES_SHOWN ? " and " + (names.size() - NAMES_SHOWN) + " more" : "");
    }
}

package io.github.snnmap.plan;

import io.github.snnmap.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * What became of the mapping that a run was to start from; {@code pipeline.start} in metrics.json.
 *
 * @param from its file
 * @param dropped why the network was mapped afresh after all, or null if it was not
 */
public record StartFacts(
        String from,
        int neuronsMatched,
        int neuronsAdded,
        int neuronsMoved,
        @Nullable String dropped) {
    public String sentence() {
        String moved = Words.count(neuronsMoved) + " of " + Words.count(neuronsMatched, "neuron") + " moved"
                + (neuronsAdded == 0
                        ? ""
                        : ", and " + Words.count(neuronsAdded) + (neuronsAdded == 1 ? " is new" : " are new"));
        return dropped == null
                ? "Started from " + from + ": " + moved + "."
                : "Mapped afresh, not from " + from + ", since " + dropped
                        + (neuronsMatched == 0 ? "." : ": " + moved + ".");
    }
}

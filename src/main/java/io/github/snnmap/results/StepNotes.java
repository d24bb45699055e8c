package io.github.snnmap.results;

import io.github.snnmap.metrics.RateDoubts;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Population;
import io.github.snnmap.network.RateUnits;
import io.github.snnmap.network.Recording;
import io.github.snnmap.text.Words;
import java.util.ArrayList;
import java.util.List;

/** Says what the time and energy of a step rest on, where that is less than a full recording. */
final class StepNotes {

    private StepNotes() {}

    static List<String> of(Network network) {
        Recording recording = network.activity().recording();
        List<Population> assumed = RateDoubts.assumed(network);
        List<Population> unrecorded = network.senders().stream()
                .filter(population -> !recording.covers(population))
                .toList();

        List<String> notes = new ArrayList<>();
        if (RateDoubts.matter(network, assumed)) {
            notes.add("Rates are assumed" + (assumed.size() == network.senders().size() ? "" : " for " + names(assumed))
                    + ", so time and energy only compare mappings, and are not what a chip would take.");
        } else if (recording.steps() == 0) {
            notes.add(
                    "stepTime is a lower bound: with rates alone it is that of one mean step, and bursts take longer.");
        } else if (RateDoubts.matter(network, unrecorded)) {
            notes.add("stepTime is a lower bound: the mean rate stands in for " + names(unrecorded)
                    + ", for want of a whole recording of the same " + Words.count(recording.steps(), "step") + ".");
        } else if (!unrecorded.isEmpty()) {
            notes.add("The mean rate stands in for " + names(unrecorded) + ", with no whole recording; that is under "
                    + Math.round(100 * RateDoubts.LEAST_SHARE) + "% of the work.");
        }
        if (network.hasFrequencies() && !network.activity().statesTimeStep()) {
            notes.add("Rates are in " + network.rateUnit()
                    + ", and a step is taken to be 1 ms. Set 'rates.timeStep' in a descriptor to change that.");
        }
        if (network.rateUnit().equals(RateUnits.UNSTATED)
                && assumed.size() < network.senders().size()) {
            notes.add("Rates have no unit, and are taken as spikes in one step.");
        }
        return notes;
    }

    private static String names(List<Population> populations) {
        return Words.named(
                "population", populations.stream().map(Population::name).toList());
    }
}

package io.github.snnmap.optimize.problem;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.hardware.Target;

/**
 * What a search sees in place of the problem as it was given. Its result is measured on the given network again.
 *
 * @param smoothed has the true synapses, and rates that no one recording dominates
 * @param outlined has those rates on the network's outline, where that helps
 * @param quota the work for a network of the outline's size
 */
public record SearchView(Problem smoothed, Problem outlined, WorkQuota quota) {
    public static SearchView of(Problem given, Metric objective, Effort effort) {
        return withGivenRates(given.smoothedFor(objective), effort);
    }

    /** For placing parts, which cannot fit a recording too closely. */
    public static SearchView withGivenRates(Problem given, Effort effort) {
        return of(given, given.outlined(), effort);
    }

    public SearchView on(Target target, Effort effort) {
        return new SearchView(smoothed.on(target), outlined.on(target), quota.at(effort));
    }

    /** For a network that fits where its outline, which overstates the loads, does not. */
    public SearchView withEverySynapseListed() {
        return of(smoothed, smoothed, quota.effort());
    }

    private static SearchView of(Problem smoothed, Problem outlined, Effort effort) {
        return new SearchView(
                smoothed, outlined, new WorkQuota(outlined.network().listSynapses(), effort));
    }
}

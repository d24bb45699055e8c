package io.github.snnmap.gate;

import io.github.snnmap.text.Numbers;
import io.github.snnmap.text.Words;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Says which populations have changed most against the baseline, to explain a regression. */
final class Causes {
    private static final int MOST_NAMED = 5;
    private static final double LEAST_CHANGE = 0.005;
    private static final PopulationFigures ABSENT = new PopulationFigures(0, 0, 0, 0);

    private final Map<String, PopulationFigures> before;
    private final Map<String, PopulationFigures> now;
    private final double allTraffic;
    private final double allLoad;

    private Causes(Map<String, PopulationFigures> before, Map<String, PopulationFigures> now) {
        this.before = before;
        this.now = now;
        allTraffic =
                before.values().stream().mapToDouble(PopulationFigures::traffic).sum();
        allLoad = before.values().stream().mapToDouble(PopulationFigures::load).sum();
    }

    /** A sentence for each of the few that changed most. */
    static List<String> of(Map<String, PopulationFigures> before, Map<String, PopulationFigures> now) {
        if (before.isEmpty()) {
            return List.of(
                    "The baseline has no figures for each population. Once it is updated, a regression names those that changed.");
        }
        Causes causes = new Causes(before, now);
        List<String> changed = Stream.concat(now.keySet().stream(), before.keySet().stream())
                .distinct()
                .sorted(Comparator.comparingDouble(causes::weight).reversed())
                .flatMap(name -> causes.describe(name).stream())
                .limit(MOST_NAMED)
                .toList();
        return changed.isEmpty()
                ? List.of("No population's size, rate, traffic or load has changed by as much as 0.5%.")
                : changed;
    }

    /** Size and rate are causes, and count in full. Traffic and load follow from them, and count as a share of the whole. */
    private double weight(String name) {
        PopulationFigures old = before.getOrDefault(name, ABSENT);
        PopulationFigures present = now.getOrDefault(name, ABSENT);
        return 2 * (share(old.neurons(), present.neurons()) + share(old.rate(), present.rate()))
                + Math.min(1, Math.abs(present.traffic() - old.traffic()) / Math.max(Double.MIN_NORMAL, allTraffic))
                + Math.min(1, Math.abs(present.load() - old.load()) / Math.max(Double.MIN_NORMAL, allLoad));
    }

    private Optional<String> describe(String name) {
        PopulationFigures old = before.get(name);
        PopulationFigures present = now.get(name);
        if (old == null || present == null) {
            return Optional.of("'" + name
                    + (present == null
                            ? "' is gone."
                            : "' is new, with " + Words.count(present.neurons(), "neuron") + "."));
        }
        List<String> changes = Stream.of(
                        change("size", old.neurons(), present.neurons()),
                        change("rate", old.rate(), present.rate()),
                        change("traffic", old.traffic(), present.traffic()),
                        change("load", old.load(), present.load()))
                .flatMap(Optional::stream)
                .toList();
        return changes.isEmpty()
                ? Optional.empty()
                : Optional.of("'" + name + "': " + String.join(", ", changes) + ".");
    }

    private static Optional<String> change(String what, double old, double present) {
        return share(old, present) < LEAST_CHANGE
                ? Optional.empty()
                : Optional.of(what + " " + Numbers.change(old, present) + " (" + Numbers.rounded(old) + " to "
                        + Numbers.rounded(present) + ")");
    }

    private static double share(double old, double present) {
        return old == present ? 0 : Math.abs(present - old) / Math.max(old, present);
    }
}

package io.github.snnmap.gate;

import io.github.snnmap.text.Numbers;
import io.github.snnmap.text.Words;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Says which populations have changed most against a baseline. */
final class Causes {
    private static final int MOST_NAMED = 5;
    private static final double LEAST_CHANGE = 0.005;
    private static final PopulationFigures ABSENT = new PopulationFigures(0, 0, 0, 0);

    private final double allTraffic;
    private final double allLoad;

    /** One population then and now. It has no name where it is {@link #ABSENT}. */
    private record Pair(String oldName, PopulationFigures old, String name, PopulationFigures present) {}

    private Causes(Collection<PopulationFigures> before) {
        allTraffic = before.stream().mapToDouble(PopulationFigures::traffic).sum();
        allLoad = before.stream().mapToDouble(PopulationFigures::load).sum();
    }

    /** A sentence for each of the few that changed most. */
    static List<String> of(Map<String, PopulationFigures> before, Map<String, PopulationFigures> now) {
        if (before.isEmpty()) {
            return List.of(
                    "That file has no figures for each population. Once it is updated, those that change are named.");
        }
        Causes causes = new Causes(before.values());
        List<String> changed = pairs(before, now).stream()
                .sorted(Comparator.comparingDouble(causes::weight).reversed())
                .flatMap(pair -> describe(pair).stream())
                .limit(MOST_NAMED)
                .toList();
        return changed.isEmpty()
                ? List.of("No population's size, rate, traffic or load has changed by as much as 0.5%.")
                : changed;
    }

    private static List<Pair> pairs(Map<String, PopulationFigures> before, Map<String, PopulationFigures> now) {
        List<StoredMapping.Shape> old = sizes(before);
        List<StoredMapping.Shape> present = sizes(now);
        int[] match = PopulationMatch.of(old, present);
        Map<String, PopulationFigures> gone = new LinkedHashMap<>(before);
        List<Pair> pairs = new ArrayList<>();
        for (int index = 0; index < match.length; index++) {
            String name = present.get(index).name();
            String oldName = match[index] == PopulationMatch.NONE
                    ? ""
                    : old.get(match[index]).name();
            pairs.add(new Pair(
                    oldName,
                    Objects.requireNonNullElse(gone.remove(oldName), ABSENT),
                    name,
                    now.getOrDefault(name, ABSENT)));
        }
        gone.forEach((name, figures) -> pairs.add(new Pair(name, figures, "", ABSENT)));
        return pairs;
    }

    private static List<StoredMapping.Shape> sizes(Map<String, PopulationFigures> figures) {
        return figures.entrySet().stream()
                .map(each -> new StoredMapping.Shape(
                        each.getKey(), List.of(each.getValue().neurons())))
                .toList();
    }

    /** Size and rate are causes, and count in full. Traffic and load follow from them, and count as a share of the whole. */
    private double weight(Pair pair) {
        PopulationFigures old = pair.old();
        PopulationFigures present = pair.present();
        return 2 * (share(old.neurons(), present.neurons()) + share(old.rate(), present.rate()))
                + Math.min(1, Math.abs(present.traffic() - old.traffic()) / Math.max(Double.MIN_NORMAL, allTraffic))
                + Math.min(1, Math.abs(present.load() - old.load()) / Math.max(Double.MIN_NORMAL, allLoad));
    }

    private static Optional<String> describe(Pair pair) {
        PopulationFigures old = pair.old();
        PopulationFigures present = pair.present();
        if (pair.name().isEmpty()) {
            return Optional.of("'" + pair.oldName() + "' is gone.");
        }
        if (pair.oldName().isEmpty()) {
            return Optional.of("'" + pair.name() + "' is new, with " + Words.count(present.neurons(), "neuron") + ".");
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
                : Optional.of(
                        "'" + pair.name() + (pair.name().equals(pair.oldName()) ? "" : "', formerly '" + pair.oldName())
                                + "': " + String.join(", ", changes) + ".");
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

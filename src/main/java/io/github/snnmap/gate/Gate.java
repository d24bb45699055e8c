package io.github.snnmap.gate;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.text.UserException;
import io.github.snnmap.text.Words;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The thresholds of a build, and the baseline that they may refer to.
 *
 * @param reference a second baseline to show changes against, which gates nothing
 */
public record Gate(List<Threshold> thresholds, Baseline baseline, Optional<Baseline> reference) {
    /** Refuses a threshold that names a network or target that does not exist, since it could never fail. */
    public void requireKnown(Collection<String> networks, Collection<String> targets) {
        for (Threshold threshold : thresholds) {
            requireKnown(threshold, "network", threshold.network(), networks);
            requireKnown(threshold, "target", threshold.target(), targets);
        }
    }

    private static void requireKnown(
            Threshold threshold, String kind, @Nullable String name, Collection<String> known) {
        if (name != null && !known.contains(name)) {
            throw new UserException(
                    "The threshold '" + threshold.title() + "' in the POM: " + Words.unknown(kind, name, known));
        }
    }

    /** Refuses a threshold on a metric that one of its targets does not have. */
    public void requireMeasurable(List<Target> targets) {
        for (Threshold threshold : thresholds) {
            for (Target target : targets) {
                if (threshold.metric().needsWork()
                        && (threshold.target() == null || threshold.target().equals(target.name()))) {
                    target.requireWork("The threshold '" + threshold.title() + "'");
                }
            }
        }
    }

    /** {@code hadStart} tells whether there was an earlier mapping to count moved neurons against. */
    public List<Verdict> check(String network, Target target, Map<Metric, Double> metrics, boolean hadStart) {
        return thresholds.stream()
                .filter(threshold -> threshold.appliesTo(network, target.name()))
                .map(threshold -> threshold.metric() == Metric.NEURONS_MOVED && !hadStart
                        ? new Verdict(
                                threshold,
                                0,
                                Verdict.Status.WARNED,
                                "neuronsMoved was not checked, as there was no earlier mapping to start from")
                        : judge(threshold, network, target, metrics.get(threshold.metric())))
                .toList();
    }

    /** The values that were measured on this hardware. Only a regression among the verdicts is explained. */
    public PastFigures baselineOf(
            String network, Target target, List<Verdict> verdicts, Map<String, PopulationFigures> populations) {
        boolean regressed = verdicts.stream()
                .anyMatch(verdict ->
                        verdict.threshold().kind() == Threshold.Kind.MAX_REGRESSION && verdict.isViolation());
        Map<Metric, Double> values = baseline.values(network, target);
        values.keySet()
                .removeIf(metric -> baseline.value(network, target, metric).isEmpty());
        return new PastFigures(
                values, regressed ? Causes.of(baseline.populations(network, target), populations) : List.of());
    }

    /** A change of the hardware is one that a reviewer must see too, so its values count on any. */
    public PastFigures referenceOf(String network, Target target, Map<String, PopulationFigures> populations) {
        return reference
                .map(file -> {
                    Map<Metric, Double> values = file.values(network, target);
                    if (values.isEmpty()) {
                        return new PastFigures(
                                values, List.of("The reference has no entry for this network on this target."));
                    }
                    boolean sameHardware = values.keySet().stream()
                            .allMatch(metric ->
                                    file.value(network, target, metric).isPresent());
                    return new PastFigures(
                            values,
                            Stream.concat(
                                            sameHardware
                                                    ? Stream.empty()
                                                    : Stream.of("The target's hardware has changed."),
                                            Causes.of(file.populations(network, target), populations).stream())
                                    .toList());
                })
                .orElse(PastFigures.NONE);
    }

    private Verdict judge(Threshold threshold, String network, Target target, @Nullable Double value) {
        if (value == null) {
            return new Verdict(
                    threshold,
                    0,
                    Verdict.Status.ERROR,
                    threshold.metric() + " cannot be checked: give '" + network
                            + "' a descriptor with rates.stepsPerInference, or name another <network> in the threshold.");
        }
        if (threshold.kind() != Threshold.Kind.MAX_REGRESSION) {
            return Verdict.onBound(threshold, value);
        }
        OptionalDouble before = baseline.value(network, target, threshold.metric());
        return before.isPresent()
                ? Verdict.onRegression(threshold, value, before.getAsDouble())
                : new Verdict(
                        threshold,
                        value,
                        Verdict.Status.ERROR,
                        threshold.metric() + " cannot be compared: "
                                + baseline.whyMissing(network, target, threshold.metric()));
    }
}

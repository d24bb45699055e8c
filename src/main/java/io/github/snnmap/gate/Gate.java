package io.github.snnmap.gate;

import io.github.snnmap.hardware.Target;
import io.github.snnmap.metrics.Metric;
import io.github.snnmap.text.UserException;
import io.github.snnmap.text.Words;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The thresholds of a build, and the baseline that they may refer to. */
public record Gate(List<Threshold> thresholds, Baseline baseline) {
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

    public List<Verdict> check(String network, Target target, Map<Metric, Double> metrics) {
        return thresholds.stream()
                .filter(threshold -> threshold.appliesTo(network, target.name()))
                .map(threshold ->
                        judge(threshold, network, target, Objects.requireNonNull(metrics.get(threshold.metric()))))
                .toList();
    }

    /** The baseline's value of each metric that it has. */
    public Map<Metric, Double> baselineOf(String network, Target target) {
        Map<Metric, Double> values = new EnumMap<>(Metric.class);
        for (Metric metric : Metric.values()) {
            baseline.value(network, target, metric).ifPresent(value -> values.put(metric, value));
        }
        return values;
    }

    private Verdict judge(Threshold threshold, String network, Target target, double value) {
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

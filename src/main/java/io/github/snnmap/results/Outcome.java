package io.github.snnmap.results;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.gate.Verdict;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.text.Numbers;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How one network fared on one target.
 *
 * @param folder its files' folder, from the output directory, with forward slashes
 * @param summary null if it could not be mapped; then {@code error} says why
 * @param causes what may explain a regression
 */
public record Outcome(
        String network,
        Target target,
        String folder,
        @Nullable Summary summary,
        List<Verdict> verdicts,
        Map<Metric, Double> baseline,
        List<String> causes,
        @Nullable String error) {
    public Verdict.Status status() {
        return error != null ? Verdict.Status.ERROR : Verdict.worst(verdicts);
    }

    public String title() {
        return network + " on " + target.name();
    }

    /** Against the baseline, such as "+2.50%"; empty where it has no such value. */
    public String change(Metric metric) {
        Double before = baseline.get(metric);
        if (before == null || summary == null) {
            return "";
        }
        return Numbers.change(before, summary.metric(metric));
    }
}

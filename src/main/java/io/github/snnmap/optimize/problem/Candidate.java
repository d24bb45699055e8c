package io.github.snnmap.optimize.problem;

import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.metrics.StageFigures;
import java.util.List;
import java.util.stream.Stream;

/** A valid mapping, with the steps that led to it. */
public record Candidate(Metrics metrics, List<StageFigures> steps) {
    public static Candidate of(String stage, Mapping mapping, Target target) {
        Metrics metrics = new Metrics(mapping, target);
        return new Candidate(metrics, List.of(StageFigures.after(stage, metrics)));
    }

    public Mapping mapping() {
        return metrics.mapping();
    }

    /** With a further step; one that repeats the last step's name replaces it. */
    public Candidate then(String stage, Metrics next) {
        boolean repeats = steps.get(steps.size() - 1).stage().equals(stage);
        return new Candidate(
                next,
                Stream.concat(
                                steps.stream().limit(steps.size() - (repeats ? 1 : 0)),
                                Stream.of(StageFigures.after(stage, next)))
                        .toList());
    }
}

package io.github.snnmap.goal.request;

import io.github.snnmap.aim.Aim;
import io.github.snnmap.aim.Budget;
import io.github.snnmap.aim.Metric;
import io.github.snnmap.optimize.problem.Effort;
import io.github.snnmap.plan.Plan;
import io.github.snnmap.plan.Stages;
import io.github.snnmap.run.Workers;
import io.github.snnmap.text.UserException;
import io.github.snnmap.text.Words;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The parameters that choose and steer a pipeline, as the user wrote them. */
public record PipelineSettings(
        String effort,
        @Nullable String objective,
        @Nullable String budget,
        @Nullable String partitioner,
        @Nullable String placer,
        @Nullable String refiner,
        Element candidates,
        int forceIterations,
        @Nullable String timeLimit,
        long seed,
        int threads) {
    private static final Pattern DURATION = Pattern.compile("(\\d{1,6}(?:\\.\\d+)?) *(ms|s|m|min|h|)");

    /** The plan for one mapping. The parameters take the place of what the target aims at. */
    public Plan plan(Aim aim) {
        return plan(aim, List.of(Stages.DEFAULTS), List.of());
    }

    /** {@code fillIn} gives the stages that are not named; {@code otherwise} runs if nothing is. */
    public Plan plan(Aim aim, List<Stages> fillIn, List<Stages> otherwise) {
        if (forceIterations < 0) {
            throw new UserException("forceIterations is " + forceIterations + ". Expected 0 or more.");
        }
        List<Stages> listed = candidates.parseItems("candidate", PipelineSettings::candidate).stream()
                .distinct()
                .toList();
        boolean named = partitioner != null || placer != null || refiner != null;
        return new Plan(
                named
                        ? Stages.combinations(partitioner, placer, refiner, fillIn)
                        : listed.isEmpty() ? otherwise : listed,
                Effort.named(effort),
                objective == null ? aim.objective() : Metric.objectiveNamed(objective),
                seed,
                forceIterations,
                timeLimit == null ? null : duration(timeLimit),
                budget == null ? aim.budget() : Budget.parse(budget));
    }

    public Workers workers() {
        if (threads < 0) {
            throw new UserException(
                    "threads is " + threads + ". Expected a number of threads, or 0 for all processors.");
        }
        return new Workers(threads);
    }

    private static List<Stages> candidate(Map<String, String> settings) {
        Words.requireKnown("key", settings.keySet(), List.of("partitioner", "placer", "refiner"));
        return Stages.combinations(
                settings.get("partitioner"), settings.get("placer"), settings.get("refiner"), List.of(Stages.DEFAULTS));
    }

    private static Duration duration(String text) {
        Matcher parts = DURATION.matcher(text.strip());
        if (!parts.matches()) {
            throw new UserException("The timeLimit is '" + text + "'. Expected a time such as 30s, 5m or 1h.");
        }
        int milliseconds = switch (parts.group(2)) {
            case "ms" -> 1;
            case "m", "min" -> 60_000;
            case "h" -> 3_600_000;
            default -> 1_000;
        };
        return Duration.ofMillis(Math.round(Double.parseDouble(parts.group(1)) * milliseconds));
    }
}

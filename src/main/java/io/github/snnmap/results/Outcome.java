package io.github.snnmap.results;

import io.github.snnmap.gate.PastFigures;
import io.github.snnmap.gate.Verdict;
import io.github.snnmap.hardware.Target;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * How one network fared on one target.
 *
 * @param folder its files' folder, from the output directory, with forward slashes
 * @param summary null if it could not be mapped; then {@code failure} says why
 */
public record Outcome(
        String network,
        Target target,
        String folder,
        @Nullable Summary summary,
        List<Verdict> verdicts,
        PastFigures baseline,
        PastFigures reference,
        @Nullable Failure failure) {
    /**
     * Why there is no mapping.
     *
     * @param misfit whether all was read, and no mapping found
     * @param tolerated whether the build goes on all the same
     */
    public record Failure(String message, boolean misfit, boolean tolerated) {}

    public static Outcome failed(String network, Target target, Failure failure) {
        return new Outcome(
                network,
                target,
                OutputLayout.relativeFolder(network, target),
                null,
                List.of(),
                PastFigures.NONE,
                PastFigures.NONE,
                failure);
    }

    public Verdict.Status status() {
        return failure == null
                ? Verdict.worst(verdicts)
                : failure.tolerated() ? Verdict.Status.WARNED : Verdict.Status.ERROR;
    }

    /** The status, or "misfit". */
    public String label() {
        return failure != null && failure.misfit() ? "misfit" : status().toString();
    }

    public String title() {
        return network + " on " + target.name();
    }

    /** Why there is no mapping, or else the thresholds that are not met. */
    public List<String> problems() {
        return failure != null
                ? List.of(failure.message())
                : verdicts.stream()
                        .filter(verdict -> verdict.status() != Verdict.Status.PASSED)
                        .map(Verdict::message)
                        .toList();
    }

    /** Which populations to edit, if a threshold is violated. */
    public List<String> adviceOnViolation() {
        return summary != null && verdicts.stream().anyMatch(Verdict::isViolation) ? summary.advice() : List.of();
    }

    /** Such as "Against the reference: stepTime +44%, coresUsed 0%.", if that has this mapping. */
    public Optional<String> againstReference() {
        return Optional.ofNullable(summary)
                .filter(mapped -> !reference.values().isEmpty())
                .map(mapped -> mapped.headline().stream()
                        .filter(reference.values()::containsKey)
                        .map(metric -> metric + " " + reference.change(metric, mapped.metric(metric)))
                        .collect(Collectors.joining(", ", "Against the reference: ", ".")));
    }
}

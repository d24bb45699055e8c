package io.github.snnmap.goal;

import io.github.snnmap.gate.Baseline;
import io.github.snnmap.gate.Gate;
import io.github.snnmap.gate.Threshold;
import io.github.snnmap.gate.Verdict;
import io.github.snnmap.goal.log.Log;
import io.github.snnmap.goal.mapper.Mapper;
import io.github.snnmap.goal.mapper.Method;
import io.github.snnmap.goal.request.LazyNetwork;
import io.github.snnmap.goal.request.MappingRequest;
import io.github.snnmap.goal.request.Project;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.input.NetworkFile;
import io.github.snnmap.report.BuildReports;
import io.github.snnmap.results.Outcome;
import io.github.snnmap.text.UserException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** A goal that leaves a mapping's files behind, with the verdicts of the thresholds. */
abstract class MappingGoal extends Goal {

    final MappingRequest request;

    MappingGoal(MappingRequest request, Log log) {
        super(request.project(), log);
        this.request = request;
    }

    /** The user's own files, which must survive even if they lie among our outputs. */
    List<Path> sparedFiles() {
        return List.of();
    }

    final List<Target> targets() {
        return request.targets().resolve(project, log);
    }

    final Path baselineFile() {
        return project.resolve(request.baseline());
    }

    final Baseline baseline() {
        return new Baseline(baselineFile(), owner(), project.command("update-baseline"));
    }

    /** A file outside the project's folder may be shared with modules that this build does not know. */
    private Baseline.Owner owner() {
        Project.Modules modules = project.modules();
        boolean shared = modules.name() != null && !baselineFile().startsWith(project.directory());
        return new Baseline.Owner(
                modules.name(), other -> shared || modules.otherNames().contains(other));
    }

    /** It gates nothing, so one that cannot be read only warns. */
    final Optional<Baseline> reference() {
        try {
            return Optional.ofNullable(request.reference())
                    .map(file -> Baseline.reference(project.resolve(file), owner()));
        } catch (UserException unusable) {
            log.warn("No changes are shown against the reference. " + unusable.getMessage());
            return Optional.empty();
        }
    }

    final Gate gate(List<NetworkFile> networks, List<Target> targets) {
        Gate gate = new Gate(request.thresholds().parseItems("threshold", Threshold::parse), baseline(), reference());
        // Working on one network, module or target does not make the POM's thresholds for the others wrong.
        List<NetworkFile> others = gate.thresholds().isEmpty() ? List.of() : project.networksLeftAlone();
        gate.requireKnown(
                Stream.concat(networks.stream(), others.stream())
                        .map(NetworkFile::name)
                        .distinct()
                        .toList(),
                Stream.concat(targets.stream(), request.targets().leftAlone(project).stream())
                        .map(Target::name)
                        .distinct()
                        .toList());
        gate.requireMeasurable(targets);
        return gate;
    }

    final Mapper mapper(Method method) {
        return new Mapper(request, method, sparedFiles(), log);
    }

    /** Maps each network onto each target, and writes the files that cover them all. */
    final List<Outcome> mapAll(
            List<NetworkFile> networks, List<Target> targets, BiFunction<LazyNetwork, Target, Outcome> mapping) {
        new StaleResults(project, sparedFiles()).clearLeftovers(networks, baseline());
        List<Outcome> outcomes = new ArrayList<>();
        forEachNetwork(networks, network -> targets.forEach(target -> outcomes.add(mapping.apply(network, target))));
        BuildReports.write(project.layout().root(), outcomes);
        return outcomes;
    }

    /** Logs every verdict that is not a pass, and then fails once. */
    final void enforce(List<Outcome> outcomes) {
        List<String> problems = new ArrayList<>();
        for (Outcome outcome : outcomes) {
            Outcome.Failure failure = outcome.failure();
            if (failure != null && failure.tolerated()) {
                log.warn(outcome.title() + " is not mapped, so no threshold is checked for it. " + failure.message());
            } else if (failure != null) {
                problems.add(failure.message());
            }
            for (Verdict verdict : outcome.verdicts()) {
                String line = outcome.title() + ": " + verdict.message();
                if (verdict.status() == Verdict.Status.ERROR
                        || (verdict.status() == Verdict.Status.FAILED && request.failOnViolation())) {
                    problems.add(line);
                } else if (verdict.status() != Verdict.Status.PASSED) {
                    log.warn(line);
                }
            }
            outcome.baseline()
                    .changes()
                    .forEach(cause -> log.warn(outcome.title() + ", against the baseline: " + cause));
            outcome.adviceOnViolation().forEach(advice -> log.warn(outcome.title() + ", what to change: " + advice));
        }
        BuildFailure.throwIfAny(problems);
    }

    @Override
    void clearStaleResults() {
        new StaleResults(project, sparedFiles()).clearReplaced();
    }
}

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
import io.github.snnmap.goal.request.TargetChoice;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.input.NetworkFile;
import io.github.snnmap.report.BuildReports;
import io.github.snnmap.report.Comparison;
import io.github.snnmap.results.Outcome;
import io.github.snnmap.results.ResultFolder;
import io.github.snnmap.results.Stamp;
import io.github.snnmap.storage.AtomicFiles;
import io.github.snnmap.text.UserException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** A goal that leaves a mapping's files behind, with the verdicts of the thresholds. */
abstract class MappingGoal extends Goal {
    /** Network, target, the simulator's folder, file. */
    private static final int DEEPEST_OUTPUT = 4;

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
        return baseline(baselineFile());
    }

    /** A file outside the project's folder may be shared with modules that this build does not know. */
    private Baseline baseline(Path file) {
        Project.Modules modules = project.modules();
        boolean shared = modules.name() != null && !baselineFile().startsWith(project.directory());
        return new Baseline(
                file,
                new Baseline.Owner(
                        modules.name(), other -> shared || modules.otherNames().contains(other)),
                project.command("update-baseline"));
    }

    /** It gates nothing, so one that cannot be read only warns. */
    final Optional<Baseline> reference() {
        return Optional.ofNullable(request.reference()).map(project::resolve).flatMap(file -> {
            String problem = file + ": there is no such file. That is usual until the base branch has a baseline.";
            try {
                if (Files.exists(file)) {
                    return Optional.of(baseline(file));
                }
            } catch (UserException damage) {
                problem = String.valueOf(damage.getMessage()).replaceFirst("(?s)\\. Resolve any merge conflict.*", ".");
            }
            log.warn("No changes are shown against the reference. " + problem);
            return Optional.empty();
        });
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
        project.layout().clearBuildReports();
        clearOrphans(networks);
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
        project.layout().clearBuildReports();
        Path only = project.chosenNetwork();
        for (ResultFolder folder : project.layout().existingFolders()) {
            if (only == null
                    || Stamp.read(folder)
                            .filter(stamp -> sourceOf(stamp).equals(only))
                            .isPresent()) {
                folder.clear(sparedFiles());
            }
        }
    }

    /** Clears the results of networks and targets that have been removed or renamed, and what a killed run has left. */
    private void clearOrphans(List<NetworkFile> networks) {
        AtomicFiles.clearAbandonedDrafts(project.layout().root(), DEEPEST_OUTPUT);
        AtomicFiles.clearAbandonedDrafts(baseline().mappingFolder(), 2);
        AtomicFiles.clearAbandonedDrafts(baselineFile().resolveSibling(""), 1);
        for (ResultFolder folder : project.layout().existingFolders()) {
            Stamp.read(folder).ifPresent(stamp -> {
                Path source = sourceOf(stamp);
                boolean renamed = networks.stream()
                        .anyMatch(file -> file.path().equals(source)
                                && !file.name().equals(stamp.summary().network().name()));
                if (renamed || !Files.exists(source) || !TargetChoice.stillGives(stamp.target(), project)) {
                    Comparison.clear(folder);
                    folder.clear(sparedFiles());
                    folder.removeIfEmpty();
                }
            });
        }
    }

    private Path sourceOf(Stamp stamp) {
        return project.resolve(Path.of(stamp.source()));
    }
}

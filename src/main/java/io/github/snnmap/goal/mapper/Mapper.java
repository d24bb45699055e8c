package io.github.snnmap.goal.mapper;

import io.github.snnmap.aim.Aim;
import io.github.snnmap.chip.Toolchains;
import io.github.snnmap.gate.Gate;
import io.github.snnmap.gate.Verdict;
import io.github.snnmap.goal.log.Log;
import io.github.snnmap.goal.log.ResultLog;
import io.github.snnmap.goal.request.LazyNetwork;
import io.github.snnmap.goal.request.MappingRequest;
import io.github.snnmap.goal.request.Project;
import io.github.snnmap.goal.request.TargetChoice;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.input.NetworkFile;
import io.github.snnmap.mapping.MisfitException;
import io.github.snnmap.metrics.PopulationCosts;
import io.github.snnmap.network.Network;
import io.github.snnmap.pipeline.Pipeline;
import io.github.snnmap.plan.Result;
import io.github.snnmap.plan.StartFacts;
import io.github.snnmap.report.ReportPage;
import io.github.snnmap.results.CoreUse;
import io.github.snnmap.results.Outcome;
import io.github.snnmap.results.OutputLayout;
import io.github.snnmap.results.ResultFolder;
import io.github.snnmap.results.Stamp;
import io.github.snnmap.results.Summary;
import io.github.snnmap.run.Progress;
import io.github.snnmap.run.Timings;
import io.github.snnmap.run.Timings.Phase;
import io.github.snnmap.run.Workers;
import io.github.snnmap.storage.AtomicFiles;
import io.github.snnmap.storage.Json;
import io.github.snnmap.storage.TargetJson;
import io.github.snnmap.text.UserException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Brings the folder of one network and target up to date, mapping again only if something has changed. */
public final class Mapper {
    private final MappingRequest request;
    private final Project project;
    private final Workers workers;
    private final Method method;
    private final List<Path> spared;
    private final Log log;

    /** {@code spared} are the user's own files, which must survive a failure even if they lie among our outputs. */
    public Mapper(MappingRequest request, Method method, List<Path> spared, Log log) {
        this.request = request;
        project = request.project();
        // Faulty parameters fail the goal once, and not each mapping.
        request.pipeline().plan(Aim.DEFAULT);
        workers = request.pipeline().workers();
        this.method = method;
        this.spared = spared;
        this.log = log;
    }

    public Outcome map(LazyNetwork network, Target target, Gate gate) {
        String name = network.file().name();
        ResultFolder folder = project.layout().folder(name, target);
        List<Outcome> done = new ArrayList<>();
        Optional<UserException> error = network.attempt(() -> done.add(update(network, target, gate, folder)));
        if (error.isEmpty()) {
            return done.get(0);
        }
        folder.clear(spared);
        boolean misfit = error.get().getCause() instanceof MisfitException;
        return Outcome.failed(
                name,
                target,
                new Outcome.Failure(
                        project.portable(String.valueOf(error.get().getMessage())),
                        misfit,
                        misfit && !request.failOnMisfit()));
    }

    private Outcome update(LazyNetwork network, Target target, Gate gate, ResultFolder folder) {
        String configuration = configuration(network.file(), target);
        Optional<Summary> stored = Stamp.read(folder)
                .filter(stamp -> stamp.isCurrent(configuration, project.directory(), folder))
                .map(Stamp::summary);
        if (stored.isPresent()) {
            log.info(network.file().name() + " on " + target.name()
                    + ": nothing has changed, so the mapping is not redone");
            stored.get().warnings().forEach(log::warn);
        }
        Outcome outcome = stored.map(summary -> report(summary, target, gate, folder))
                .orElseGet(() -> mapAnew(network, target, gate, folder, configuration));
        ResultLog.print(Objects.requireNonNull(outcome.summary()), folder, log);
        outcome.againstReference().ifPresent(line -> log.info("  " + line));
        outcome.reference().changes().forEach(line -> log.info("  " + line));
        return outcome;
    }

    private Outcome mapAnew(LazyNetwork source, Target declared, Gate gate, ResultFolder folder, String configuration) {
        long start = System.nanoTime();
        folder.clear(spared);
        // Or its creation would be a change to a folder that a pattern reads.
        AtomicFiles.createFolder(project.layout().root());
        Timings timings = new Timings();
        Network network = timings.time(Phase.LOAD, () -> request.targets().networkFor(source, declared));
        Map<String, String> inputs = timings.time(
                Phase.LOAD,
                () -> checksums(Stream.concat(
                        source.context().files().stream(), method.inputs(network.name(), declared).stream())));
        log.info(network.name() + " on " + declared.name() + ": "
                + Summary.NetworkFacts.of(network.whole()).size());
        List<String> doubts = TargetChoice.warnings(network, declared);
        doubts.forEach(log::warn);
        Progress progress = source.context().progress();
        progress.report("partitioning", Double.NaN);
        Pipeline pipeline = new Pipeline(network, declared, request.pipeline().plan(declared.aim()), workers, progress);
        Result result = run(pipeline, declared);
        timings.add(pipeline.timings());
        progress.report("measuring", Double.NaN);
        List<String> warnings = Stream.of(source.context().warnings(), doubts, pipeline.warnings())
                .flatMap(Collection::stream)
                .map(project::portable)
                .toList();
        CoreUse use = timings.time(Phase.METRICS, () -> CoreUse.of(result.metrics(), Toolchains.of(declared)));
        PopulationCosts costs = timings.time(Phase.METRICS, () -> new PopulationCosts(result.metrics()));
        Summary summary = timings.time(Phase.METRICS, () -> Summary.of(result, use, costs, pipeline.plan(), warnings));
        progress.report("writing", Double.NaN);
        Outcome outcome = timings.time(Phase.WRITE, () -> {
            // A start is replaced by its result, but an assignment that was only scored stays.
            List<Path> untouched = configuration.equals(Stamp.NOT_REUSABLE) ? spared : List.of();
            folder.writeTables(result.metrics(), use, request.targets().splitNeurons(), untouched, workers);
            folder.writeCosts(summary, result.metrics(), costs);
            Stamp.of(
                            result.cutShort() ? Stamp.NOT_REUSABLE : configuration,
                            project.relative(source.file().path()),
                            request.targets().sourceOf(declared, project),
                            inputs,
                            folder,
                            summary)
                    .write(folder);
            return report(summary, declared, gate, folder);
        });
        folder.writeTimings(timings, Timings.secondsSince(start));
        return outcome;
    }

    private Result run(Pipeline pipeline, Target declared) {
        method.settleGrid(pipeline);
        pipeline.warnings().forEach(log::warn);
        Result result = method.apply(pipeline);
        if (declared.autoChips()) {
            log.info("  On a grid of " + pipeline.target().mesh().chips() + " chips.");
        }
        return result;
    }

    private static Outcome report(Summary summary, Target target, Gate gate, ResultFolder folder) {
        String name = summary.network().name();
        StartFacts start = summary.pipeline().start();
        List<Verdict> verdicts =
                gate.check(name, target, summary.metrics(), start != null && start.neuronsMatched() > 0);
        Outcome outcome = new Outcome(
                name,
                target,
                OutputLayout.relativeFolder(name, target),
                summary,
                verdicts,
                gate.baselineOf(name, target, verdicts, summary.populations()),
                gate.referenceOf(name, target, summary.populations()),
                null);
        folder.writeMetrics(outcome);
        ReportPage.write(outcome, folder);
        return outcome;
    }

    private String configuration(NetworkFile network, Target target) {
        return method.configuration(network.name(), target)
                .map(ofMethod -> String.join(
                        "\n",
                        request.pluginVersion(),
                        pluginChecksum(),
                        network.name(),
                        project.relative(network.path()),
                        Json.compact(TargetJson.of(target)),
                        request.pipeline().plan(target.aim()).toString(),
                        "splitNeurons=" + request.targets().splitNeurons(),
                        ofMethod))
                .orElse(Stamp.NOT_REUSABLE);
    }

    /** A plugin that was built again under the same version may map differently. */
    private static String pluginChecksum() {
        try {
            return Stamp.checksum(Path.of(Mapper.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI()));
        } catch (URISyntaxException e) {
            return "unknown";
        }
    }

    private Map<String, String> checksums(Stream<Path> files) {
        Map<String, String> checksums = new TreeMap<>();
        files.forEach(file -> checksums.put(project.relative(file), Stamp.checksum(file)));
        return checksums;
    }
}

package io.github.snnmap.goal;

import io.github.snnmap.gate.Gate;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.input.NetworkFile;
import io.github.snnmap.network.Network;
import io.github.snnmap.pipeline.Pipeline;
import io.github.snnmap.pipeline.Plan;
import io.github.snnmap.pipeline.Result;
import io.github.snnmap.pipeline.Timings;
import io.github.snnmap.pipeline.Timings.Phase;
import io.github.snnmap.report.ReportPage;
import io.github.snnmap.results.Outcome;
import io.github.snnmap.results.OutputLayout;
import io.github.snnmap.results.ResultFolder;
import io.github.snnmap.results.Stamp;
import io.github.snnmap.results.Summary;
import io.github.snnmap.run.Progress;
import io.github.snnmap.run.Workers;
import io.github.snnmap.storage.Json;
import io.github.snnmap.storage.TargetJson;
import java.io.File;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/** Brings the folder of one network and target up to date, mapping again only if something has changed. */
final class Mapper {
    /** How a result comes about. Only what {@link #PIPELINE} makes is used again. */
    @FunctionalInterface
    interface Method {
        Result apply(Pipeline pipeline, LazyNetwork network, Target target);
    }

    static final Method PIPELINE = (pipeline, network, target) -> pipeline.map();

    private final Path project;
    private final OutputLayout layout;
    private final Plan plan;
    private final Workers workers;
    private final String pluginVersion;
    private final Method method;
    private final List<Path> spared;
    private final Log log;

    /** {@code spared} are the user's own files, which must survive even if they lie among our outputs. */
    Mapper(MappingRequest request, Method method, List<Path> spared, Log log) {
        project = request.project().directory();
        layout = request.project().layout();
        plan = request.pipeline().plan();
        workers = request.pipeline().workers();
        pluginVersion = request.pluginVersion();
        this.method = method;
        this.spared = spared;
        this.log = log;
    }

    Outcome map(LazyNetwork network, Target target, Gate gate) {
        String name = network.file().name();
        ResultFolder folder = layout.folder(name, target);
        List<Outcome> done = new ArrayList<>();
        Optional<String> error = network.attempt(() -> done.add(update(network, target, gate, folder)));
        if (error.isEmpty()) {
            return done.get(0);
        }
        folder.clear(spared);
        return new Outcome(
                name,
                target,
                OutputLayout.relativeFolder(name, target),
                null,
                List.of(),
                Map.of(),
                portable(error.get()));
    }

    private Outcome update(LazyNetwork network, Target target, Gate gate, ResultFolder folder) {
        String configuration = configuration(network.file(), target);
        Optional<Summary> stored = Stamp.read(folder)
                .filter(stamp -> stamp.isCurrent(configuration, project, folder))
                .map(Stamp::summary);
        if (stored.isPresent()) {
            log.info(network.file().name() + " on " + target.name()
                    + ": nothing has changed, so the mapping is not redone");
            stored.get().warnings().forEach(log::warn);
        }
        Outcome outcome = stored.map(summary -> report(summary, target, gate, folder))
                .orElseGet(() -> mapAnew(network, target, gate, folder, configuration));
        ResultLog.print(Objects.requireNonNull(outcome.summary()), folder, log);
        return outcome;
    }

    private Outcome mapAnew(LazyNetwork source, Target target, Gate gate, ResultFolder folder, String configuration) {
        long start = System.nanoTime();
        folder.clear(spared);
        Timings timings = new Timings();
        Network network = timings.time(Phase.LOAD, source::get);
        Map<String, String> inputs =
                timings.time(Phase.LOAD, () -> checksums(source.context().files()));
        log.info(network.name() + " on " + target.name() + ": "
                + Summary.NetworkFacts.of(network).size());
        Progress progress = source.context().progress();
        progress.report("partitioning", Double.NaN);
        Pipeline pipeline = new Pipeline(network, target, plan, workers, progress);
        Result result = method.apply(pipeline, source, target);
        timings.add(pipeline.timings());
        progress.report("measuring", Double.NaN);
        Summary summary = timings.time(
                Phase.METRICS,
                () -> Summary.of(
                        result,
                        plan,
                        source.context().warnings().stream().map(this::portable).toList()));
        progress.report("writing", Double.NaN);
        Outcome outcome = timings.time(Phase.WRITE, () -> {
            folder.writeTables(result.mapping(), target, spared, workers);
            Stamp.of(
                            result.cutShort() ? Stamp.NOT_REUSABLE : configuration,
                            relative(source.file().path()),
                            inputs,
                            folder,
                            summary)
                    .write(folder);
            return report(summary, target, gate, folder);
        });
        folder.writeTimings(timings, Timings.secondsSince(start));
        return outcome;
    }

    private static Outcome report(Summary summary, Target target, Gate gate, ResultFolder folder) {
        String name = summary.network().name();
        Outcome outcome = new Outcome(
                name,
                target,
                OutputLayout.relativeFolder(name, target),
                summary,
                gate.check(name, target, summary.metrics()),
                gate.baselineOf(name, target),
                null);
        folder.writeMetrics(outcome);
        ReportPage.write(outcome, folder);
        return outcome;
    }

    private String configuration(NetworkFile network, Target target) {
        return !method.equals(PIPELINE)
                ? Stamp.NOT_REUSABLE
                : String.join(
                        "\n",
                        pluginVersion,
                        pluginChecksum(),
                        network.name(),
                        relative(network.path()),
                        Json.compact(TargetJson.of(target)),
                        plan.toString());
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

    private Map<String, String> checksums(List<Path> files) {
        Map<String, String> checksums = new TreeMap<>();
        files.forEach(file -> checksums.put(relative(file), Stamp.checksum(file)));
        return checksums;
    }

    private String relative(Path file) {
        return (Objects.equals(file.getRoot(), project.getRoot()) ? project.relativize(file) : file).toString();
    }

    /** Outputs must not depend on where the project is checked out. */
    private String portable(String message) {
        return project.getNameCount() == 0 ? message : message.replace(project + File.separator, "");
    }
}

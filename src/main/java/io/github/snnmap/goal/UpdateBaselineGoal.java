package io.github.snnmap.goal;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.chip.Toolchains;
import io.github.snnmap.gate.Baseline;
import io.github.snnmap.gate.Gate;
import io.github.snnmap.gate.StoredMapping;
import io.github.snnmap.goal.log.Log;
import io.github.snnmap.goal.mapper.Mapper;
import io.github.snnmap.goal.mapper.SearchMethod;
import io.github.snnmap.goal.request.LazyNetwork;
import io.github.snnmap.goal.request.MappingRequest;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.input.NetworkFile;
import io.github.snnmap.input.assignment.AssignmentReader;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.network.Network;
import io.github.snnmap.pipeline.Pipeline;
import io.github.snnmap.results.Outcome;
import io.github.snnmap.results.OutputLayout;
import io.github.snnmap.results.ResultFolder;
import io.github.snnmap.results.Summary;
import io.github.snnmap.text.Numbers;
import io.github.snnmap.text.Words;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Maps, and stores the metrics and the mappings in the baseline. */
public final class UpdateBaselineGoal extends MappingGoal {
    /** Modules of a parallel build may share one file. */
    private static final Object FILE_LOCK = new Object();

    private final @Nullable String start;
    private final List<Baseline.Entry> entries = new ArrayList<>();

    public UpdateBaselineGoal(MappingRequest request, @Nullable String start, Log log) {
        super(request, log);
        this.start = start;
    }

    @Override
    List<Path> sparedFiles() {
        return SearchMethod.givenFile(start, project).stream().toList();
    }

    @Override
    void run() {
        List<NetworkFile> networks = project.networks();
        List<Target> targets = targets();
        Gate open = new Gate(List.of(), baseline(), reference());
        Mapper mapper = mapper(new SearchMethod(start, request, open.baseline(), networks.size(), log));
        List<Outcome> outcomes = mapAll(networks, targets, (network, target) -> {
            Outcome outcome = mapper.map(network, target, open);
            Optional.ofNullable(outcome.summary()).ifPresent(summary -> entries.add(entry(network, target, summary)));
            return outcome;
        });
        enforce(outcomes);
    }

    @Override
    public void commit() {
        if (entries.isEmpty()) {
            return;
        }
        synchronized (FILE_LOCK) {
            Baseline baseline = baseline();
            List<String> changes = entries.stream()
                    .flatMap(entry -> changes(entry, baseline.values(entry.network(), entry.target())))
                    .toList();
            baseline.update(entries);
            changes.forEach(log::info);
            log.info("Stored " + Words.count(entries.size(), "mapping") + " in " + baselineFile() + " and "
                    + baseline.mappingFolder().getFileName() + ". Commit both.");
        }
    }

    private static Stream<String> changes(Baseline.Entry entry, Map<Metric, Double> old) {
        return Stream.concat(
                Stream.of(entry.network() + " on " + entry.target().name()
                        + (old.isEmpty() ? ", a new entry:" : ", old and new:")),
                new TreeMap<>(entry.metrics()).entrySet().stream().map(figure -> {
                    Metric metric = figure.getKey();
                    Double before = metric == Metric.NEURONS_MOVED ? null : old.get(metric);
                    return "  " + metric + ": "
                            + (before == null
                                    ? metric.display(figure.getValue())
                                    : metric.display(before) + " -> " + metric.display(figure.getValue()) + " ("
                                            + Numbers.change(before, figure.getValue()) + ")");
                }));
    }

    /** The mapping is read back from its file, since one that was current has not been redone. */
    private Baseline.Entry entry(LazyNetwork source, Target declared, Summary summary) {
        Network network = request.targets().networkFor(source, declared);
        Target target = declared.withChips(summary.chips());
        Path assignment = project.layout().folder(network.name(), target).file(ResultFolder.ASSIGNMENT);
        int[] cores = AssignmentReader.readCores(assignment, network, target.mesh(), new ReadContext());
        return new Baseline.Entry(
                network.name(),
                declared,
                summary.metrics(),
                summary.populations(),
                OutputLayout.relativeFolder(network.name(), target) + ".json",
                StoredMapping.of(
                                new Metrics(
                                        Mapping.of(network, cores),
                                        target.withTiming(Toolchains.of(target).timing())),
                                Pipeline.followed(network, request.pipeline().plan(declared.aim())))
                        .text());
    }
}

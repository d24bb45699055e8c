package io.github.snnmap.results;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.snnmap.aim.Metric;
import io.github.snnmap.gate.Threshold;
import io.github.snnmap.gate.Verdict;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.ChipTable;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.metrics.CoreWork;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.metrics.PopulationCosts;
import io.github.snnmap.run.Timings;
import io.github.snnmap.run.Workers;
import io.github.snnmap.storage.AtomicFiles;
import io.github.snnmap.storage.Json;
import io.github.snnmap.storage.TargetJson;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;

/** The files of one network on one target. */
public record ResultFolder(Path path) {
    public static final String ASSIGNMENT = "assignment.csv";
    public static final String CORES = "cores.csv";
    public static final String ROUTES = "routes.csv";
    public static final String RELAYS = "relays.csv";
    public static final String BLOCKS = "blocks.csv";
    public static final String POPULATIONS = "populations.csv";
    public static final String STEPS = "steps.csv";
    public static final String METRICS = "metrics.json";
    public static final String TIMINGS = "timings.json";
    public static final String REPORT = "report.html";
    public static final String STAMP = ".stamp.json";

    /** The files that only the mapping itself can give. */
    public static final List<String> TABLES = Stream.concat(
                    Stream.of(ASSIGNMENT, CORES, ROUTES, RELAYS, BLOCKS, POPULATIONS, STEPS),
                    Stream.of(ChipTable.TableName.values()).map(ChipTable.TableName::file))
            .toList();

    public Path file(String name) {
        return path.resolve(name);
    }

    /** Removes our files, other than {@code spared}, which are the user's input. */
    public void clear(Collection<Path> spared) {
        Stream.concat(Stream.of(STAMP, METRICS, REPORT, TIMINGS), TABLES.stream())
                .map(this::file)
                .filter(file -> !spared.contains(file))
                .forEach(AtomicFiles::delete);
    }

    /** Also the network's folder, if this was its last target. */
    public void removeIfEmpty() {
        if (path.toFile().delete()) {
            path.toFile().getParentFile().delete();
        }
    }

    public void writeTables(
            Metrics metrics, CoreUse use, boolean withRelays, Collection<Path> spared, Workers workers) {
        Mapping mapping = metrics.mapping();
        Target target = metrics.target();
        CoreWork work = metrics.coreWork();
        List<BlockFacts> blocks = use.blocks();
        List<Runnable> writers = new ArrayList<>(List.of(
                () -> AtomicFiles.writeText(file(ROUTES), out -> CsvFiles.writeRoutes(out, mapping, target.mesh())),
                () -> AtomicFiles.writeText(file(CORES), out -> CsvFiles.writeCores(out, mapping, target, use, work))));
        if (!blocks.isEmpty() && !spared.contains(file(BLOCKS))) {
            writers.add(() -> AtomicFiles.writeText(file(BLOCKS), out -> CsvFiles.writeBlocks(out, blocks)));
        }
        use.chip()
                .tables()
                .forEach(table -> writers.add(
                        () -> AtomicFiles.writeText(file(table.name().file()), out -> CsvFiles.write(out, table))));
        if (withRelays) {
            writers.add(() -> AtomicFiles.writeText(
                    file(RELAYS),
                    out -> CsvFiles.writeRelays(out, mapping.network().whole())));
        }
        if (!spared.contains(file(ASSIGNMENT))) {
            writers.add(() ->
                    AtomicFiles.write(file(ASSIGNMENT), out -> CsvFiles.writeAssignment(out, mapping, target.mesh())));
        }
        workers.run(writers.size(), index -> writers.get(index).run());
    }

    /** The tables that say who costs how much, and when. */
    public void writeCosts(Summary summary, Metrics metrics, PopulationCosts costs) {
        AtomicFiles.writeText(file(POPULATIONS), out -> CsvFiles.writePopulations(out, summary.populationTable()));
        if (metrics.target().work() != null) {
            AtomicFiles.writeText(
                    file(STEPS),
                    out -> CsvFiles.writeSteps(out, metrics.stepTimes().times(), costs.stepEnergies()));
        }
    }

    /** Unlike the tables, this file also depends on the thresholds and the baseline. */
    public void writeMetrics(Outcome outcome) {
        Summary summary = Objects.requireNonNull(outcome.summary());
        ObjectNode json = Json.versioned();
        json.set("network", Json.tree(summary.network()));
        json.set("target", TargetJson.of(outcome.target().withChips(summary.chips())));
        json.set("pipeline", Json.tree(summary.pipeline()));
        ObjectNode metrics = json.putObject("metrics");
        for (Metric metric : summary.measured()) {
            if (metric.isCount()) {
                metrics.put(metric.toString(), (int) summary.metric(metric));
            } else {
                metrics.put(metric.toString(), summary.metric(metric));
            }
        }
        ArrayNode thresholds = json.putArray("thresholds");
        for (Verdict verdict : outcome.verdicts()) {
            Threshold threshold = verdict.threshold();
            thresholds
                    .addObject()
                    .put("metric", threshold.metric().toString())
                    .put(threshold.kind().toString(), threshold.limit())
                    .put("value", verdict.value())
                    .put("status", verdict.status().toString())
                    .put("message", verdict.message());
        }
        Json.write(file(METRICS), json);
    }

    public void writeTimings(Timings timings, double totalSeconds) {
        ObjectNode json = Json.versioned();
        for (Timings.Phase phase : Timings.Phase.values()) {
            json.put(phase.name().toLowerCase(Locale.ROOT), toMilliseconds(timings.seconds(phase)));
        }
        Json.write(file(TIMINGS), json.put("total", toMilliseconds(totalSeconds)));
    }

    private static double toMilliseconds(double seconds) {
        return Math.rint(seconds * 1000) / 1000;
    }
}

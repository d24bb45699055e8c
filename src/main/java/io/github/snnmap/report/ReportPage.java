package io.github.snnmap.report;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.gate.Verdict;
import io.github.snnmap.hardware.Extent;
import io.github.snnmap.metrics.StageFigures;
import io.github.snnmap.network.RateUnits;
import io.github.snnmap.results.Charts;
import io.github.snnmap.results.Outcome;
import io.github.snnmap.results.PopulationFacts;
import io.github.snnmap.results.ResultFolder;
import io.github.snnmap.results.Summary;
import io.github.snnmap.storage.AtomicFiles;
import io.github.snnmap.text.Numbers;
import io.github.snnmap.text.Units;
import io.github.snnmap.text.Words;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The values of report.html. */
public final class ReportPage {

    private static final int MOST_HOP_BARS = 14;

    private ReportPage() {}

    /** The outcome must have a mapping. */
    public static void write(Outcome outcome, ResultFolder folder) {
        AtomicFiles.writeString(
                folder.file(ResultFolder.REPORT), render(outcome, Objects.requireNonNull(outcome.summary())));
    }

    private static String render(Outcome outcome, Summary summary) {
        Map<String, Object> page = new HashMap<>();
        page.put("title", outcome.title());
        page.put("size", summary.network().size());
        page.put("method", summary.pipeline().name());
        page.put(
                "status",
                outcome.verdicts().isEmpty() ? "none" : outcome.status().toString());
        page.put("verdict", verdict(outcome));
        page.put("cutShort", summary.pipeline().cutShort());
        page.put("saving", summary.saving().orElse(""));
        page.put(
                "headline",
                summary.headline().stream()
                        .map(metric -> tile(outcome, summary, metric))
                        .toList());
        page.put(
                "metrics",
                summary.measured().stream()
                        .map(metric -> figure(outcome, summary, metric))
                        .toList());
        page.put(
                "chip",
                Stream.ofNullable(summary.stepFacts())
                        .map(facts -> StepSection.of(facts, summary))
                        .toList());
        page.put("hasBaseline", !outcome.baseline().values().isEmpty());
        page.put("hasReference", !outcome.reference().values().isEmpty());
        page.put("againstReference", outcome.againstReference().orElse(""));
        page.put("aim", aim(summary));
        page.put(
                "thresholds",
                outcome.verdicts().stream()
                        .map(verdict -> Map.of("status", verdict.status().toString(), "message", verdict.message()))
                        .toList());
        page.put("hasBlocks", !summary.blocks().isEmpty());
        page.put(
                "blocks",
                summary.blocks().stream()
                        .map(row -> Map.of(
                                "population",
                                row.population(),
                                "shape",
                                row.shape(),
                                "block",
                                row.block(),
                                "cores",
                                Words.count(row.cores()),
                                "fullest",
                                row.fullest()))
                        .toList());
        page.put("toolchain", ToolchainSection.of(summary.chip()));
        page.put("noteOnPlacement", Objects.requireNonNullElse(summary.chip().noteOnPlacement(), ""));
        page.put("drawsMesh", summary.showsPlacement());
        page.put("start", summary.start().orElse(""));
        page.put(
                "lists",
                Stream.of(
                                list(
                                        "causes",
                                        "What changed against the baseline",
                                        outcome.baseline().changes()),
                                list(
                                        "changes",
                                        "What changed against the reference",
                                        outcome.reference().changes()),
                                list("advice", "What to change", summary.advice()))
                        .flatMap(Optional::stream)
                        .toList());
        page.put("warnings", summary.warnings());
        page.put(
                "loads",
                summary.charts().loads().stream()
                        .filter(load -> load.limit() > 0)
                        .map(ReportPage::loadBar)
                        .toList());
        page.put("hops", hopBars(summary.charts().packetsByHops()));
        page.put("flows", flowBars(summary.charts()));
        page.put(
                "flowNote",
                summary.charts().flowCount() > summary.charts().flows().size()
                        ? "The heaviest " + summary.charts().flows().size() + " of "
                                + summary.charts().flowCount() + " pairs."
                        : "");
        page.put("steps", steps(summary.pipeline().steps(), summary.objective()));
        page.put("objective", summary.pipeline().objective());
        page.put("rateUnit", summary.network().rates().unit());
        page.put(
                "populations",
                summary.populationTable().stream()
                        .map(row -> population(row, summary))
                        .toList());
        page.put("hasWork", summary.stepFacts() != null);
        page.put("picture", Escapes.scriptJson(summary.picture().json()));
        page.put("script", Pages.resource("mesh.js"));
        return Pages.render("report", outcome.title(), page);
    }

    static String verdict(Outcome outcome) {
        long broken = outcome.verdicts().stream()
                .filter(verdict -> verdict.status() != Verdict.Status.PASSED)
                .count();
        String of = broken + " of " + Words.count(outcome.verdicts().size(), "threshold") + " not met";
        return switch (outcome.status()) {
            case PASSED ->
                outcome.verdicts().isEmpty()
                        ? "Valid mapping; no thresholds are set"
                        : "Passed: " + Words.count(outcome.verdicts().size(), "threshold") + " met";
            case WARNED -> outcome.failure() == null ? "Passed with warnings: " + of : "Not mapped, and so not checked";
            case FAILED, ERROR -> outcome.failure() == null ? "Failed: " + of : "Not mapped";
        };
    }

    private static String aim(Summary summary) {
        Extent grid = summary.chips();
        return "objective " + summary.objective()
                + Optional.ofNullable(summary.pipeline().budget())
                        .map(budget -> " within " + budget)
                        .orElse("") + " \u00b7 " + Words.count((long) summary.metric(Metric.CORES_USED), "core")
                + " on " + Words.count((long) summary.metric(Metric.CHIPS_USED), "chip")
                + (grid.area() > 1 ? " of a grid of " + grid : "");
    }

    private static Optional<Map<String, Object>> list(String id, String title, List<String> items) {
        return items.isEmpty() ? Optional.empty() : Optional.of(Map.of("id", id, "heading", title, "items", items));
    }

    private static Map<String, String> population(PopulationFacts row, Summary summary) {
        return Map.of(
                "name",
                row.name(),
                "neurons",
                Words.count(row.neurons()),
                "synapses",
                Words.count(row.synapses()),
                "cores",
                Words.count(row.cores()),
                "rate",
                Numbers.rounded(row.rate()),
                "origin",
                summary.network().rates().origins().getOrDefault(row.name(), ""),
                "operations",
                Numbers.rounded(row.synapticOperations()),
                "messages",
                Numbers.rounded(row.messages()),
                "energy",
                row.stepEnergy() == null ? "" : Units.energy(row.stepEnergy()),
                "share",
                row.stepTimeShare() == null ? "" : Numbers.percent(row.stepTimeShare()));
    }

    /** Of the bare number. */
    private static String unit(Metric metric, Summary summary) {
        return metric.unit()
                        .replace(
                                "unit of time",
                                RateUnits.periodName(summary.network().rates().unit()))
                + (metric == Metric.ENERGY ? ", between cores only" : "");
    }

    /** What follows a value that has its unit, such as "per second"; or nothing. */
    static String period(Metric metric, Summary summary) {
        return unit(metric, summary).replaceFirst("^(?:.*?(?=per (?!axon))|.*)", "");
    }

    static String label(Metric metric) {
        return (metric == Metric.ENERGY ? "traffic " : "")
                + metric.toString().replaceAll("[A-Z]", " $0").toLowerCase(Locale.ROOT);
    }

    private static Map<String, String> figure(Outcome outcome, Summary summary, Metric metric) {
        double value = summary.metric(metric);
        return Map.of(
                "key",
                metric.toString(),
                "label",
                label(metric),
                "value",
                Numbers.rounded(value),
                "unit",
                unit(metric, summary),
                "change",
                outcome.baseline().change(metric, value),
                "trend",
                outcome.baseline().trend(metric, value),
                "referenceChange",
                outcome.reference().change(metric, value),
                "referenceTrend",
                outcome.reference().trend(metric, value));
    }

    /** With its unit in the value. */
    private static Map<String, String> tile(Outcome outcome, Summary summary, Metric metric) {
        Map<String, String> tile = new HashMap<>(figure(outcome, summary, metric));
        tile.put("value", summary.display(metric));
        tile.put("unit", period(metric, summary));
        return tile;
    }

    private static Map<String, Object> loadBar(Charts.Load load) {
        return Map.of(
                "label",
                load.name(),
                "width",
                Bars.percent(load.meanFill(), 1),
                "binds",
                load.binds(),
                "value",
                Math.round(100 * load.meanFill()) + "%",
                "detail",
                "mean " + Numbers.rounded(load.mean()) + ", fullest " + Words.count(load.most()) + ", limit "
                        + Words.count(load.limit()));
    }

    private static List<Map<String, String>> hopBars(List<Double> packets) {
        int first = packets.isEmpty() || packets.get(0) > 0 ? 0 : 1;
        Map<String, Double> bins = new LinkedHashMap<>();
        // Bins widen with distance, so that the many short packets keep their detail.
        for (int from = first; from < packets.size(); ) {
            int width = packets.size() - first <= MOST_HOP_BARS || from < 8 ? 1 : Integer.highestOneBit(from) / 2;
            int to = Math.min(packets.size(), from + width);
            bins.put(
                    to - from == 1 ? Words.count(from, "hop") : from + " to " + (to - 1),
                    packets.subList(from, to).stream()
                            .mapToDouble(Double::doubleValue)
                            .sum());
            from = to;
        }
        return Bars.of(bins, Numbers::rounded);
    }

    private static List<Map<String, String>> flowBars(Charts charts) {
        return charts.flows().stream()
                .map(flow -> Bars.bar(
                        flow.from() + " \u2192 " + flow.to(),
                        flow.packets(),
                        charts.flows().get(0).packets(),
                        Numbers::rounded))
                .toList();
    }

    private static List<Map<String, String>> steps(List<StageFigures> steps, Metric objective) {
        return IntStream.range(0, steps.size())
                .mapToObj(i -> {
                    StageFigures step = steps.get(i);
                    double before = i == 0 ? 0 : steps.get(i - 1).objective();
                    return Map.of(
                            "stage",
                            step.stage(),
                            "cores",
                            Words.count(step.coresUsed()),
                            "connectivity",
                            Numbers.rounded(step.connectivity()),
                            "energy",
                            Units.energy(step.energy()),
                            "objective",
                            objective.display(step.objective()),
                            "change",
                            before == 0 ? "" : Numbers.change(before, step.objective()));
                })
                .toList();
    }
}

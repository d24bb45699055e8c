package io.github.snnmap.report;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.gate.PastFigures;
import io.github.snnmap.gate.Verdict;
import io.github.snnmap.results.Outcome;
import io.github.snnmap.results.ResultFolder;
import io.github.snnmap.results.Summary;
import io.github.snnmap.storage.Csv;
import io.github.snnmap.text.Numbers;
import io.github.snnmap.text.Words;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The one table of a build, with a row for each network and target. */
final class Overview {
    private static final List<Metric> CHIP =
            List.of(Metric.STEP_TIME, Metric.STEP_ENERGY, Metric.INFERENCE_TIME, Metric.INFERENCE_ENERGY);

    private final List<Outcome> outcomes;
    private final List<Column> columns = new ArrayList<>();
    private final boolean hasReference;

    private record Column(String title, Function<Summary, Metric> metric, boolean namesMetric) {
        static Column of(Metric metric) {
            String words = ReportPage.label(metric);
            return new Column(Character.toUpperCase(words.charAt(0)) + words.substring(1), summary -> metric, false);
        }
    }

    Overview(List<Outcome> unsorted) {
        outcomes = unsorted.stream()
                .sorted(Comparator.comparing(Outcome::status).reversed())
                .toList();
        hasReference =
                outcomes.stream().anyMatch(outcome -> !outcome.reference().equals(PastFigures.NONE));
        CHIP.stream()
                .filter(metric -> anyMapping(summary -> summary.metrics().containsKey(metric)))
                .map(Column::of)
                .forEach(columns::add);
        columns.add(new Column("Objective", Summary::objective, true));
        columns.add(Column.of(Metric.CORES_USED));
        if (anyMapping(summary -> summary.metric(Metric.CHIPS_USED) > 1)) {
            columns.add(Column.of(Metric.CHIPS_USED));
        }
    }

    /** Failures come first. */
    List<Outcome> outcomes() {
        return outcomes;
    }

    /** The values of index.html. */
    Map<String, Object> page() {
        return Map.of(
                "columns",
                columns.stream().map(Column::title).toList(),
                "width",
                3 + columns.size(),
                "notes",
                notes(),
                "rows",
                outcomes.stream()
                        .map(outcome -> Map.of(
                                "network",
                                outcome.network(),
                                "target",
                                outcome.target().name(),
                                "status",
                                outcome.status().toString(),
                                "label",
                                outcome.label(),
                                "link",
                                outcome.summary() == null
                                        ? ""
                                        : URLEncoder.encode(outcome.folder(), StandardCharsets.UTF_8)
                                                        .replace("+", "%20")
                                                        .replace("%2F", "/")
                                                + "/" + ResultFolder.REPORT,
                                "problems",
                                outcome.problems(),
                                "figures",
                                columns.stream()
                                        .map(column -> cell(outcome, column).values())
                                        .toList()))
                        .toList());
    }

    String markdown() {
        return "| Network | Target | Verdict |"
                + columns.stream().map(column -> " " + column.title() + " |").collect(Collectors.joining())
                + "\n|---|---|---|" + "--:|".repeat(columns.size()) + "\n"
                + outcomes.stream().map(this::markdownRow).collect(Collectors.joining())
                + notes().stream().map(note -> "\n" + note + "\n").collect(Collectors.joining());
    }

    /** Every metric comes last, so that new ones move no column. */
    String csv() {
        return "network,target,status,objective,objectiveValue,baselineValue,referenceValue,note,"
                + Stream.of(Metric.values()).map(Metric::toString).collect(Collectors.joining(",", "", "\n"))
                + outcomes.stream().map(Overview::csvRow).collect(Collectors.joining());
    }

    private String markdownRow(Outcome outcome) {
        Stream<String> figures = columns.stream()
                .map(column -> cell(outcome, column))
                .map(cell ->
                        cell.name() + " " + cell.value() + (cell.change().isEmpty() ? "" : " (" + cell.change() + ")"));
        String verdict = outcome.status() == Verdict.Status.PASSED ? outcome.label() : "**" + outcome.label() + "**";
        return Stream.of(
                        Stream.of(outcome.network(), outcome.target().name()).map(Escapes::markdown),
                        Stream.of(verdict),
                        figures.map(String::strip).map(Escapes::markdown))
                .flatMap(Function.identity())
                .collect(Collectors.joining(" | ", "| ", " |\n"));
    }

    private static String csvRow(Outcome outcome) {
        Summary summary = outcome.summary();
        Map<Metric, Double> metrics = summary == null ? Map.of() : summary.metrics();
        return Stream.of(
                        Stream.of(
                                        outcome.network(),
                                        outcome.target().name(),
                                        outcome.label(),
                                        summary == null
                                                ? ""
                                                : summary.objective().toString())
                                .map(Csv::cell),
                        Stream.of(
                                        metrics,
                                        outcome.baseline().values(),
                                        outcome.reference().values())
                                .map(values -> summary == null ? "" : exact(values.get(summary.objective()))),
                        Stream.of(Csv.cell(Words.visible(String.join("; ", outcome.problems())))),
                        Stream.of(Metric.values()).map(metric -> exact(metrics.get(metric))))
                .flatMap(Function.identity())
                .collect(Collectors.joining(",", "", "\n"));
    }

    private static String exact(@Nullable Double value) {
        return value == null ? "" : Numbers.exact(value);
    }

    /** All but the label are empty where the mapping has no such figure. */
    private record Cell(String label, String name, String value, String change, String trend) {
        Map<String, String> values() {
            return Map.of("label", label, "name", name, "value", value, "change", change, "trend", trend);
        }
    }

    private Cell cell(Outcome outcome, Column column) {
        Summary summary = outcome.summary();
        if (summary == null || !summary.metrics().containsKey(column.metric().apply(summary))) {
            return new Cell(column.title(), "", "", "", "");
        }
        Metric metric = column.metric().apply(summary);
        PastFigures past = hasReference ? outcome.reference() : outcome.baseline();
        double value = summary.metric(metric);
        return new Cell(
                column.title(),
                column.namesMetric() ? metric.toString() : "",
                summary.display(metric),
                past.change(metric, value),
                past.trend(metric, value));
    }

    private List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (hasReference
                || outcomes.stream()
                        .anyMatch(outcome -> !outcome.baseline().values().isEmpty())) {
            notes.add("Changes are against the " + (hasReference ? "reference." : "baseline."));
        }
        if (outcomes.stream().map(outcome -> outcome.target().name()).distinct().count() > 1
                && anyMapping(
                        summary -> !summary.objective().needsWork() && summary.objective() != Metric.CORES_USED)) {
            notes.add(
                    "An objective of traffic leaves out the cores' own work, so it does not rank targets. Step time and energy do.");
        }
        return notes;
    }

    private boolean anyMapping(Predicate<Summary> test) {
        return outcomes.stream()
                .flatMap(outcome -> Stream.ofNullable(outcome.summary()))
                .anyMatch(test);
    }
}

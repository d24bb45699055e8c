package io.github.snnmap.report;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.plan.Result;
import io.github.snnmap.plan.Stages;
import io.github.snnmap.plan.Trial;
import io.github.snnmap.results.ResultFolder;
import io.github.snnmap.storage.AtomicFiles;
import io.github.snnmap.storage.Csv;
import io.github.snnmap.text.Numbers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The table of the {@code compare} goal, best pipeline first. */
public final class Comparison {
    public static final String CSV = "compare.csv";
    public static final String HTML = "compare.html";

    private static final List<Metric> COLUMNS = List.of(
            Metric.CONNECTIVITY,
            Metric.CORES_USED,
            Metric.ENERGY,
            Metric.AVERAGE_LATENCY,
            Metric.MAX_CONGESTION,
            Metric.ENERGY_LATENCY_PRODUCT);
    private static final String DEFAULT = "default";

    private final List<Trial> trials;
    private final Metric objective;
    private final List<Metric> columns;

    /** These follow all others, so that the columns before them keep their places. */
    private final List<Metric> stepColumns;

    /** The first trial must have a result. */
    public Comparison(List<Trial> trials, Metric objective) {
        this.trials = trials;
        this.objective = objective;
        columns =
                Stream.concat(COLUMNS.stream(), Stream.of(objective)).distinct().toList();
        boolean knowsWork = Objects.requireNonNull(trials.get(0).result())
                        .metrics()
                        .target()
                        .work()
                != null;
        stepColumns = Stream.of(Metric.MESSAGES, Metric.STEP_TIME, Metric.STEP_ENERGY, Metric.ENERGY_DELAY_PRODUCT)
                .filter(metric -> (knowsWork || !metric.needsWork()) && !columns.contains(metric))
                .toList();
    }

    public static void clear(ResultFolder folder) {
        Stream.of(CSV, HTML).map(folder::file).forEach(AtomicFiles::delete);
    }

    public List<String> lines() {
        List<List<String>> rows = Stream.concat(
                        Stream.of(header()), trials.stream().map(trial -> cells(trial, Numbers::rounded)))
                .toList();
        int[] widths = IntStream.range(0, header().size())
                .map(column -> rows.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElse(1))
                .toArray();
        List<String> lines = new ArrayList<>();
        rows.forEach(row -> lines.add(IntStream.range(0, widths.length)
                .mapToObj(
                        column -> String.format("%" + (column < 3 ? "-" : "") + widths[column] + "s", row.get(column)))
                .collect(Collectors.joining("  "))));
        lines.addAll(refusals());
        lines.add("Lowest " + objective + ":");
        lines.addAll(snippet().lines().toList());

        return lines;
    }

    public void write(Path folder, String title) {
        AtomicFiles.writeString(
                folder.resolve(CSV),
                csvRow(header(), "note")
                        + trials.stream()
                                .map(trial -> csvRow(
                                        cells(trial, Numbers::exact),
                                        Csv.cell(Objects.requireNonNullElse(trial.refusal(), ""))))
                                .collect(Collectors.joining()));
        AtomicFiles.writeString(
                folder.resolve(HTML),
                Pages.render(
                        "compare",
                        title,
                        Map.of(
                                "title",
                                title,
                                "objective",
                                objective.toString(),
                                "header",
                                header(),
                                "snippet",
                                snippet(),
                                "refusals",
                                refusals(),
                                "rows",
                                trials.stream()
                                        .map(trial -> Map.of(
                                                "cells", Pages.labelled(header(), cells(trial, Numbers::rounded))))
                                        .toList())));
    }

    private String csvRow(List<String> cells, String note) {
        List<String> row = new ArrayList<>(cells);
        row.add(cells.size() - stepColumns.size(), note);
        return String.join(",", row) + "\n";
    }

    private List<String> header() {
        return Stream.of(
                        Stream.of("partitioner", "placer", "refiner"),
                        columns.stream().map(Metric::toString),
                        Stream.of("seconds"),
                        stepColumns.stream().map(Metric::toString))
                .flatMap(Function.identity())
                .toList();
    }

    private List<String> cells(Trial trial, DoubleFunction<String> format) {
        Stages stages = trial.stages();
        Result result = trial.result();
        List<String> cells = new ArrayList<>(
                stages == null
                        ? List.of(DEFAULT, "", "")
                        : List.of(
                                stages.partitioner().toString(),
                                stages.placer().toString(),
                                stages.refiner().toString()));
        Consumer<Metric> addFigure = metric ->
                cells.add(result == null ? "" : format.apply(result.metrics().get(metric)));
        columns.forEach(addFigure);
        cells.add(String.format(Locale.ROOT, "%.2f", trial.timings().total()));
        stepColumns.forEach(addFigure);
        return cells;
    }

    private List<String> refusals() {
        return trials.stream()
                .flatMap(trial -> Stream.ofNullable(trial.refusal()))
                .distinct()
                .toList();
    }

    /** For the best of the published pipelines, behind a word on the default one if that is better. */
    private String snippet() {
        Optional<String> published = trials.stream()
                .filter(trial -> trial.result() != null)
                .flatMap(trial -> Stream.ofNullable(trial.stages()))
                .findFirst()
                .map(best -> "<configuration>\n  <partitioner>" + best.partitioner() + "</partitioner>\n  <placer>"
                        + best.placer() + "</placer>\n  <refiner>" + best.refiner() + "</refiner>\n</configuration>");
        return trials.get(0).stages() != null
                ? published.orElseThrow()
                : "The default pipeline: name no partitioner, placer, refiner or candidates."
                        + published
                                .map(best -> "\nOf the published ones only:\n" + best)
                                .orElse("");
    }
}

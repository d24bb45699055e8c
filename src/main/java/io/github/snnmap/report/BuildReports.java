package io.github.snnmap.report;

import io.github.snnmap.gate.PastFigures;
import io.github.snnmap.results.Outcome;
import io.github.snnmap.results.OutputLayout;
import io.github.snnmap.results.Summary;
import io.github.snnmap.storage.AtomicFiles;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The files that cover all networks and targets of a build: an index, a Markdown summary, a table and a JUnit file. */
public final class BuildReports {
    private BuildReports() {}

    public static void write(Path folder, List<Outcome> outcomes) {
        Overview overview = new Overview(outcomes);
        AtomicFiles.writeString(
                folder.resolve(OutputLayout.INDEX), Pages.render("index", "SNN mappings", overview.page()));
        AtomicFiles.writeString(
                folder.resolve(OutputLayout.SUMMARY),
                "# SNN mappings\n\n" + overview.markdown()
                        + overview.outcomes().stream()
                                .map(BuildReports::details)
                                .collect(Collectors.joining()));
        AtomicFiles.writeString(folder.resolve(OutputLayout.RESULTS), overview.csv());
        AtomicFiles.writeText(folder.resolve(OutputLayout.JUNIT), out -> JunitFile.write(out, outcomes));
    }

    private static String details(Outcome outcome) {
        String head = "\n## " + Escapes.markdown(outcome.title()) + "\n\n**" + ReportPage.verdict(outcome) + "**\n";
        Summary summary = outcome.summary();
        if (summary == null) {
            return head + paragraphs(outcome.problems().stream());
        }
        return head
                + paragraphs(outcome.againstReference().stream())
                + (outcome.verdicts().isEmpty() ? "" : "\n")
                + outcome.verdicts().stream()
                        .map(verdict -> "- **" + verdict.status() + "**: " + Escapes.markdown(verdict.message()) + "\n")
                        .collect(Collectors.joining())
                + (summary.pipeline().cutShort() ? "\nThe time limit cut this run short.\n" : "")
                + paragraphs(summary.start().stream())
                + figures(outcome, summary)
                + paragraphs(summary.warnings().stream())
                + paragraphs(Stream.ofNullable(summary.stepFacts()).flatMap(facts -> facts.notes().stream()))
                + section(
                        "What changed against the baseline", outcome.baseline().changes())
                + section(
                        "What changed against the reference",
                        outcome.reference().changes())
                + section("What to change", outcome.adviceOnViolation());
    }

    private static String figures(Outcome outcome, Summary summary) {
        Map<String, PastFigures> pasts = new LinkedHashMap<>();
        pasts.put("baseline", outcome.baseline());
        pasts.put("reference", outcome.reference());
        pasts.values().removeIf(past -> past.values().isEmpty());
        return "\n| Metric | Value |"
                + pasts.keySet().stream()
                        .map(name -> " Against the " + name + " |")
                        .collect(Collectors.joining())
                + "\n|---|--:|" + "--:|".repeat(pasts.size()) + "\n"
                + Stream.concat(
                                summary.headline().stream(),
                                outcome.verdicts().stream()
                                        .map(verdict -> verdict.threshold().metric()))
                        .filter(summary.metrics()::containsKey)
                        .distinct()
                        .map(metric -> "| " + metric + " | "
                                + (summary.display(metric) + " " + ReportPage.period(metric, summary)).strip() + " |"
                                + pasts.values().stream()
                                        .map(past -> " " + Escapes.markdown(past.change(metric, summary.metric(metric)))
                                                + " |")
                                        .collect(Collectors.joining())
                                + "\n")
                        .collect(Collectors.joining());
    }

    private static String paragraphs(Stream<String> texts) {
        return texts.map(text -> "\n" + Escapes.markdown(text) + "\n").collect(Collectors.joining());
    }

    private static String section(String title, List<String> items) {
        return items.isEmpty()
                ? ""
                : items.stream()
                        .map(item -> "- " + Escapes.markdown(item) + "\n")
                        .collect(Collectors.joining("", "\n### " + title + "\n\n", ""));
    }
}

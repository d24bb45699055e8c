package io.github.snnmap.report;

import io.github.snnmap.gate.Verdict;
import io.github.snnmap.results.Outcome;
import io.github.snnmap.results.OutputLayout;
import io.github.snnmap.results.ResultFolder;
import io.github.snnmap.results.Summary;
import io.github.snnmap.storage.AtomicFiles;
import io.github.snnmap.text.Numbers;
import java.io.IOException;
import java.io.Writer;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** The files that cover all networks and targets of a build: an index, a Markdown summary and a JUnit file. */
public final class BuildReports {
    private BuildReports() {}

    public static void write(Path folder, List<Outcome> outcomes) {
        AtomicFiles.writeString(
                folder.resolve(OutputLayout.INDEX),
                Pages.render(
                        "index",
                        "SNN mappings",
                        Map.of(
                                "rows",
                                outcomes.stream().map(BuildReports::indexRow).toList())));
        AtomicFiles.writeString(
                folder.resolve(OutputLayout.SUMMARY),
                "# SNN mappings\n"
                        + outcomes.stream().map(BuildReports::markdown).collect(Collectors.joining()));
        AtomicFiles.writeText(folder.resolve(OutputLayout.JUNIT), out -> {
            try {
                writeJunit(out, outcomes);
            } catch (XMLStreamException e) {
                throw new IOException(e);
            }
        });
    }

    private static Map<String, Object> indexRow(Outcome outcome) {
        Summary summary = outcome.summary();
        String link = URLEncoder.encode(outcome.folder(), StandardCharsets.UTF_8)
                .replace("+", "%20")
                .replace("%2F", "/");
        return Map.of(
                "network",
                outcome.network(),
                "target",
                outcome.target().name(),
                "status",
                outcome.status().toString(),
                "link",
                summary == null ? "" : link + "/" + ResultFolder.REPORT,
                "error",
                Objects.requireNonNullElse(outcome.error(), ""),
                "figures",
                summary == null
                        ? List.of()
                        : ReportPage.HEADLINE.stream()
                                .map(metric ->
                                        Map.of("value", summary.display(metric), "change", outcome.change(metric)))
                                .toList());
    }

    private static String markdown(Outcome outcome) {
        StringBuilder text = new StringBuilder(
                "\n## " + Escapes.markdown(outcome.title()) + "\n\n**" + ReportPage.verdict(outcome) + "**\n\n");
        Summary summary = outcome.summary();
        if (summary == null) {
            return text + Escapes.markdown(Objects.requireNonNull(outcome.error())) + "\n";
        }
        if (summary.pipeline().cutShort()) {
            text.append("The time limit cut this run short.\n\n");
        }
        summary.start().ifPresent(start -> text.append(Escapes.markdown(start) + "\n\n"));
        text.append("| Metric | Value | Unit | Against the baseline |\n|---|--:|---|--:|\n");
        Stream.concat(
                        ReportPage.headline(summary).stream(),
                        outcome.verdicts().stream()
                                .map(verdict -> verdict.threshold().metric()))
                .distinct()
                .forEach(metric -> text.append(String.join(
                        " | ",
                        "| " + metric,
                        Numbers.rounded(summary.metric(metric)),
                        ReportPage.unit(metric, summary),
                        outcome.change(metric) + " |\n")));
        Stream.ofNullable(summary.stepFacts())
                .flatMap(facts -> facts.notes().stream())
                .forEach(note -> text.append("\n" + Escapes.markdown(note) + "\n"));
        text.append(outcome.verdicts().isEmpty() ? "" : "\n");
        outcome.verdicts()
                .forEach(verdict ->
                        text.append("- **" + verdict.status() + "**: " + Escapes.markdown(verdict.message()) + "\n"));
        text.append(outcome.causes().isEmpty() ? "" : "\n### What changed against the baseline\n\n");
        outcome.causes().forEach(cause -> text.append("- " + Escapes.markdown(cause) + "\n"));
        return text.toString();
    }

    private record TestCase(String suite, String name, Verdict.Status status, String message) {}

    private static Stream<TestCase> cases(Outcome outcome) {
        String suite = "snn." + outcome.network() + "." + outcome.target().name();
        if (outcome.error() != null) {
            return Stream.of(new TestCase(suite, "mapping", Verdict.Status.ERROR, outcome.error()));
        }
        // Jenkins rejects a file without a case, so a mapping that has no thresholds is a case itself.
        return outcome.verdicts().isEmpty()
                ? Stream.of(new TestCase(suite, "mapping", Verdict.Status.PASSED, ReportPage.verdict(outcome)))
                : outcome.verdicts().stream()
                        .map(verdict ->
                                new TestCase(suite, verdict.threshold().title(), verdict.status(), verdict.message()));
    }

    private static void writeJunit(Writer out, List<Outcome> outcomes) throws XMLStreamException {
        List<TestCase> cases = outcomes.stream().flatMap(BuildReports::cases).toList();
        Function<Verdict.Status, String> count = status -> Long.toString(
                cases.stream().filter(one -> one.status() == status).count());
        XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out);
        xml.writeStartDocument("UTF-8", "1.0");
        xml.writeCharacters("\n");
        xml.writeStartElement("testsuite");
        xml.writeAttribute("name", "snn");
        xml.writeAttribute("tests", Integer.toString(cases.size()));
        xml.writeAttribute("failures", count.apply(Verdict.Status.FAILED));
        xml.writeAttribute("errors", count.apply(Verdict.Status.ERROR));
        xml.writeAttribute("skipped", count.apply(Verdict.Status.WARNED));
        for (TestCase one : cases) {
            xml.writeCharacters("\n  ");
            xml.writeStartElement("testcase");
            xml.writeAttribute("classname", Escapes.xmlCharacters(one.suite()));
            xml.writeAttribute("name", one.name());
            // JUnit has no warnings; a skipped case is the one that CI systems show without failing.
            xml.writeStartElement(
                    switch (one.status()) {
                        case PASSED -> "system-out";
                        case WARNED -> "skipped";
                        case FAILED -> "failure";
                        case ERROR -> "error";
                    });
            if (one.status() != Verdict.Status.PASSED) {
                xml.writeAttribute("message", Escapes.xmlCharacters(one.message()));
            }
            xml.writeCharacters(Escapes.xmlCharacters(one.message()));
            xml.writeEndElement();
            xml.writeEndElement();
        }
        xml.writeCharacters("\n");
        xml.writeEndDocument();
        xml.writeCharacters("\n");
        xml.flush();
    }
}

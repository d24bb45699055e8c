package io.github.snnmap.report;

import io.github.snnmap.gate.Verdict;
import io.github.snnmap.results.Outcome;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** The verdicts in the form that CI systems show as tests. */
final class JunitFile {
    private JunitFile() {}

    static void write(Writer out, List<Outcome> outcomes) throws IOException {
        try {
            writeSuite(out, outcomes);
        } catch (XMLStreamException e) {
            throw new IOException(e);
        }
    }

    private record TestCase(String suite, String name, Verdict.Status status, String message) {}

    private static Stream<TestCase> cases(Outcome outcome) {
        String suite = "snn." + outcome.network() + "." + outcome.target().name();
        if (outcome.failure() != null) {
            return Stream.of(new TestCase(
                    suite, "mapping", outcome.status(), outcome.failure().message()));
        }
        // Jenkins rejects a file without a case, so a mapping that has no thresholds is a case itself.
        return outcome.verdicts().isEmpty()
                ? Stream.of(new TestCase(suite, "mapping", Verdict.Status.PASSED, ReportPage.verdict(outcome)))
                : outcome.verdicts().stream()
                        .map(verdict ->
                                new TestCase(suite, verdict.threshold().title(), verdict.status(), verdict.message()));
    }

    private static void writeSuite(Writer out, List<Outcome> outcomes) throws XMLStreamException {
        List<TestCase> cases = outcomes.stream().flatMap(JunitFile::cases).toList();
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

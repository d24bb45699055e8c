package io.github.snnmap.docs;

import static io.github.snnmap.testing.Checks.assertContains;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.snnmap.aim.Metric;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PagesTest {
    @Test
    void everyExampleUsesThisVersion() throws IOException {
        StringBuilder text = new StringBuilder(DocPages.allText());
        for (Path file : DocPages.filesUnder("it", ".*\\.(xml|properties)")) {
            text.append(DocPages.text(file));
        }
        assertEquals(
                Set.of(System.getProperty("project.version")),
                Pattern.compile("snn-maven-plugin(?::|</artifactId>\\s*<version>)(\\d[\\w.-]*)")
                        .matcher(text)
                        .results()
                        .map(use -> use.group(1))
                        .collect(Collectors.toSet()));
    }

    @Test
    void everyLinkLeadsToAFile() throws IOException {
        for (Path page : DocPages.all()) {
            Pattern.compile("]\\((?!https?:)([^)#]+)")
                    .matcher(DocPages.text(page))
                    .results()
                    .forEach(link ->
                            assertTrue(Files.exists(page.resolveSibling(link.group(1))), page + ": " + link.group(1)));
        }
    }

    @Test
    void everyMetricIsDefined() throws IOException {
        String page = DocPages.text(Path.of("docs/outputs.md"));
        Stream.of(Metric.values()).forEach(metric -> assertContains(page, "`" + metric + "`"));
    }
}

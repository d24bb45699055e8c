package io.github.snnmap.report;

import com.samskivert.mustache.Mustache;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Fills the HTML templates. Every value is escaped unless the template asks for it raw. */
final class Pages {
    private Pages() {}

    static String render(String template, String title, Map<String, Object> values) {
        Mustache.Compiler compiler = Mustache.compiler().emptyStringIsFalse(true);
        String body = compiler.compile(resource(template + ".html")).execute(values);
        return compiler.compile(resource("page.html"))
                .execute(Map.of("title", title, "style", resource("page.css"), "body", body));
    }

    /** The cells of a row with their columns' names, which a narrow screen shows beside them. */
    static List<Map<String, String>> labelled(List<String> labels, List<String> values) {
        return IntStream.range(0, values.size())
                .mapToObj(column -> Map.of("label", labels.get(column), "value", values.get(column)))
                .toList();
    }

    static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Pages.class.getResourceAsStream(name))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

package io.github.snnmap.input.edges;

import io.github.snnmap.input.document.Value;
import java.util.List;

/** The names that each column of an edge list may have. */
public record EdgeColumns(List<String> source, List<String> target, List<String> rate, boolean rateRequired) {
    public static final EdgeColumns USUAL = new EdgeColumns(
            List.of("source", "pre", "src", "from"), List.of("target", "post", "dst", "to"), List.of("rate"), false);

    /** From a descriptor's {@code columns}. */
    public static EdgeColumns named(Value columns) {
        columns.only("source", "target", "rate");
        return new EdgeColumns(
                columns.find("source").map(name -> List.of(name.text())).orElse(USUAL.source),
                columns.find("target").map(name -> List.of(name.text())).orElse(USUAL.target),
                columns.find("rate").map(name -> List.of(name.text())).orElse(USUAL.rate),
                columns.find("rate").isPresent());
    }
}

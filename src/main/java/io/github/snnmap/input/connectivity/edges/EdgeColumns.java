package io.github.snnmap.input.connectivity.edges;

import io.github.snnmap.input.syntax.document.Value;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a descriptor says of a table or matrix: the names of its columns, and how it is laid out. */
public final class EdgeColumns {
    public static final EdgeColumns USUAL = new EdgeColumns(null);

    /** The keys that a projection may have beside its {@code file}. */
    public static final List<String> PROJECTION_KEYS = List.of("columns", "layout", "sources", "sheet", "array");

    /** The keys that a descriptor may have beside its {@code model}. */
    public static final List<String> MODEL_KEYS = List.of("columns", "layout", "sources", "sheet", "array", "ids");

    private final @Nullable Value settings;

    private EdgeColumns(@Nullable Value settings) {
        this.settings = settings;
    }

    /** From the map that names the file. */
    public static EdgeColumns of(Value settings) {
        settings.find("columns").ifPresent(columns -> columns.only("source", "target", "rate"));
        EdgeColumns read = new EdgeColumns(settings);
        if (read.isMatrix() && (read.isEdgeList() || read.namesColumns())) {
            throw settings.get(read.statesSources() ? "sources" : "layout")
                    .fault(
                            "this is for a matrix, whereas 'columns' and 'layout: edges' are for an edge list. Keep one kind.");
        }
        return read;
    }

    /** The name that the descriptor gives the column of the source, the target or the rate. */
    Optional<String> column(String role) {
        return find("columns").flatMap(columns -> columns.find(role)).map(Value::text);
    }

    boolean namesColumns() {
        return find("columns").isPresent();
    }

    boolean isEdgeList() {
        return is("layout", "edges", "matrix");
    }

    boolean isMatrix() {
        return is("layout", "matrix", "edges") || statesSources();
    }

    boolean statesSources() {
        return find("sources").isPresent();
    }

    boolean hasSourcesInColumns() {
        return is("sources", "columns", "rows");
    }

    boolean idsAreNames() {
        return is("ids", "names", "numbers");
    }

    Optional<String> sheet() {
        return find("sheet").map(Value::text);
    }

    Optional<String> array() {
        return find("array").map(Value::text);
    }

    private boolean is(String key, String choice, String other) {
        return find(key)
                .filter(value -> value.choice(key, List.of(choice, other)).equals(choice))
                .isPresent();
    }

    private Optional<Value> find(String key) {
        return Optional.ofNullable(settings).flatMap(map -> map.find(key));
    }
}

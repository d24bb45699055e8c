package io.github.snnmap.input.connectivity.edges;

import io.github.snnmap.input.syntax.table.Header;
import io.github.snnmap.input.syntax.table.Preview;
import io.github.snnmap.input.syntax.table.TableFile;
import io.github.snnmap.text.UserException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The header of an edge list, and which of its columns hold the two ends of a synapse. */
record EdgeHeader(Header header, int source, int target) {
    private static final List<String> SOURCE = List.of("source", "pre", "src", "from");
    private static final List<String> TARGET = List.of("target", "post", "dst", "to");
    /** Names of FlyWire, CAVE, neuPrint, SONATA, OpenWorm and SNAP, tried if the usual ones miss an end. */
    private static final List<String> OTHER_SOURCE = List.of(
            "pre_root_id",
            "pre_pt_root_id",
            "bodyId_pre",
            "body_pre",
            "pre_id",
            "presynaptic",
            "source_id",
            "source_node_id",
            "origin",
            "FromNodeId");

    private static final List<String> OTHER_TARGET = List.of(
            "post_root_id",
            "post_pt_root_id",
            "bodyId_post",
            "body_post",
            "post_id",
            "postsynaptic",
            "target_id",
            "target_node_id",
            "destination",
            "ToNodeId");

    static Optional<EdgeHeader> find(TableFile table, EdgeColumns columns) {
        Optional<List<String>> source = columns.column("source").map(List::of);
        Optional<List<String>> target = columns.column("target").map(List::of);
        return find(table, source.orElse(SOURCE), target.orElse(TARGET))
                .or(() -> find(
                        table, source.orElse(both(SOURCE, OTHER_SOURCE)), target.orElse(both(TARGET, OTHER_TARGET))))
                // Brian's i and j count only as the first columns, since a matrix may have neurons so named.
                .or(() -> find(table, source.orElse(List.of("i")), target.orElse(List.of("j")))
                        .filter(found -> found.source < 2 && found.target == found.source + 1)
                        .filter(found -> found.header.find(List.of("k")).isEmpty()));
    }

    private static Optional<EdgeHeader> find(TableFile table, List<String> source, List<String> target) {
        return table.findHeader(List.of(source, target))
                .map(header -> new EdgeHeader(header, header.get(source), header.get(target)));
    }

    /** For a table without a header, whose first two columns are the two ends. */
    static EdgeHeader implied(Preview preview) {
        return new EdgeHeader(preview.implyHeader(0, Math.max(2, preview.width()), List.of("source", "target")), 0, 1);
    }

    static UserException unknown(Preview preview, String otherwise) {
        Map<String, List<String>> keys = new LinkedHashMap<>();
        keys.put("source", SOURCE);
        keys.put("target", TARGET);
        return preview.unknownHeader(keys, otherwise);
    }

    private static List<String> both(List<String> usual, List<String> others) {
        return Stream.concat(usual.stream(), others.stream()).toList();
    }
}

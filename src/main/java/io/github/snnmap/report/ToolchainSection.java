package io.github.snnmap.report;

import io.github.snnmap.mapping.ChipTable;
import io.github.snnmap.results.ChipFacts;
import java.util.List;
import java.util.Map;

/** The values of the report's section on what one toolchain says of a mapping. */
final class ToolchainSection {
    private ToolchainSection() {}

    /** One section, or none. */
    static List<Map<String, Object>> of(ChipFacts facts) {
        return facts.description().isEmpty() && facts.tables().isEmpty()
                ? List.of()
                : List.of(Map.of(
                        "description",
                        facts.description(),
                        "tables",
                        facts.tables().stream().map(ToolchainSection::table).toList()));
    }

    private static Map<String, Object> table(ChipTable table) {
        return Map.of(
                "file",
                table.name().file(),
                "header",
                table.columns(),
                "rows",
                table.rows().stream()
                        .map(row -> Map.of("cells", Pages.labelled(table.columns(), row)))
                        .toList());
    }
}

package io.github.snnmap.report;

import io.github.snnmap.mapping.ChipTable;
import io.github.snnmap.results.ChipFacts;
import java.util.List;
import java.util.Map;

/** The values of the report's section on what one toolchain says of a mapping. */
final class ToolchainSection {
    /** The other columns of {@code connections.csv} are for programs, and would not fit the page. */
    private static final int CONNECTION_COLUMNS = 7;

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
        int shown = table.name() == ChipTable.TableName.CONNECTIONS
                ? CONNECTION_COLUMNS
                : table.columns().size();
        return Map.of(
                "file",
                table.name().file(),
                "header",
                table.columns().subList(0, shown),
                "rows",
                table.rows().stream()
                        .map(row -> Map.of("cells", Pages.labelled(table.columns(), row.subList(0, shown))))
                        .toList());
    }
}

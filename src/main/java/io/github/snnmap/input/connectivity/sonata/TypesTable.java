package io.github.snnmap.input.connectivity.sonata;

import io.github.snnmap.input.syntax.document.Value;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.input.syntax.file.Spelling;
import io.github.snnmap.input.syntax.table.Header;
import io.github.snnmap.input.syntax.table.TableFile;
import io.github.snnmap.text.UserException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/** The CSV file that gives attributes to all nodes, or all edges, of a type. */
final class TypesTable {
    private TypesTable() {}

    /**
     * One attribute by type id; nothing where the table lacks it, or the config's entry has no such table.
     *
     * @param kind "node" or "edge"
     */
    static Map<Long, String> column(
            ConfigFile config, Value entry, String kind, String population, String attribute, ReadContext context) {
        try {
            Optional<Path> file = ConfigFile.given(entry, kind + "_types_file").map(config::resolve);
            file.ifPresent(context::dependsOn);
            return file.filter(Files::exists)
                    .map(path -> read(TableFile.of(path, Optional.empty(), context), kind, population, attribute))
                    .orElse(Map.of());
        } catch (UserException e) {
            // Most circuits need nothing from these tables, so a fault in one does not stop the reading.
            context.warn(e.getMessage() + " The " + kind + " types' '" + attribute + "' was not used.");
            return Map.of();
        }
    }

    private static Map<Long, String> read(TableFile file, String kind, String population, String attribute) {
        List<String> id = List.of(kind + "_type_id");
        Header header = file.findHeader(List.of(id)).orElseGet(() -> file.firstLine(' '));
        if (!header.hasAny(id) || !header.hasAny(List.of(attribute))) {
            return Map.of();
        }
        int idColumn = header.get(id);
        int column = header.get(List.of(attribute));
        OptionalInt populationColumn = header.find(List.of("population"));
        Map<Long, String> values = new HashMap<>();
        return file.read(header, table -> {
            table.forEachRow(() -> {
                long type = Spelling.id(table.cell(idColumn));
                // Where a table serves several populations, the row of this one counts.
                if (!values.containsKey(type)
                        || (populationColumn.isPresent()
                                && table.cell(populationColumn.getAsInt()).equals(population))) {
                    values.put(type, table.cell(column));
                }
            });
            return values;
        });
    }
}

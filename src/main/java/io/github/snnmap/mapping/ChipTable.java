package io.github.snnmap.mapping;

import io.github.snnmap.text.Words;
import java.util.List;

/** A table that one toolchain's users need. Each row has a cell for each column, as it is to stand in the file. */
public record ChipTable(TableName name, List<String> columns, List<List<String>> rows) {
    /** The tables that there are. */
    public enum TableName {
        CONNECTIONS,
        LAYERS;

        public String file() {
            return Words.key(this) + ".csv";
        }
    }
}

package io.github.snnmap.input.syntax.table;

import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.file.InputFiles;
import io.github.snnmap.text.UserException;
import java.nio.file.Path;

/** The formats of tables and graphs that are not read, each with the line of Python that converts it. */
public final class OtherTables {
    /** The ends of their names, with spaces between. */
    public static final String ENDINGS = ".parquet .feather .xls .graphml";

    private OtherTables() {}

    static void refuse(Path file) {
        String name = InputFiles.plainName(file);
        String from = "'" + file.getFileName() + "'";
        String save = ".to_csv('" + String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*(\\.gz)?$", "")
                + (name.endsWith(".csv") ? ".plain" : "") + ".csv', index=False)";
        if (name.endsWith(".parquet") || InputFiles.firstBytes(file).startsWith("PAR1\u0015")) {
            throw fault(file, "Parquet", "import pandas; pandas.read_parquet(" + from + ")" + save);
        }
        if (name.endsWith(".feather")) {
            throw fault(file, "Feather", "import pandas; pandas.read_feather(" + from + ")" + save);
        }
        if (name.endsWith(".xls") && InputFiles.firstBytes(file).startsWith("\u00d0\u00cf")) {
            throw fault(file, "Excel's old format", "import pandas; pandas.read_excel(" + from + ")" + save);
        }
        if (name.endsWith(".graphml")) {
            throw fault(
                    file,
                    "GraphML",
                    "import networkx as nx; nx.to_pandas_edgelist(nx.read_graphml(" + from + ").to_directed())" + save);
        }
    }

    private static UserException fault(Path file, String format, String python) {
        return Faults.in(
                file, format + " is not read. Convert it with python -c \"" + python + "\" and name that file.");
    }
}

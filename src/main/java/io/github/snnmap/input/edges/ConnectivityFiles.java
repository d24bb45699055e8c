package io.github.snnmap.input.edges;

import io.github.snnmap.input.file.ReadContext;
import io.github.snnmap.network.Network;
import java.nio.file.Path;

/** The tables that hold a network's connectivity. */
public final class ConnectivityFiles {
    /** The ends of their names, with spaces between. */
    public static final String ENDINGS = ".csv .tsv .txt";

    private ConnectivityFiles() {}

    public static Network read(Path file, EdgeColumns columns, String name, ReadContext context) {
        return EdgeListReader.read(file, columns, name, context);
    }
}

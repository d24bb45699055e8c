package io.github.snnmap.input;

import io.github.snnmap.input.connectivity.edges.ConnectivityFiles;
import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.file.InputFiles;
import io.github.snnmap.input.syntax.file.Spelling;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The formats that a network can be in, told by the end of the file's name. Each may also be gzipped. */
enum Format {
    DESCRIPTOR(true, ".snn.yaml", ".snn.yml", ".snn.json"),
    NIR(true, ".nir"),
    SNN(true, ".snn"),
    AXH(true, ".axh"),
    HGR(true, ".hgr"),
    ONNX(false, ".onnx"),
    KERAS(false, ".keras", ".h5", ".hdf5"),
    LAVA(false, ".net"),
    CONNECTIVITY(false, ConnectivityFiles.ENDINGS),
    SONATA(false, ".json");

    /** Whether a file of this name among the resources is surely a network. */
    final boolean discovered;

    private final String endings;

    Format(boolean discovered, String... endings) {
        this.discovered = discovered;
        this.endings = String.join(" ", endings);
    }

    static Optional<Format> of(Path file) {
        return Stream.of(values())
                .filter(format -> format.endingOf(file).isPresent())
                .findFirst();
    }

    static Format require(Path file) {
        return of(file).orElseThrow(() -> Faults.in(
                file,
                ForeignModels.adviceByName(file)
                        .orElse("its format cannot be told from its name. End the name in one of: "
                                + Stream.of(values())
                                        .map(format -> format.endings)
                                        .collect(Collectors.joining(" ")) + ".")));
    }

    boolean isTrainedModel() {
        return this == ONNX || this == KERAS || this == LAVA;
    }

    /** The file's name, less this format's ending. */
    String stemOf(Path file) {
        String name = String.valueOf(file.getFileName()).replaceFirst("(?i)\\.gz$", "");
        String stem =
                name.substring(0, name.length() - endingOf(file).orElseThrow().length());
        return Spelling.name(stem.isBlank() ? name : stem);
    }

    private Optional<String> endingOf(Path file) {
        return Stream.of(endings.split(" "))
                .filter(InputFiles.plainName(file)::endsWith)
                .findFirst();
    }
}

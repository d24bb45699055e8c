package io.github.snnmap.input;

import io.github.snnmap.input.connectivity.edges.ConnectivityFiles;
import io.github.snnmap.input.model.keras.KerasReader;
import io.github.snnmap.input.model.nir.NirReader;
import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.file.InputFiles;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.input.syntax.file.Spelling;
import io.github.snnmap.input.syntax.hdf5.Hdf5;
import io.github.snnmap.text.UserException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Predicate;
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
                ForeignModels.advice(file)
                        .orElse("its format cannot be told from its name. End the name in one of: "
                                + Stream.of(values())
                                        .map(format -> format.endings)
                                        .collect(Collectors.joining(" ")) + ".")));
    }

    /** As {@link #require}, but a NIR graph is known under the names of HDF5 files too. */
    static Format ofContent(Path file) {
        Format named = require(file);
        return named == KERAS && holds(file, hdf -> NirReader.recognises(hdf) && !KerasReader.recognises(hdf))
                ? NIR
                : named;
    }

    /** Whether this is an HDF5 file with such content. If it cannot be read, its reader says why. */
    static boolean holds(Path file, Predicate<Hdf5> content) {
        try {
            return Hdf5.read(file, "a model", new ReadContext(), content::test);
        } catch (UserException unreadable) {
            return false;
        }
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

package io.github.snnmap.input;

import io.github.snnmap.input.descriptor.Descriptor;
import io.github.snnmap.input.model.keras.KerasReader;
import io.github.snnmap.input.model.lava.LavaReader;
import io.github.snnmap.input.model.nir.NirReader;
import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.file.InputFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the networks in some folders and all folders below them. */
public final class NetworkFinder {
    private NetworkFinder() {}

    /** Sorted by name. A file that a descriptor names is not a network of its own. */
    public static List<NetworkFile> find(List<Path> folders) {
        List<Path> files = filesIn(folders, format -> format.discovered);
        Set<Path> named = new HashSet<>();
        Set<String> brokenDescriptors = new HashSet<>();
        for (Path file : files) {
            NetworkFile.peek(file, Descriptor::model).ifPresent(named::add);
            if (isDescriptor(file) && NetworkFile.peek(file, Optional::of).isEmpty()) {
                brokenDescriptors.add(NetworkFile.of(file).name());
            }
        }
        // A broken descriptor most likely names the file of its own name, and its fault is the one to report.
        return files.stream()
                .filter(file -> isDescriptor(file) || !named.contains(file))
                .map(NetworkFile::of)
                .filter(network -> isDescriptor(network.path()) || !brokenDescriptors.contains(network.name()))
                .sorted(Comparator.comparing(NetworkFile::name))
                .toList();
    }

    /** A line for each trained model that no descriptor names, with the descriptor that would map it. */
    public static List<String> unusedModelHints(List<Path> folders) {
        List<Path> networks = filesIn(folders, format -> format.discovered);
        Set<Path> named = networks.stream()
                .flatMap(file -> NetworkFile.peek(file, Descriptor::model).stream())
                .collect(Collectors.toSet());
        Set<String> taken = networks.stream()
                .map(file -> Format.require(file).stemOf(file))
                .collect(Collectors.toCollection(HashSet::new));

        List<String> hints = new ArrayList<>();
        for (Path model : filesIn(folders, Format::isTrainedModel)) {
            if (!named.contains(model) && holdsModel(model)) {
                String stem = Format.require(model).stemOf(model);
                String name = stem;
                for (int number = 2; !taken.add(name); number++) {
                    name = stem + "-" + number;
                }
                hints.add(model + " is not mapped. To map it, save this line as " + name
                        + ".snn.yaml beside it: model: " + yamlText(String.valueOf(model.getFileName())));
            }
        }
        return hints;
    }

    /** The names .h5 and .net are also those of spike files, circuits and much else, so their content decides. */
    private static boolean holdsModel(Path file) {
        Format format = Format.require(file);
        if (format == Format.ONNX || InputFiles.plainName(file).endsWith(".keras")) {
            return true;
        }
        return Format.holds(
                file,
                hdf -> format == Format.KERAS
                        ? KerasReader.recognises(hdf) || NirReader.recognises(hdf)
                        : LavaReader.recognises(hdf));
    }

    private static String yamlText(String text) {
        return text.matches("\\w[\\w.-]*") ? text : "'" + text.replace("'", "''") + "'";
    }

    private static List<Path> filesIn(List<Path> folders, Predicate<Format> wanted) {
        return folders.stream()
                .filter(Files::isDirectory)
                .flatMap(folder -> candidatesIn(folder, wanted).stream())
                .map(file -> file.toAbsolutePath().normalize())
                .distinct()
                .sorted()
                .toList();
    }

    private static boolean isDescriptor(Path file) {
        return Format.require(file) == Format.DESCRIPTOR;
    }

    private static List<Path> candidatesIn(Path folder, Predicate<Format> wanted) {
        try (Stream<Path> files = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
            // Hidden files are editors' locks, notebook checkpoints and macOS forks.
            return files.filter(file -> !Files.isDirectory(file))
                    .filter(file -> !folder.relativize(file).toString().matches("(.*[/\\\\])?\\..*"))
                    .filter(file -> Format.of(file).filter(wanted).isPresent())
                    .toList();
        } catch (IOException e) {
            throw Faults.unreadable(folder, e);
        } catch (UncheckedIOException e) {
            throw Faults.unreadable(folder, Objects.requireNonNull(e.getCause()));
        }
    }
}

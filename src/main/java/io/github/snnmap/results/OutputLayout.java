package io.github.snnmap.results;

import io.github.snnmap.hardware.Target;
import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.storage.AtomicFiles;
import io.github.snnmap.text.UserException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/** Where each network's and target's files go. No name can lead outside the output directory. */
public record OutputLayout(Path root) {
    public static final String INDEX = "index.html";
    public static final String SUMMARY = "summary.md";
    public static final String JUNIT = "TEST-snn.xml";
    public static final String RESULTS = "results.csv";
    private static final List<String> BUILD_REPORTS = List.of(INDEX, SUMMARY, JUNIT, RESULTS);

    private static final int LONGEST_NAME = 80;
    private static final String RESERVED = "(?i)(con|prn|aux|nul|com\\d|lpt\\d)(\\..*)?";

    /** A name as one folder that every system accepts. */
    public static String folderName(String name) {
        String safe = name.codePoints()
                .limit(LONGEST_NAME)
                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                .toString()
                .replaceAll("[\\\\/:*?\"<>|\\p{Cntrl}]|^\\.|[. ]$", "_");
        boolean taken = safe.matches(RESERVED) || BUILD_REPORTS.stream().anyMatch(safe::equalsIgnoreCase);
        try {
            return Path.of(taken ? "_" + safe : safe).toString();
        } catch (InvalidPathException notInThisLocale) {
            return safe.replaceAll("[^\\p{ASCII}]", "_");
        }
    }

    /** The start of the classifiers of a mapping's artifacts. */
    public static String classifier(String network, String target) {
        return (folderName(network) + "-" + folderName(target)).replaceAll("[^\\p{L}\\p{N}._-]", "_");
    }

    /** Refuses two things whose files would overwrite each other, also where letter case makes no difference. */
    public static <T> void requireDistinct(
            List<T> things, Function<T, String> fileName, BiFunction<T, T, String> message) {
        Map<String, T> seen = new HashMap<>();
        for (T thing : things) {
            T other = seen.put(fileName.apply(thing).toLowerCase(Locale.ROOT), thing);
            if (other != null) {
                throw new UserException(message.apply(other, thing));
            }
        }
    }

    public static String relativeFolder(String network, Target target) {
        return folderName(network) + "/" + folderName(target.name());
    }

    public ResultFolder folder(String network, Target target) {
        return new ResultFolder(root.resolve(relativeFolder(network, target)));
    }

    /** The folders that earlier runs left, known by their stamps. */
    public List<ResultFolder> existingFolders() {
        if (!Files.isDirectory(root)) {
            return List.of();
        }
        try (Stream<Path> stamps = Files.find(root, 3, (path, attributes) -> path.endsWith(ResultFolder.STAMP))) {
            return stamps.map(stamp -> new ResultFolder(Objects.requireNonNull(stamp.getParent())))
                    .toList();
        } catch (IOException e) {
            throw Faults.unreadable(root, e);
        }
    }

    public void clearBuildReports() {
        BUILD_REPORTS.forEach(name -> AtomicFiles.delete(root.resolve(name)));
    }
}

package io.github.snnmap.input.syntax.file;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** Finds the files that a pattern such as {@code run/spikes-*.dat} stands for. */
public final class FilePattern {
    private static final Pattern WILDCARD = Pattern.compile("[*?\\[{]");

    private FilePattern() {}

    /** Where the first name with a wildcard starts in a path with forward slashes, or -1. */
    public static int start(String path) {
        Matcher wildcard = WILDCARD.matcher(path);
        return wildcard.find() ? path.lastIndexOf('/', wildcard.start()) + 1 : -1;
    }

    /** The matches below a folder, sorted. As in a shell, wildcards pass over hidden files. */
    public static List<Path> matches(Path folder, String pattern, ReadContext context) {
        List<Path> found = List.of(folder);
        for (String name : pattern.split("/+", -1)) {
            found = found.stream()
                    .filter(Files::isDirectory)
                    .flatMap(parent -> children(parent, name, context).stream())
                    .toList();
        }
        return found.stream().filter(Files::isRegularFile).sorted().toList();
    }

    private static List<Path> children(Path folder, String glob, ReadContext context) {
        context.dependsOn(folder);
        List<Path> children = new ArrayList<>();
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
            var matcher = folder.getFileSystem().getPathMatcher("glob:" + glob);
            for (Path entry : entries) {
                String name = String.valueOf(entry.getFileName());
                if (name.equals(glob)) {
                    return List.of(entry);
                }
                if (matcher.matches(entry.getFileName()) && name.startsWith(".") == glob.startsWith(".")) {
                    children.add(entry);
                }
            }
        } catch (PatternSyntaxException e) {
            if (!Files.exists(folder.resolve(glob))) {
                throw Faults.in(
                        folder, Faults.quote(glob) + " is no file here, and no valid pattern. Close its brackets.");
            }
            return List.of(folder.resolve(glob));
        } catch (DirectoryIteratorException e) {
            throw Faults.unreadable(folder, Objects.requireNonNull(e.getCause()));
        } catch (IOException e) {
            throw Faults.unreadable(folder, e);
        }
        return children;
    }
}

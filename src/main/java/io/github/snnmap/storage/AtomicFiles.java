package io.github.snnmap.storage;

import io.github.snnmap.text.UserException;
import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes a file under another name and then renames it, so that nobody ever sees half of one. */
public final class AtomicFiles {
    private static final int BUFFER_BYTES = 1 << 16;

    /** A draft has the number of the process that writes it, but for those of releases before 0.4.0. */
    private static final Pattern DRAFT =
            Pattern.compile("\\.(?:(\\d{1,18})_)?\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12}\\.tmp");

    /** The times of files and of processes come from clocks of different grain. */
    private static final Duration CLOCK_SLACK = Duration.ofSeconds(2);

    /** Writes a file's content. */
    @FunctionalInterface
    public interface Content<T> {
        void writeTo(T out) throws IOException;
    }

    private AtomicFiles() {}

    public static void write(Path file, Content<OutputStream> content) {
        writeAll(Map.of(file, content));
    }

    /** Replaces none of the files unless all could be written, and then in the map's order. */
    public static void writeAll(Map<Path, Content<OutputStream>> contents) {
        Map<Path, Path> drafts = new LinkedHashMap<>();
        try {
            contents.forEach((file, content) -> attempt(file, () -> {
                if (Files.isDirectory(file)) {
                    throw new IOException("it is a folder");
                }
                Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
                Files.createDirectories(folder);
                clearAbandonedDrafts(folder, 1);
                Path draft =
                        file.resolveSibling("." + ProcessHandle.current().pid() + "_" + UUID.randomUUID() + ".tmp");
                drafts.put(file, draft);
                try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(draft), BUFFER_BYTES)) {
                    content.writeTo(out);
                }
            }));
            drafts.forEach((file, draft) -> attempt(
                    file,
                    () -> Files.move(
                            draft, file, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING)));
        } finally {
            drafts.values().forEach(AtomicFiles::delete);
        }
    }

    public static void createFolder(Path folder) {
        attempt(folder, () -> Files.createDirectories(folder));
    }

    /** Removes the drafts that a killed process has left, down to some depth. What cannot be read or removed stays. */
    public static void clearAbandonedDrafts(Path folder, int depth) {
        for (File entry : Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0])) {
            Matcher draft = DRAFT.matcher(entry.getName());
            if (draft.matches() && !isBeingWritten(entry, draft.group(1))) {
                entry.delete();
            } else if (depth > 1 && entry.isDirectory()) {
                clearAbandonedDrafts(entry.toPath(), depth - 1);
            }
        }
    }

    /** In a container, a later process often has the same number. */
    private static boolean isBeingWritten(File draft, @Nullable String process) {
        Instant written = Instant.ofEpochMilli(draft.lastModified()).plus(CLOCK_SLACK);
        return process != null
                && ProcessHandle.of(Long.parseLong(process))
                        .filter(writer -> writer.info()
                                .startInstant()
                                .filter(written::isBefore)
                                .isEmpty())
                        .isPresent();
    }

    private interface Writing {
        void run() throws IOException;
    }

    private static void attempt(Path file, Writing writing) {
        try {
            writing.run();
        } catch (IOException | UncheckedIOException e) {
            throw unwritable(file, e);
        }
    }

    public static void writeText(Path file, Content<Writer> content) {
        write(file, text(content));
    }

    /** Text as UTF-8. */
    public static Content<OutputStream> text(Content<Writer> content) {
        return out -> {
            Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8), BUFFER_BYTES);
            content.writeTo(text);
            text.flush();
        };
    }

    public static void writeString(Path file, String content) {
        writeText(file, text -> text.write(content));
    }

    public static void delete(Path file) {
        try {
            if (Files.exists(file)) {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw unwritable(file, e);
        }
    }

    private static UserException unwritable(Path file, Exception cause) {
        return new UserException(
                file + ": it cannot be written (" + cause.getMessage()
                        + "). Check the folder's permissions and the free space, and close any program that has it open.",
                cause);
    }
}

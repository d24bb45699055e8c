package io.github.snnmap.export;

import io.github.snnmap.storage.AtomicFiles;
import io.github.snnmap.text.UserException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.zip.CRC32;

/** The file that takes models from Python and results back. Its first line has a checksum of the rest, by which any release knows an unedited copy. */
public final class PythonModule {
    public static final String NAME = "snnmap.py";
    private static final String MARK = "# Written by snn-maven-plugin; checksum ";

    private PythonModule() {}

    /** Replaces no file but an unedited copy. */
    public static void write(Path file) {
        if (!file.toString().endsWith(".py")) {
            throw new UserException("Python cannot import " + file + ". Name a file that ends in .py, or a folder that"
                    + " exists, as in -Dsnn.output=" + NAME + ".");
        }
        if (Files.isRegularFile(file)) {
            requireUnedited(file);
        }
        AtomicFiles.writeString(file, marked(source()));
    }

    private static void requireUnedited(Path file) {
        String found;
        try {
            found = text(Files.readAllBytes(file));
        } catch (IOException e) {
            throw new UserException(file + " exists and cannot be read. Name another file with -Dsnn.output=FILE.", e);
        }
        if (!found.equals(marked(found.substring(found.indexOf('\n') + 1)))) {
            throw new UserException("The export would overwrite " + file + ", which "
                    + (found.contains(MARK) ? "has been edited" : "this plugin did not write")
                    + ". Delete it, or name another file with -Dsnn.output=FILE.");
        }
    }

    private static String marked(String source) {
        CRC32 checksum = new CRC32();
        checksum.update(source.getBytes(StandardCharsets.UTF_8));
        return MARK + Long.toHexString(checksum.getValue()) + "\n" + source;
    }

    private static String source() {
        try (InputStream in = Objects.requireNonNull(PythonModule.class.getResourceAsStream(NAME))) {
            return text(in.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Git changes line endings on Windows, which is no edit. */
    private static String text(byte[] content) {
        return new String(content, StandardCharsets.UTF_8).replace("\r\n", "\n");
    }
}

package io.github.snnmap.testing;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.snnmap.text.UserException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.function.Executable;

public final class Checks {
    private Checks() {}

    /** The work must end in a message for the user that holds each phrase. */
    public static void assertRefused(Executable work, String... phrases) {
        assertContains(assertThrows(UserException.class, work).getMessage(), phrases);
    }

    public static void assertContains(Object text, String... phrases) {
        for (String phrase : phrases) {
            assertTrue(text.toString().contains(phrase), () -> "expected <" + phrase + "> in: " + text);
        }
    }

    public static Path write(Path folder, String name, String text) {
        return write(folder, name, text.getBytes(StandardCharsets.UTF_8));
    }

    public static Path write(Path folder, String name, byte[] bytes) {
        try {
            Files.createDirectories(folder.resolve(name).getParent());
            return Files.write(folder.resolve(name), bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

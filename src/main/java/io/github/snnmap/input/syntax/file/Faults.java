package io.github.snnmap.input.syntax.file;

import io.github.snnmap.text.UserException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Errors about a file, all in one form: the file, the place, then the fault and its remedy. */
public final class Faults {
    private static final int LONGEST_QUOTE = 60;

    private Faults() {}

    public static UserException in(Object file, String message) {
        return new UserException(file + ": " + message);
    }

    public static UserException atLine(Object file, long line, String message) {
        return in(file, "line " + line + ": " + message);
    }

    public static UserException unreadable(Path file, IOException cause) {
        String message;
        if (cause instanceof NoSuchFileException) {
            message = "there is no such file. Check the path.";
        } else if (cause instanceof AccessDeniedException) {
            message = "permission to read it is denied. Check the file's permissions.";
        } else {
            message = "it cannot be read to its end (" + cause.getMessage()
                    + "). It may be truncated or damaged: copy or export it again.";
        }
        return new UserException(file + ": " + message, cause);
    }

    /** A value from a file, made safe to show on one line. */
    public static String quote(String value) {
        String shown = value.length() > LONGEST_QUOTE ? value.substring(0, LONGEST_QUOTE) + "..." : value;
        return "'" + shown.replaceAll("\\p{Cntrl}", "?") + "'";
    }
}

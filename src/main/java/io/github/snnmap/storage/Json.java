package io.github.snnmap.storage;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.snnmap.text.UserException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** JSON whose bytes are the same on every system and JDK. */
public final class Json {
    /** The version of every JSON file that we write. */
    public static final int FORMAT_VERSION = 1;

    private static final ObjectMapper MAPPER = new ObjectMapper(JsonFactory.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .build());
    private static final ObjectWriter PRETTY = MAPPER.writer(printer());

    private Json() {}

    private static DefaultPrettyPrinter printer() {
        return new DefaultPrettyPrinter(
                        Separators.createDefaultInstance().withObjectFieldValueSpacing(Separators.Spacing.AFTER))
                .withObjectIndenter(new DefaultIndenter("  ", "\n"));
    }

    public static ObjectNode object() {
        return MAPPER.createObjectNode();
    }

    /** The root of a file. */
    public static ObjectNode versioned() {
        return object().put("formatVersion", FORMAT_VERSION);
    }

    public static JsonNode tree(Object value) {
        return MAPPER.valueToTree(value);
    }

    public static String compact(Object value) {
        return text(MAPPER.writer(), value);
    }

    private static String text(ObjectWriter writer, Object value) {
        try {
            return writer.writeValueAsString(value);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static void write(Path file, Object value) {
        AtomicFiles.writeString(file, pretty(value));
    }

    public static String pretty(Object value) {
        return text(PRETTY, value) + "\n";
    }

    /** With each item of an array on a line of its own. */
    public static String prettyLines(Object value) {
        return text(MAPPER.writer(printer().withArrayIndenter(new DefaultIndenter("", "\n"))), value) + "\n";
    }

    public static <T> T convert(JsonNode tree, Class<T> type) throws IOException {
        T value = MAPPER.treeToValue(tree, type);
        if (value == null) {
            throw new IOException("it holds no value");
        }
        return value;
    }

    public static void refuseNewer(Path file, JsonNode root) {
        if (root.path("formatVersion").asInt() > FORMAT_VERSION) {
            throw new UserException(file + ": its formatVersion " + root.path("formatVersion")
                    + " is newer than this plugin reads. Upgrade the plugin.");
        }
    }

    /** A parser's complaint, on one line. */
    public static String problem(IOException failure) {
        return String.valueOf(failure.getMessage())
                .replaceAll("\\[Source: [^;]*; ", "[")
                .replace('\n', ' ');
    }

    public static <T> T read(Path file, Class<T> type) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            T value = MAPPER.readValue(in, type);
            if (value == null) {
                throw new IOException("it holds no value");
            }
            return value;
        }
    }
}

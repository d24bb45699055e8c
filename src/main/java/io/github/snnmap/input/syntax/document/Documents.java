package io.github.snnmap.input.syntax.document;

import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.file.InputFiles;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.input.syntax.file.TextFiles;
import io.github.snnmap.text.Words;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Reads a YAML or JSON document into {@link Value}s, within stated limits. */
public final class Documents {
    /** The version of descriptors and target files. Stating it in one is optional. */
    public static final int FORMAT_VERSION = 1;

    static final int MAX_CHARACTERS = 2_000_000;
    static final int MAX_DEPTH = 40;
    static final int MAX_VALUES = 500_000;
    static final String ROOT_LABEL = "the file";

    private Documents() {}

    public static Value read(Path file, ReadContext context) {
        boolean json = InputFiles.plainName(file).endsWith(".json");
        StringBuilder text = new StringBuilder();
        try (BufferedReader reader = TextFiles.open(file, json ? "JSON" : "YAML", context)) {
            char[] buffer = new char[1 << 14];
            for (int count = reader.read(buffer); count >= 0; count = reader.read(buffer)) {
                text.append(buffer, 0, count);
                if (text.length() > MAX_CHARACTERS) {
                    throw Faults.in(
                            file,
                            "it has over " + Words.count(MAX_CHARACTERS)
                                    + " characters, which is the limit for a document. Put bulk data in a table or a network file.");
                }
            }
        } catch (IOException e) {
            throw Faults.unreadable(file, e);
        }
        // Pasting from a web page brings no-break spaces, which neither syntax takes for spaces.
        String plain = text.toString().replace('\u00a0', ' ');
        return json ? JsonDocument.parse(file.toString(), plain) : parseYaml(file.toString(), plain);
    }

    public static Value parseYaml(String source, String text) {
        return YamlDocument.parse(source, text);
    }

    /** Checks the root's keys, beside which {@code $schema} and {@code formatVersion} are always allowed. */
    public static Value versioned(Value root, String... keys) {
        if (root.isMap()) {
            root.find("formatVersion").ifPresent(version -> {
                if (version.whole(1, Integer.MAX_VALUE) > FORMAT_VERSION) {
                    throw version.fault("formatVersion " + version.text() + " is newer than this plugin reads ("
                            + FORMAT_VERSION + "). Upgrade the plugin.");
                }
            });
        }
        return root.only(Stream.concat(Stream.of(keys), Stream.of("formatVersion", "$schema"))
                .toList());
    }

    static String itemLabel(int index, String listLabel) {
        return "item " + (index + 1) + " of " + listLabel;
    }
}

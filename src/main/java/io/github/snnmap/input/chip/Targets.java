package io.github.snnmap.input.chip;

import io.github.snnmap.hardware.Target;
import io.github.snnmap.input.syntax.document.Documents;
import io.github.snnmap.input.syntax.document.Value;
import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.input.syntax.file.Spelling;
import io.github.snnmap.text.UserException;
import io.github.snnmap.text.Words;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;

/** Finds a target by a preset's name or a file's path, with all that it extends. */
public final class Targets {
    public static final List<String> PRESETS =
            List.of("small", "large", "loihi", "nengo-loihi", "truenorth", "spinnaker", "speck");

    private static final Pattern ENDING = Pattern.compile("(?i)(\\.target)?\\.(yaml|yml|json)(\\.gz)?$");
    /** A cycle through links to files can have a new path each time round. */
    private static final int LONGEST_CHAIN = 32;

    private Targets() {}

    public static Target preset(String name) {
        String known = Words.choose("preset", name, PRESETS);
        return TargetReader.read(known, presetChain(known), warning -> {});
    }

    /** A preset, or the target file at a path from {@code folder}. */
    public static Target resolve(String name, Path folder, ReadContext context) {
        String given = Spelling.name(name);
        Path file = path(given, folder);
        if (PRESETS.stream().anyMatch(given::equalsIgnoreCase)) {
            return preset(given);
        }
        if (!looksLikePath(given) && !Files.isRegularFile(file)) {
            throw new UserException(
                    Words.unknown("preset", given, PRESETS) + " Or give the path of a *.target.yaml file.");
        }
        List<Value> chain = fileChain(file, new HashSet<>(), context);
        String fileName = String.valueOf(file.getFileName());
        String stem = Spelling.name(ENDING.matcher(fileName).replaceFirst(""));
        return TargetReader.read(
                chain.get(0).find("name").map(Value::text).orElse(stem.isEmpty() ? fileName : stem),
                chain,
                context::warn);
    }

    /** A file's document, followed by those that it extends. */
    private static List<Value> fileChain(Path file, Set<Path> seen, ReadContext context) {
        seen.add(file);
        Value root = TargetReader.checkKeys(Documents.read(file, context));
        List<Value> chain = new ArrayList<>(List.of(root));
        root.find("extends").ifPresent(base -> {
            if (!looksLikePath(base.text())) {
                chain.addAll(presetChain(base.choice("preset", PRESETS)));
            } else if (seen.contains(base.path(file)) || seen.size() > LONGEST_CHAIN) {
                throw base.fault(
                        "the target files extend each other in a circle. Let one of them extend a preset, or nothing.");
            } else if (!Files.exists(base.path(file))) {
                throw base.fault(
                        "there is no file " + base.path(file) + " to extend. Give its path from this file's folder.");
            } else {
                chain.addAll(fileChain(base.path(file), seen, context));
            }
        });
        return chain;
    }

    private static List<Value> presetChain(String name) {
        try (InputStream in = Objects.requireNonNull(Targets.class.getResourceAsStream(name + ".target.yaml"))) {
            Value root = TargetReader.checkKeys(
                    Documents.parseYaml("preset " + name, new String(in.readAllBytes(), StandardCharsets.UTF_8)));
            List<Value> chain = new ArrayList<>(List.of(root));
            root.find("extends").ifPresent(base -> chain.addAll(presetChain(base.text())));
            return chain;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static boolean looksLikePath(String name) {
        return name.contains(".") || name.contains("/") || name.contains("\\");
    }

    private static Path path(String name, Path folder) {
        try {
            return folder.resolve(name.replace('\\', '/')).normalize();
        } catch (InvalidPathException e) {
            throw Faults.in(
                    name, "this system cannot open that path. With accents in it, run Maven in a UTF-8 locale.");
        }
    }
}

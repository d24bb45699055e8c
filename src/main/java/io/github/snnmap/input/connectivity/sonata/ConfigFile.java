package io.github.snnmap.input.connectivity.sonata;

import io.github.snnmap.input.syntax.document.Documents;
import io.github.snnmap.input.syntax.document.Value;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.text.Words;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One SONATA JSON file, with the manifest that its paths use. A path is resolved only when it is asked for. */
record ConfigFile(Path path, Value root, Relocation relocation) {
    private static final Pattern VARIABLE = Pattern.compile("\\$(?:\\{(\\w+)}|(\\w+))");
    private static final int MAX_EXPANSIONS = 100;
    private static final int MAX_PATH_CHARACTERS = 4096;

    /** The config that the user named. bmtk is taken to have run in its folder. */
    static ConfigFile read(Path path, ReadContext context) {
        return new ConfigFile(path, Documents.read(path, context), new Relocation(folderOf(path), context));
    }

    /** Another config of the same simulation. */
    ConfigFile readOther(Path other, ReadContext context) {
        return new ConfigFile(other, Documents.read(other, context), relocation);
    }

    static Path folderOf(Path file) {
        return file.toAbsolutePath().resolveSibling(".").normalize();
    }

    /** The value under a key, unless it is absent or null. */
    static Optional<Value> given(Value map, String key) {
        return map.find(key).filter(value -> !value.isNull());
    }

    static boolean isEnabled(Value entry) {
        return given(entry, "enabled").map(Value::flag).orElse(true);
    }

    /** A file that the simulation needs. */
    Path resolve(Value value) {
        return relocation.find(this, value, true);
    }

    /** A file or folder that the simulation writes, and which may therefore be missing. */
    Path resolveOutput(Value value) {
        return relocation.find(this, value, false);
    }

    /** The path if {@code $BASE_DIR} were this config's folder. */
    String expandFromOwnFolder(Value value) {
        return expand(value, ".", true);
    }

    /** Whether bmtk takes a path as absolute, as it does one that starts with a variable for a folder. */
    boolean isAnchored(Value value) {
        return expand(value, "/", false).startsWith("/");
    }

    String expand(Value value) {
        return expand(value, ".", false);
    }

    /** {@code here} stands for this config's folder. */
    private String expand(Value value, String here, boolean baseIsHere) {
        String text = value.text();
        for (int expansions = 0; expansions < MAX_EXPANSIONS && text.length() < MAX_PATH_CHARACTERS; expansions++) {
            Matcher variable = VARIABLE.matcher(text);
            if (!variable.find()) {
                return text;
            }
            String name = variable.group(1) == null ? variable.group(2) : variable.group(1);
            String meaning = baseIsHere && name.equals("BASE_DIR") ? here : lookUp(name, value, here);
            text = text.substring(0, variable.start()) + meaning + text.substring(variable.end());
        }
        throw value.fault("the manifest variables in this path never resolve. Do they name each other in a circle?");
    }

    private String lookUp(String name, Value use, String here) {
        Map<String, Value> manifest =
                given(root, "manifest").map(Value::entries).orElse(Map.of());
        Value definition = manifest.getOrDefault("$" + name, manifest.get(name));
        if (definition != null) {
            return definition.text();
        }
        if (name.equals("configdir")) {
            return here;
        }
        if (name.equals("workingdir")) {
            Path way = folderOf(path).relativize(relocation.workingFolder());
            return way.toString().isEmpty() ? here : here + "/" + way;
        }
        throw use.fault(Words.unknown("manifest variable", "$" + name, manifest.keySet()));
    }
}

package io.github.snnmap.input.connectivity.sonata;

import io.github.snnmap.input.syntax.document.Value;
import io.github.snnmap.input.syntax.file.ReadContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds the files of one simulation's configs, whose paths may start at the folder where a script ran. */
final class Relocation {
    private static final int MOST_LEVELS_UP = 2;

    private final Path workingFolder;
    private final ReadContext context;
    private final Set<String> usedStarts = new HashSet<>();

    /** {@code start} says in words where the path was taken to start. A {@code sure} place is no guess. */
    private record Whereabouts(Path file, String start, boolean sure) {}

    Relocation(Path workingFolder, ReadContext context) {
        this.workingFolder = workingFolder;
        this.context = context;
    }

    Path workingFolder() {
        return workingFolder;
    }

    /**
     * The path from the config's folder, unless only another place has the file. What is not {@code needed} is sought only
     * where needed files were, lest another run's output pass for this one's.
     */
    Path find(ConfigFile config, Value value, boolean needed) {
        Path direct = value.resolve(config.path(), config.expand(value));
        if (Files.exists(direct)) {
            return direct;
        }
        for (Whereabouts place : otherPlaces(config, value)) {
            if ((needed || place.sure() || usedStarts.contains(place.start())) && Files.exists(place.file())) {
                context.dependsOn(direct);
                if (usedStarts.add(place.start()) && !place.sure()) {
                    context.warn(config.path() + ": " + direct + " does not exist, so paths were taken from "
                            + place.start() + ", as in " + place.file()
                            + ". To confirm that, let them start at ${configdir}.");
                }
                return place.file();
            }
        }
        return direct;
    }

    private List<Whereabouts> otherPlaces(ConfigFile config, Value value) {
        Path own = ConfigFile.folderOf(config.path());
        String text = config.expand(value);
        List<Whereabouts> sure = new ArrayList<>();
        List<Whereabouts> guessed = new ArrayList<>();
        // PyNN's $BASE_DIR is the folder that it writes the config to, which may have been moved or renamed since.
        guessed.add(new Whereabouts(
                value.resolve(config.path(), config.expandFromOwnFolder(value)),
                "the config's folder in place of $BASE_DIR",
                false));
        if (!config.isAnchored(value)) {
            guessed.add(new Whereabouts(
                    value.resolve(workingFolder.resolve("any"), text), workingFolder.toString(), false));
            int level = 1;
            for (Path above = own.getParent(); above != null; above = above.getParent(), level++) {
                Path file = value.resolve(above.resolve("any"), text);
                // A path that leads back into the config's own folder shows where it starts.
                if (file.startsWith(own)) {
                    sure.add(new Whereabouts(file, above.toString(), true));
                } else if (level <= MOST_LEVELS_UP) {
                    guessed.add(new Whereabouts(file, above.toString(), false));
                }
            }
        }
        sure.addAll(guessed);
        return sure;
    }
}

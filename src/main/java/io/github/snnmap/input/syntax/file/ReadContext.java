package io.github.snnmap.input.syntax.file;

import io.github.snnmap.run.Progress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What a reader tells its caller beside the result. One for each network or target that is read. */
public final class ReadContext {
    private final Progress progress;
    private final List<String> warnings = new ArrayList<>();
    private final Set<Path> files = new LinkedHashSet<>();

    public ReadContext(Progress progress) {
        this.progress = progress;
    }

    public ReadContext() {
        this(Progress.NONE);
    }

    public Progress progress() {
        return progress;
    }

    public void warn(String message) {
        warnings.add(message);
    }

    /** Readers name every file that the result depends on, so that a change to any of them is noticed. */
    public void dependsOn(Path file) {
        files.add(file.toAbsolutePath().normalize());
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    public List<Path> files() {
        return List.copyOf(files);
    }
}

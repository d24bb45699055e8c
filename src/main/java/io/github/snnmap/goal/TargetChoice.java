package io.github.snnmap.goal;

import io.github.snnmap.hardware.Target;
import io.github.snnmap.input.chip.Targets;
import io.github.snnmap.input.file.ReadContext;
import io.github.snnmap.results.OutputLayout;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The hardware that the user has named, each a preset or a target file.
 *
 * @param only takes the place of {@code listed}
 */
public record TargetChoice(@Nullable String only, List<String> listed) {
    private static final String DEFAULT_TARGET = "small";

    /** The targets to work on: at least one, and no two of one name. */
    List<Target> resolve(Project project, Log log) {
        if (only != null && !listed.isEmpty()) {
            log.info("Only the target '" + only + "' is used, in place of " + listed + ".");
        }
        ReadContext context = new ReadContext();
        List<Target> targets = read(
                only != null ? List.of(only) : listed.isEmpty() ? List.of(DEFAULT_TARGET) : listed, project, context);
        context.warnings().forEach(log::warn);
        OutputLayout.requireDistinct(
                targets,
                each -> OutputLayout.folderName(each.name()),
                (first, second) -> "Two targets are called '" + second.name()
                        + "'. List it once, or give each target file its own 'name'.");
        return targets;
    }

    /** The listed targets, where another has taken their place. */
    List<Target> leftAlone(Project project) {
        return only == null ? List.of() : read(listed, project, new ReadContext());
    }

    private static List<Target> read(List<String> names, Project project, ReadContext context) {
        return names.stream()
                .map(name -> Targets.resolve(name, project.directory(), context))
                .toList();
    }
}

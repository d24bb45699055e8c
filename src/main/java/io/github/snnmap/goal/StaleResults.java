package io.github.snnmap.goal;

import io.github.snnmap.gate.Baseline;
import io.github.snnmap.goal.request.Project;
import io.github.snnmap.goal.request.TargetChoice;
import io.github.snnmap.input.NetworkFile;
import io.github.snnmap.report.Comparison;
import io.github.snnmap.results.ResultFolder;
import io.github.snnmap.results.Stamp;
import io.github.snnmap.storage.AtomicFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Removes what earlier runs have left, so that no old result passes for a new one. {@code spared} are the user's own files. */
record StaleResults(Project project, List<Path> spared) {
    /** Network, target, the simulator's folder, file. */
    private static final int DEEPEST_OUTPUT = 4;

    /** All that this run would have replaced. */
    void clearReplaced() {
        project.layout().clearBuildReports();
        Path only = project.chosenNetwork();
        for (ResultFolder folder : project.layout().existingFolders()) {
            if (only == null
                    || Stamp.read(folder)
                            .filter(stamp -> sourceOf(stamp).equals(only))
                            .isPresent()) {
                folder.clear(spared);
            }
        }
    }

    /** The build's reports, the drafts of a killed run, and the results of networks and targets that are gone or renamed. */
    void clearLeftovers(List<NetworkFile> networks, Baseline baseline) {
        project.layout().clearBuildReports();
        AtomicFiles.clearAbandonedDrafts(project.layout().root(), DEEPEST_OUTPUT);
        AtomicFiles.clearAbandonedDrafts(baseline.mappingFolder(), 2);
        AtomicFiles.clearAbandonedDrafts(baseline.mappingFolder().resolveSibling(""), 1);
        for (ResultFolder folder : project.layout().existingFolders()) {
            if (Stamp.read(folder).filter(stamp -> isOrphan(stamp, networks)).isPresent()) {
                Comparison.clear(folder);
                folder.clear(spared);
                folder.removeIfEmpty();
            }
        }
    }

    private boolean isOrphan(Stamp stamp, List<NetworkFile> networks) {
        Path source = sourceOf(stamp);
        return !Files.exists(source)
                || networks.stream()
                        .anyMatch(file -> file.path().equals(source)
                                && !file.name().equals(stamp.summary().network().name()))
                || !TargetChoice.stillGives(stamp.target(), project);
    }

    private Path sourceOf(Stamp stamp) {
        return project.resolve(Path.of(stamp.source()));
    }
}

package io.github.snnmap.maven;

import io.github.snnmap.goal.request.Project;
import java.nio.file.Path;
import java.util.List;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Model;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/** What the goals need to know of Maven's projects. */
final class Poms {
    static final String PLUGIN = "io.github.snnmap:snn-maven-plugin";

    private Poms() {}

    static Path directory(MavenProject project) {
        return project.getBasedir().toPath().toAbsolutePath().normalize();
    }

    /** Resources are read from their sources, since filtering would corrupt them. */
    static List<Path> networkFolders(MavenProject project) {
        return project.getResources().stream()
                .map(resource -> directory(project)
                        .resolve(resource.getDirectory())
                        .resolve("snn")
                        .normalize())
                .toList();
    }

    static Project.Modules modules(MavenProject project, @Nullable MavenSession session) {
        List<MavenProject> others = session == null || session.getAllProjects() == null
                ? List.of()
                : session.getAllProjects().stream()
                        .filter(other -> !other.equals(project))
                        .toList();
        return new Project.Modules(
                !project.getModules().isEmpty() || others.stream().anyMatch(other -> project.equals(other.getParent())),
                project.hasParent() && !declaresPlugin(project.getOriginalModel()),
                others.stream().flatMap(other -> networkFolders(other).stream()).toList());
    }

    private static boolean declaresPlugin(Model asWritten) {
        return asWritten.getBuild() != null
                && asWritten.getBuild().getPlugins().stream()
                        .anyMatch(plugin -> plugin.getKey().equals(PLUGIN));
    }
}

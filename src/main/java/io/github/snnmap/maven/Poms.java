package io.github.snnmap.maven;

import io.github.snnmap.goal.request.Project;
import io.github.snnmap.input.NetworkFinder;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Model;
import org.apache.maven.model.Plugin;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/** What the goals need to know of Maven's projects. */
final class Poms {
    static final String PLUGIN = "io.github.snnmap:snn-maven-plugin";

    /** The id that Maven gives a goal on the command line. */
    static final String COMMAND_LINE = "default-cli";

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

    static boolean hasNetworks(MavenProject project) {
        return !NetworkFinder.find(networkFolders(project)).isEmpty();
    }

    /** As the project and its parents declare or manage it. */
    static Optional<Plugin> plugin(MavenProject project) {
        return Optional.ofNullable(project.getPlugin(PLUGIN))
                .or(() -> Optional.ofNullable(project.getPluginManagement())
                        .map(managed -> managed.getPluginsAsMap().get(PLUGIN)));
    }

    static boolean hasExecution(MavenProject project, String id) {
        return id.equals(COMMAND_LINE)
                || plugin(project).stream()
                        .flatMap(plugin -> plugin.getExecutions().stream())
                        .anyMatch(execution -> execution.getId().equals(id));
    }

    static Project.Modules modules(MavenProject project, @Nullable MavenSession session) {
        List<MavenProject> others = session == null || session.getAllProjects() == null
                ? List.of()
                : session.getAllProjects().stream()
                        .filter(other -> !other.equals(project))
                        .toList();
        return new Project.Modules(
                project.getArtifactId(),
                !project.getModules().isEmpty() || others.stream().anyMatch(other -> project.equals(other.getParent())),
                project.hasParent() && !declaresPlugin(project.getOriginalModel()),
                others.stream().flatMap(other -> networkFolders(other).stream()).toList(),
                others.stream().map(MavenProject::getArtifactId).toList());
    }

    private static boolean declaresPlugin(Model asWritten) {
        return asWritten.getBuild() != null
                && asWritten.getBuild().getPlugins().stream()
                        .anyMatch(plugin -> plugin.getKey().equals(PLUGIN));
    }
}

package io.github.snnmap.maven;

import io.github.snnmap.goal.Goal;
import io.github.snnmap.goal.log.Log;
import io.github.snnmap.goal.request.Project;
import io.github.snnmap.results.OutputLayout;
import io.github.snnmap.text.UserException;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/** The parameters that every goal has, and the way from Maven into a goal and back. */
abstract class NetworkMojo extends AbstractMojo {
    /** One network file to use instead of those under <code>snn/</code> in the project's resource folders. */
    @Parameter(property = "snn.network")
    private @Nullable File network;

    /** Where the results go. By default <code>target/snn</code>. */
    @Parameter(property = "snn.outputDirectory")
    private @Nullable File outputDirectory;

    /** Skips the goal. */
    @Parameter(property = "snn.skip", defaultValue = "false")
    private boolean skip;

    @Parameter(defaultValue = "${project}", readonly = true)
    private @Nullable MavenProject project;

    @Parameter(defaultValue = "${mojoExecution}", readonly = true)
    private @Nullable MojoExecution execution;

    @Parameter(defaultValue = "${session}", readonly = true)
    private @Nullable MavenSession session;

    @Parameter(defaultValue = "${plugin.version}", readonly = true)
    private String pluginVersion = "";

    abstract Goal goal(Log log);

    @Override
    public final void execute() throws MojoFailureException {
        if (skip) {
            getLog().info("Skipped, as snn.skip is set.");
            return;
        }
        try {
            goal(new MavenLog(getLog()))
                    .execute(() -> Optional.ofNullable(execution).ifPresent(KnownParameters::check));
        } catch (UserException e) {
            getLog().debug(e);
            throw new MojoFailureException(e.getMessage());
        }
    }

    /** Empty where the goal runs without a POM. */
    Optional<MavenProject> pom() {
        return Optional.ofNullable(project).filter(known -> known.getFile() != null);
    }

    String pluginVersion() {
        return pluginVersion;
    }

    Project project() {
        Path directory = pom().map(Poms::directory).orElse(Path.of("").toAbsolutePath());
        Path build = Path.of(pom().map(known -> known.getBuild().getDirectory()).orElse("target"));
        Path output = outputDirectory == null ? build.resolve("snn") : outputDirectory.toPath();
        return new Project(
                directory,
                pom().map(Poms::networkFolders).orElse(List.of(directory.resolve("src/main/resources/snn"))),
                network == null ? null : directory.resolve(network.toPath()).normalize(),
                new OutputLayout(directory.resolve(output).normalize()),
                pom().map(known -> Poms.modules(known, session)).orElse(Project.Modules.NONE),
                pom().isPresent() ? "snn" : Poms.PLUGIN + ":" + pluginVersion);
    }

    static @Nullable Path pathOf(@Nullable File file) {
        return file == null ? null : file.toPath();
    }
}

package io.github.snnmap.maven;

import io.github.snnmap.goal.Goal;
import io.github.snnmap.goal.log.Log;
import io.github.snnmap.goal.request.Project;
import io.github.snnmap.results.OutputLayout;
import io.github.snnmap.text.UserException;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Stream;
import javax.inject.Inject;
import javax.inject.Provider;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.lifecycle.LifecycleExecutor;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.BuildPluginManager;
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

    @Inject
    private @Nullable Provider<LifecycleExecutor> planner;

    @Inject
    private @Nullable Provider<BuildPluginManager> plugins;

    abstract Goal goal(Log log);

    @Override
    public final void execute() throws MojoFailureException {
        Log log = new MavenLog(getLog());
        try {
            Path chosen = given().containsKey("snn.network") ? project().chosenNetwork() : null;
            reactor(log).ifPresentOrElse(reactor -> reactor.run(chosen), () -> runHere(log));
        } catch (UserException e) {
            getLog().debug(e);
            throw new MojoFailureException(MavenLog.printable(String.valueOf(e.getMessage())));
        }
    }

    private Optional<Reactor> reactor(Log log) {
        return session != null && execution != null && project != null && Reactor.isNeeded(session, execution, project)
                ? Optional.of(new Reactor(
                        session,
                        execution,
                        Objects.requireNonNull(planner).get(),
                        Objects.requireNonNull(plugins).get(),
                        log))
                : Optional.empty();
    }

    private void runHere(Log log) {
        Optional<PomConfiguration> configuration = configuration();
        configuration.ifPresent(known -> known.warnings(given()).forEach(log::warn));
        if (skip) {
            log.info("Skipped, as snn.skip is set.");
            return;
        }
        Goal goal = goal(log);
        goal.execute(() -> configuration.ifPresent(PomConfiguration::check));
        Reactor.commit(pom(), goal::commit);
    }

    private Optional<PomConfiguration> configuration() {
        return Optional.ofNullable(execution)
                .filter(known -> known.getPlugin() != null)
                .map(known ->
                        new PomConfiguration(known, pom().flatMap(Poms::plugin).orElse(known.getPlugin())));
    }

    /** The properties of the command line and the JVM. */
    private Properties given() {
        Properties given = new Properties();
        if (session != null) {
            Stream.of(session.getSystemProperties(), session.getUserProperties())
                    .filter(Objects::nonNull)
                    .forEach(given::putAll);
        }
        return given;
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
                pom().flatMap(Reactor::chosenNetwork)
                        .orElse(
                                network == null
                                        ? null
                                        : directory.resolve(network.toPath()).normalize()),
                new OutputLayout(directory.resolve(output).normalize()),
                pom().map(known -> Poms.modules(known, session)).orElse(Project.Modules.NONE),
                pom().isPresent() ? "snn" : Poms.PLUGIN + ":" + pluginVersion,
                configuration().map(PomConfiguration::goalSuffix).orElse(""));
    }

    static @Nullable Path pathOf(@Nullable File file) {
        return file == null ? null : file.toPath();
    }
}

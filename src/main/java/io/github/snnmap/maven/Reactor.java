package io.github.snnmap.maven;

import io.github.snnmap.goal.log.Log;
import io.github.snnmap.text.UserException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.maven.execution.BuildFailure;
import org.apache.maven.execution.BuildSuccess;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.lifecycle.LifecycleExecutor;
import org.apache.maven.plugin.BuildPluginManager;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/**
 * Runs a goal from the command line in each module of a build. Maven runs a goal that needs no POM only once, in the first project.
 */
record Reactor(
        MavenSession session, MojoExecution execution, LifecycleExecutor planner, BuildPluginManager plugins, Log log) {
    // In a module's context during its turn, with the JDK's types: it may load another copy of the plugin.
    private static final String COMMITS = "snn.commits";
    private static final String NETWORK = "snn.network";

    /** Whether Maven would leave modules out. */
    static boolean isNeeded(MavenSession session, MojoExecution execution, MavenProject project) {
        return execution.getSource() == MojoExecution.Source.CLI
                && session.getProjects().size() > 1
                && project.getContextValue(COMMITS) == null;
    }

    /** Runs a goal's commit; in a module's turn, only once all modules have succeeded. */
    @SuppressWarnings("unchecked") // Put there by run.
    static void commit(Optional<MavenProject> project, Runnable commit) {
        project.map(module -> (Consumer<Runnable>) module.getContextValue(COMMITS))
                .orElse(Runnable::run)
                .accept(commit);
    }

    /** In a module's turn, the file that the command line names from the first project's folder. */
    static Optional<Path> chosenNetwork(MavenProject module) {
        return Optional.ofNullable((Path) module.getContextValue(NETWORK));
    }

    /** Serves every module whatever becomes of the others, and then fails once if any did. */
    void run(@Nullable Path chosenNetwork) {
        MavenProject first = session.getCurrentProject();
        List<Runnable> commits = new ArrayList<>();
        List<String> problems = new ArrayList<>();
        for (MavenProject module : served(first, chosenNetwork)) {
            log.info("Module " + module.getArtifactId());
            module.setContextValue(COMMITS, (Consumer<Runnable>) commits::add);
            module.setContextValue(NETWORK, chosenNetwork);
            session.setCurrentProject(module);
            try {
                serve(module).ifPresent(problem -> problems.add("Module " + module.getArtifactId() + ": " + problem));
            } finally {
                session.setCurrentProject(first);
                Stream.of(COMMITS, NETWORK).forEach(key -> module.setContextValue(key, null));
            }
        }
        if (!problems.isEmpty()) {
            throw new UserException(String.join("\n", problems));
        }
        commits.forEach(Runnable::run);
    }

    /** A chosen file is served once: by the module that has it among its networks, or else by the first project. */
    private List<MavenProject> served(MavenProject first, @Nullable Path chosenNetwork) {
        List<MavenProject> modules = session.getProjects().stream()
                .filter(module ->
                        module.getPlugin(Poms.PLUGIN) != null || (module.equals(first) && Poms.hasNetworks(first)))
                .filter(module -> Poms.hasExecution(module, execution.getExecutionId()))
                .filter(module -> chosenNetwork == null
                        || Poms.networkFolders(module).stream().anyMatch(chosenNetwork::startsWith))
                .toList();
        return modules.isEmpty() ? List.of(first) : modules;
    }

    /** With the module's own version and configuration. */
    private Optional<String> serve(MavenProject module) {
        long start = System.currentTimeMillis();
        String version = Poms.plugin(module).map(plugin -> plugin.getVersion()).orElse(execution.getVersion());
        String task = Poms.PLUGIN + ":" + version + ":" + execution.getGoal() + "@" + execution.getExecutionId();
        try {
            plugins.executeMojo(
                    session,
                    planner.calculateExecutionPlan(session, task)
                            .getMojoExecutions()
                            .get(0));
            if (session.getResult().getBuildSummary(module) == null) {
                session.getResult().addBuildSummary(new BuildSuccess(module, System.currentTimeMillis() - start));
            }
            return Optional.empty();
        } catch (MojoFailureException e) {
            session.getResult().addBuildSummary(new BuildFailure(module, System.currentTimeMillis() - start, e));
            return Optional.of(String.valueOf(e.getMessage()));
        } catch (Exception e) {
            throw new IllegalStateException("Module " + module.getArtifactId() + ": " + e.getMessage(), e);
        }
    }
}

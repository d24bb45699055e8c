package io.github.snnmap.maven;

import io.github.snnmap.goal.Goal;
import io.github.snnmap.goal.MapGoal;
import io.github.snnmap.goal.log.Log;
import javax.inject.Inject;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProjectHelper;

/**
 * Maps each network onto each target, writes the assignment, the metrics and a report, attaches them to the project, and
 * checks the thresholds. A mapping whose inputs have not changed is not redone.
 */
@Mojo(name = "map-snn", defaultPhase = LifecyclePhase.PACKAGE, requiresProject = false, threadSafe = true)
public final class MapSnnMojo extends StartingMojo {
    /**
     * Whether to attach the assignment, routes, metrics and any relays or blocks to the project, with classifiers such as
     * <code>gesture-small-assignment</code>, so that <code>install</code> and <code>deploy</code> publish them.
     */
    @Parameter(property = "snn.attach", defaultValue = "true")
    private boolean attach = true;

    private final MavenProjectHelper projectHelper;

    @Inject
    public MapSnnMojo(MavenProjectHelper projectHelper) {
        this.projectHelper = projectHelper;
    }

    @Override
    Goal goal(Log log) {
        return new MapGoal(request(), start(), this::attach, log);
    }

    private void attach(MapGoal.Artifact artifact) {
        if (attach) {
            pom().ifPresent(project -> projectHelper.attachArtifact(
                    project,
                    artifact.type(),
                    artifact.classifier(),
                    artifact.file().toFile()));
        }
    }
}

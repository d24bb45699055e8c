package io.github.snnmap.maven;

import io.github.snnmap.goal.CompareGoal;
import io.github.snnmap.goal.Goal;
import io.github.snnmap.goal.log.Log;
import org.apache.maven.plugins.annotations.Mojo;

/**
 * Runs every combination of the published stages, or those that are named, beside the default pipeline. It prints and writes a table of their metrics
 * with the POM snippet for the winner.
 */
@Mojo(name = "compare", requiresProject = false, threadSafe = true)
public final class CompareMojo extends PipelineMojo {
    @Override
    Goal goal(Log log) {
        return new CompareGoal(project(), targetChoice(), pipelineSettings(), log);
    }
}

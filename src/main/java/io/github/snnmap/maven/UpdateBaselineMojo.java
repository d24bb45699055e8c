package io.github.snnmap.maven;

import io.github.snnmap.goal.Goal;
import io.github.snnmap.goal.UpdateBaselineGoal;
import io.github.snnmap.goal.log.Log;
import org.apache.maven.plugins.annotations.Mojo;

/**
 * Maps as <code>map-snn</code> does, and stores the metrics in the baseline file and the mappings beside it, to be committed. The entries
 * of networks and targets that it does not map stay as they are. It checks no thresholds.
 */
@Mojo(name = "update-baseline", requiresProject = false, threadSafe = true)
public final class UpdateBaselineMojo extends StartingMojo {
    @Override
    Goal goal(Log log) {
        return new UpdateBaselineGoal(request(), start(), log);
    }
}

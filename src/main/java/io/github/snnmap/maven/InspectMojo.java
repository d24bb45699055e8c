package io.github.snnmap.maven;

import io.github.snnmap.goal.Goal;
import io.github.snnmap.goal.InspectGoal;
import io.github.snnmap.goal.log.Log;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** Prints each network's sizes and fan-in, the fewest cores that each limit allows, and whether it can fit. It maps nothing. */
@Mojo(name = "inspect", requiresProject = false, threadSafe = true)
public final class InspectMojo extends TargetMojo {
    /**
     * As for <code>map-snn</code>. Only its times count, and only on a target whose cores must keep a tick, such as <code>spinnaker</code>.
     *
     * @since 0.4.0
     */
    @Parameter(property = "snn.budget")
    private @Nullable String budget;

    @Override
    Goal goal(Log log) {
        return new InspectGoal(project(), targetChoice(), budget, log);
    }
}

package io.github.snnmap.maven;

import io.github.snnmap.goal.Goal;
import io.github.snnmap.goal.InspectGoal;
import io.github.snnmap.goal.log.Log;
import org.apache.maven.plugins.annotations.Mojo;

/** Prints each network's sizes and fan-in, the fewest cores that each limit allows, and whether it can fit. It maps nothing. */
@Mojo(name = "inspect", requiresProject = false, threadSafe = true)
public final class InspectMojo extends TargetMojo {
    @Override
    Goal goal(Log log) {
        return new InspectGoal(project(), targetChoice(), log);
    }
}

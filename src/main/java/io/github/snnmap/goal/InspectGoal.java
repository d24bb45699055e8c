package io.github.snnmap.goal;

import io.github.snnmap.goal.log.Log;
import io.github.snnmap.goal.request.Project;
import io.github.snnmap.goal.request.TargetChoice;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.metrics.Metric;
import io.github.snnmap.network.Network;
import io.github.snnmap.optimize.problem.Effort;
import io.github.snnmap.pipeline.ChipGrids;
import io.github.snnmap.plan.Plan;
import io.github.snnmap.report.Inspection;
import io.github.snnmap.run.Run;
import io.github.snnmap.text.UserException;
import java.util.List;

/** Describes each network, and how it would fit each target. */
public final class InspectGoal extends Goal {
    private final TargetChoice targetChoice;

    public InspectGoal(Project project, TargetChoice targetChoice, Log log) {
        super(project, log);
        this.targetChoice = targetChoice;
    }

    @Override
    void run() {
        List<Target> targets = targetChoice.resolve(project, log);
        attemptEach(project.networks(), network -> {
            Inspection.describe(network.get()).forEach(log::info);
            targets.forEach(target -> describeFit(targetChoice.networkFor(network, target), target));
        });
    }

    private void describeFit(Network network, Target declared) {
        Inspection.describeFit(network, fitted(network, declared)).forEach(log::info);
        TargetChoice.warnings(network, declared).forEach(log::warn);
    }

    /** A network that fits no grid is described on one chip, with the reason. */
    private static Target fitted(Network network, Target declared) {
        Effort effort = declared.rules().holdsBlocks() ? Effort.BALANCED : Effort.FAST;
        try {
            return ChipGrids.fitted(network, declared, Plan.of(effort, Metric.ENERGY_LATENCY_PRODUCT, 1), Run.plain(1));
        } catch (UserException fitsNoGrid) {
            return declared;
        }
    }
}

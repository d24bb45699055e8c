package io.github.snnmap.goal;

import io.github.snnmap.goal.log.Log;
import io.github.snnmap.goal.request.Project;
import io.github.snnmap.goal.request.TargetChoice;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.metrics.Metric;
import io.github.snnmap.network.Network;
import io.github.snnmap.optimize.problem.Effort;
import io.github.snnmap.pipeline.ChipGrids;
import io.github.snnmap.pipeline.Plan;
import io.github.snnmap.report.Inspection;
import io.github.snnmap.run.Run;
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
        Plan plan = Plan.of(Effort.FAST, Metric.ENERGY_LATENCY_PRODUCT, 1);
        // A neuron that is too large fits no grid, and is described on one chip.
        boolean oversized = network.synapses().maxFanIn() > declared.limits().fanIn();
        Target target = oversized ? declared : ChipGrids.fitted(network, declared, plan, Run.plain(1));
        Inspection.describeFit(network, target).forEach(log::info);
        TargetChoice.relayWarning(network).ifPresent(log::warn);
    }
}

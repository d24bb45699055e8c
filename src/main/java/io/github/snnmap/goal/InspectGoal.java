package io.github.snnmap.goal;

import io.github.snnmap.aim.Budget;
import io.github.snnmap.aim.Metric;
import io.github.snnmap.chip.Toolchains;
import io.github.snnmap.goal.log.Log;
import io.github.snnmap.goal.request.Project;
import io.github.snnmap.goal.request.TargetChoice;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.network.Network;
import io.github.snnmap.optimize.problem.Effort;
import io.github.snnmap.pipeline.Pipeline;
import io.github.snnmap.plan.Plan;
import io.github.snnmap.report.Inspection;
import io.github.snnmap.run.Progress;
import io.github.snnmap.run.Workers;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Describes each network, and how it would fit each target. */
public final class InspectGoal extends Goal {
    private final TargetChoice targetChoice;

    private final @Nullable String budget;

    /** {@code budget} is the parameter as the user wrote it. */
    public InspectGoal(Project project, TargetChoice targetChoice, @Nullable String budget, Log log) {
        super(project, log);
        this.budget = budget;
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
        Budget times = (budget == null ? declared.aim().budget() : Budget.parse(budget)).times();
        Plan plan = Plan.of(Effort.BALANCED, Metric.CORES_USED, 1)
                .withBudget(Toolchains.of(declared).runsInRealTime() ? times : Budget.NONE);
        Pipeline pipeline = new Pipeline(network, declared, plan, Workers.single(), Progress.NONE);
        Inspection.describeFit(network, pipeline.assess(), Toolchains.of(declared))
                .forEach(log::info);
        pipeline.warnings().forEach(log::warn);
        TargetChoice.warnings(network, declared).forEach(log::warn);
    }
}

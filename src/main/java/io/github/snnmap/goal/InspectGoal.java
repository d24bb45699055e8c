package io.github.snnmap.goal;

import io.github.snnmap.hardware.Target;
import io.github.snnmap.report.Inspection;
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
            targets.forEach(
                    target -> Inspection.describeFit(network.get(), target).forEach(log::info));
        });
    }
}

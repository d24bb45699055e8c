package io.github.snnmap.goal;

import io.github.snnmap.aim.Aim;
import io.github.snnmap.aim.Budget;
import io.github.snnmap.goal.log.Log;
import io.github.snnmap.goal.request.LazyNetwork;
import io.github.snnmap.goal.request.PipelineSettings;
import io.github.snnmap.goal.request.Project;
import io.github.snnmap.goal.request.TargetChoice;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.network.Network;
import io.github.snnmap.pipeline.Pipeline;
import io.github.snnmap.plan.Plan;
import io.github.snnmap.plan.Stages;
import io.github.snnmap.report.Comparison;
import io.github.snnmap.results.ResultFolder;
import io.github.snnmap.run.Progress;
import io.github.snnmap.run.Workers;
import io.github.snnmap.text.UserException;
import io.github.snnmap.text.Words;
import java.util.ArrayList;
import java.util.List;

/** Runs the published pipelines and the default one side by side, and prints and writes their table. */
public final class CompareGoal extends Goal {
    private final TargetChoice targetChoice;
    private final PipelineSettings settings;

    public CompareGoal(Project project, TargetChoice targetChoice, PipelineSettings settings, Log log) {
        super(project, log);
        this.targetChoice = targetChoice;
        this.settings = settings;
    }

    @Override
    void run() {
        // Faulty parameters fail the goal once, and not each comparison.
        plan(Aim.DEFAULT);
        Workers workers = settings.workers();
        List<Target> targets = targetChoice.resolve(project, log);
        List<String> problems = new ArrayList<>();
        forEachNetwork(
                project.networks(),
                network -> targets.forEach(target -> network.attempt(
                                () -> compare(network, target, plan(target.aim()), workers))
                        .map(UserException::getMessage)
                        .ifPresent(problems::add)));
        BuildFailure.throwIfAny(problems);
    }

    /** The table ranks by the objective alone. */
    private Plan plan(Aim aim) {
        return settings.plan(aim, Stages.all(), Stages.all()).withBudget(Budget.NONE);
    }

    private void compare(LazyNetwork network, Target target, Plan plan, Workers workers) {
        ResultFolder folder = project.layout().folder(network.file().name(), target);
        Comparison.clear(folder);
        String title = network.file().name() + " on " + target.name();
        log.info(title + ": comparing " + Words.count(plan.candidates().size(), "pipeline") + " with the default one");
        Network mapped = targetChoice.networkFor(network, target);
        TargetChoice.warnings(mapped, target).forEach(log::warn);

        Progress progress = network.context().progress();

        Comparison comparison = new Comparison(
                new Pipeline(mapped, target, plan, workers, progress).compareWithDefault(), plan.objective());
        comparison.write(folder.path(), title);
        comparison.lines().forEach(log::info);
        log.info("Table: " + folder.file(Comparison.HTML));
    }
}

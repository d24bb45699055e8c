package io.github.snnmap.search;

import io.github.snnmap.metrics.StageFigures;
import io.github.snnmap.optimize.problem.Candidate;
import io.github.snnmap.optimize.problem.Effort;
import io.github.snnmap.optimize.problem.Problem;
import io.github.snnmap.optimize.problem.SearchView;
import io.github.snnmap.plan.Plan;
import io.github.snnmap.plan.Result;
import io.github.snnmap.run.Run;
import io.github.snnmap.run.Timings;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a search is asked for, and what it may use. */
public record SearchTask(Plan plan, Timings timings, Run run) {
    SearchView view(Problem problem, Effort effort) {
        return SearchView.of(problem, plan.objective(), effort);
    }

    /** The default pipeline's result. {@code paperBaseline} is null where it was not measured. */
    public Result result(Candidate best, Effort effort, @Nullable StageFigures paperBaseline) {
        List<StageFigures> steps = timings.time(Timings.Phase.METRICS, () -> best.steps(plan.objective()));
        return new Result(best.metrics(), "default pipeline, effort " + effort, null, steps, paperBaseline);
    }
}

package io.github.snnmap.search;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.metrics.StageFigures;
import io.github.snnmap.optimize.problem.Candidate;
import io.github.snnmap.optimize.problem.Effort;
import io.github.snnmap.optimize.problem.Problem;
import io.github.snnmap.optimize.problem.SearchView;
import io.github.snnmap.plan.Plan;
import io.github.snnmap.plan.Result;
import io.github.snnmap.run.Run;
import io.github.snnmap.run.Timings;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a search is asked for, and what it may use. Not thread-safe. */
public final class SearchTask {
    public final Plan plan;
    public final Timings timings;
    public final Run run;

    /** By the objective whose steps they show; all objectives without steps have one view. */
    private final Map<Metric, SearchView> views = new EnumMap<>(Metric.class);

    public SearchTask(Plan plan, Timings timings, Run run) {
        this.plan = plan;
        this.timings = timings;
        this.run = run;
    }

    /** It is made once for all meshes. */
    SearchView view(Problem problem, Metric objective, Effort effort) {
        Metric kind = objective == Metric.WORST_STEP_TIME
                ? objective
                : objective.dependsOnBalance() ? Metric.STEP_TIME : Metric.CORES_USED;
        return views.computeIfAbsent(kind, key -> SearchView.of(problem, kind, effort))
                .on(problem.target(), effort);
    }

    /** The default pipeline's result. {@code paperBaseline} is null where it was not measured. */
    public Result result(Candidate best, Effort effort, @Nullable StageFigures paperBaseline) {
        List<StageFigures> steps = timings.time(Timings.Phase.METRICS, () -> best.steps(plan.objective()));
        return new Result(best.metrics(), method(effort), null, steps, paperBaseline);
    }

    /** How the reports call the default pipeline. */
    public static String method(Effort effort) {
        return "default pipeline, effort " + effort;
    }
}

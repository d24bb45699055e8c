package io.github.snnmap.plan;

import io.github.snnmap.aim.Budget;
import io.github.snnmap.aim.Metric;
import io.github.snnmap.optimize.problem.Effort;
import io.github.snnmap.place.ForceRefiner;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Everything that decides a mapping, beside the network and the target.
 *
 * @param candidates pipelines of published stages, of which the best is kept; with none, the default pipeline runs
 * @param timeLimit after which the best mapping so far is returned
 */
public record Plan(
        List<Stages> candidates,
        Effort effort,
        Metric objective,
        long seed,
        int forceIterations,
        @Nullable Duration timeLimit,
        Budget budget) {
    public static Plan of(Effort effort, Metric objective, long seed) {
        return new Plan(List.of(), effort, objective, seed, ForceRefiner.DEFAULT_ITERATIONS, null, Budget.NONE);
    }

    public Plan withCandidates(List<Stages> others) {
        return new Plan(others, effort, objective, seed, forceIterations, timeLimit, budget);
    }

    public Plan withBudget(Budget other) {
        return new Plan(candidates, effort, objective, seed, forceIterations, timeLimit, other);
    }
}

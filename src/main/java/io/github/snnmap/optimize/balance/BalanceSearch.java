package io.github.snnmap.optimize.balance;

import io.github.snnmap.optimize.cost.Objective;
import io.github.snnmap.optimize.move.SuccessiveHalving;
import io.github.snnmap.optimize.problem.Candidate;
import io.github.snnmap.optimize.problem.Problem;
import io.github.snnmap.optimize.problem.WorkQuota;
import io.github.snnmap.run.Run;
import java.util.List;
import java.util.stream.Stream;

/** Finds a mapping whose busiest core is fast, for the objectives {@code stepTime} and {@code energyDelayProduct}. */
public record BalanceSearch(Problem problem, Objective objective, WorkQuota quota, Run run) {
    /** Improves one mapping, with a share of the usual work. */
    public Candidate improve(Candidate start, double share) {
        return new Balancing(problem, objective, steps()).refine(start, share * quota.balancing(steps()), run);
    }

    /** The result is never worse than {@code placed}, which may be any valid mapping. */
    public Candidate refine(Candidate placed) {
        List<Candidate> starts = Stream.concat(
                        new BalancedStarts(problem, objective, placed.metrics(), quota, run).make().stream(),
                        Stream.of(placed))
                .sorted(objective.ranking())
                .limit(quota.refinedBalancedStarts(steps()))
                .toList();
        return SuccessiveHalving.refine(
                starts, new Balancing(problem, objective, steps()), objective, quota.balancing(steps()), run);
    }

    private int steps() {
        return quota.sampledSteps(problem.network().activity().recording().steps());
    }
}

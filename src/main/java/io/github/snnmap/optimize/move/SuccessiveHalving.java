package io.github.snnmap.optimize.move;

import io.github.snnmap.metrics.Metric;
import io.github.snnmap.optimize.cost.Objective;
import io.github.snnmap.optimize.problem.Budget;
import io.github.snnmap.optimize.problem.Candidate;
import io.github.snnmap.optimize.problem.Problem;
import io.github.snnmap.run.Run;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Shares the work of moving neurons among the best starts. Each round refines all that are left and keeps the best third,
 * since a short V-cycle predicts where a start will end better than its placement does.
 */
public final class SuccessiveHalving {
    /** A start this many times worse than the best never catches up. */
    private static final double WORST_RATIO = 1.4;

    private SuccessiveHalving() {}

    /** The best mapping found from {@code ranked}, which has the best start first. */
    public static Candidate refine(
            List<Candidate> ranked, Problem problem, Objective objective, Budget budget, Run run) {
        Candidate best = ranked.get(0);
        double work = budget.moving(objective.ignoresDistance());
        if (work == 0
                || best.metrics().get(Metric.CONNECTIVITY) == 0
                || problem.target().limits().neurons() == 1) {
            return best;
        }
        double worst = WORST_RATIO * best.metrics().get(objective.metric());
        List<Candidate> survivors = ranked.stream()
                .filter(start -> start.metrics().get(objective.metric()) <= worst)
                .limit(budget.refinedStarts(work))
                .toList();
        int rounds = 1
                + (int) IntStream.iterate(survivors.size(), size -> size > 1, SuccessiveHalving::third)
                        .count();
        VCycle cycle = new VCycle(problem, objective, budget);
        for (int round = 0; round < rounds; round++) {
            // A small mapping is refined on one thread, so spend the second on another attempt with its own seed.
            boolean twice = survivors.size() == 1
                    && NodeAnnealer.fitsOneWindow(
                            problem.network(), survivors.get(0).mapping().partCount());
            List<Candidate> attempts = twice ? List.of(survivors.get(0), survivors.get(0)) : survivors;
            Run step = run.step(round);
            survivors = run
                    .workers()
                    .map(
                            attempts.size(),
                            i -> cycle.refine(attempts.get(i), work / rounds / attempts.size(), step.step(i)))
                    .stream()
                    .sorted(objective.ranking())
                    .limit(third(attempts.size()))
                    .toList();
        }
        return survivors.get(0);
    }

    private static int third(int count) {
        return (count + 2) / 3;
    }
}

package io.github.snnmap.optimize.move;

import io.github.snnmap.optimize.cost.Objective;
import io.github.snnmap.optimize.problem.Candidate;
import io.github.snnmap.run.Run;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Shares the work of moving neurons among the best starts. Each round refines all that are left and keeps the best third,
 * since a short V-cycle predicts where a start will end better than its placement does.
 */
public final class SuccessiveHalving {
    /** Refines one candidate with some amount of work. The result must be no worse than the start. */
    @FunctionalInterface
    public interface Refinement {
        Candidate refine(Candidate start, double work, Run run);
    }

    private SuccessiveHalving() {}

    /** The best mapping found from the starts, of which there must be one. */
    public static Candidate refine(
            List<Candidate> starts, Refinement refinement, Objective objective, double work, Run run) {
        List<Candidate> survivors = starts;
        int rounds = 1
                + (int) IntStream.iterate(survivors.size(), size -> size > 1, SuccessiveHalving::third)
                        .count();
        for (int round = 0; round < rounds; round++) {
            List<Candidate> attempts = survivors;
            Run step = run.step(round);
            survivors = run
                    .workers()
                    .map(
                            attempts.size(),
                            i -> refinement.refine(attempts.get(i), work / rounds / attempts.size(), step.step(i)))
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

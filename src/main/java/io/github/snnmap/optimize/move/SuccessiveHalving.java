package io.github.snnmap.optimize.move;

import io.github.snnmap.mapping.Mapping;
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
    public interface Refinement {
        Candidate refine(Candidate start, double work, Run run);

        /** Whether refining this mapping keeps several threads busy. */
        boolean runsInParallel(Mapping mapping);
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
            // A small mapping is refined on one thread, so spend the second on another attempt with its own seed.
            boolean twice = survivors.size() == 1
                    && !refinement.runsInParallel(survivors.get(0).mapping());
            List<Candidate> attempts = twice ? List.of(survivors.get(0), survivors.get(0)) : survivors;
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

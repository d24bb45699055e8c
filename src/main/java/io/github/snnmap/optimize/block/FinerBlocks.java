package io.github.snnmap.optimize.block;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Finds few blocks that keep the outbound limit where populations feed each other, which {@link CheapestChoice} can only sample.
 * Smaller blocks lower a population's own routes and raise those of its sources. So it starts with the largest, and makes them
 * smaller only where they must be. Single-use.
 */
final class FinerBlocks {
    /** Where pricing one option visits more synapses than this, the options are bisected. */
    private static final long MOST_SCANNED_WORK = 200_000;

    private final Choices choices;
    private final Option[] chosen;
    private final int[] ranks;
    private int stuckAt = -1;

    FinerBlocks(Choices choices) {
        this.choices = choices;
        chosen = new Option[choices.size()];
        ranks = new int[chosen.length];
        Arrays.fill(ranks, -1);
        boolean changed = IntStream.range(0, chosen.length).allMatch(population -> advance(population, () -> true));
        // The last population goes first, so a feed-forward network takes one pass.
        while (changed) {
            changed = false;
            for (int index = chosen.length - 1; index >= 0 && stuckAt < 0; index--) {
                int population = index;
                changed |= !choices.keepsRoutes(population, chosen)
                        && advance(population, () -> choices.keepsRoutes(population, chosen));
            }
        }
    }

    Optional<Option[]> found() {
        return stuckAt < 0 ? Optional.of(chosen) : Optional.empty();
    }

    /** The population that has no block left to try, if nothing was found. */
    int stuckAt() {
        return stuckAt;
    }

    /** To the next option that fits and passes a test. */
    private boolean advance(int population, BooleanSupplier test) {
        Options options = choices.options.get(population);
        IntPredicate passes = rank -> {
            chosen[population] = options.every.get(rank);
            return choices.allows(population, chosen[population]) && test.getAsBoolean();
        };
        int last = options.every.size() - 1;
        int failed = ranks[population];
        int passed = -1;
        for (int stride = 1;
                passed < 0 && failed < last;
                stride *= options.listedWork > MOST_SCANNED_WORK && failed > 0 ? 2 : 1) {
            int rank = Math.min(last, failed + stride);
            passed = passes.test(rank) ? rank : -1;
            failed = passed < 0 ? rank : failed;
        }
        while (passed - failed > 1) {
            int middle = (failed + passed) / 2;
            boolean good = passes.test(middle);
            passed = good ? middle : passed;
            failed = good ? failed : middle;
        }
        if (passed < 0) {
            stuckAt = population;
            return false;
        }
        ranks[population] = passed;
        chosen[population] = options.every.get(passed);
        return true;
    }
}

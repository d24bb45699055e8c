package io.github.snnmap.chip.spinnaker;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Chooses the runs with the fewest cores under one limit. A core's time does not fall steadily with its run, since that decides
 * which neurons meet, so every run is tried, those with the fewest cores first. Not thread-safe.
 */
final class RunChooser {
    /** For trading cores between populations, in {@link RunPricing#work}; about a second. */
    private static final long TRADING_WORK = 200_000_000;

    private final RunPricing pricing;
    private final RunLimit limit;

    /** For each population its possible runs: by their cores, and of equal cores the most even first. */
    private final int[][] options;

    /** For each population, its first option that keeps the times even with no spike to drop; -1 if there is none. */
    private final int[] firstPossible;

    RunChooser(RunPricing pricing, RunLimit limit) {
        this.pricing = pricing;
        this.limit = limit;
        int[] longest = pricing.longest();
        options = IntStream.range(0, longest.length)
                .mapToObj(index -> IntStream.rangeClosed(pricing.isSource(index) ? longest[index] : 1, longest[index])
                        .boxed()
                        .sorted(Comparator.comparingInt(run -> pricing.cores(index, run)))
                        .mapToInt(Integer::intValue)
                        .toArray())
                .toArray(int[][]::new);
        firstPossible = IntStream.range(0, longest.length)
                .map(index -> firstKeeping(index, 0, pricing.shortest(), limit.withSdram(Long.MAX_VALUE)))
                .toArray();
    }

    /** No runs that keep the limit have fewer cores. */
    int leastCores() {
        return IntStream.range(0, options.length).map(this::leastCores).sum();
    }

    Optional<int[]> fewest() {
        if (IntStream.of(firstPossible).anyMatch(option -> option < 0)) {
            return Optional.empty();
        }
        int[] runs = IntStream.range(0, options.length)
                .map(index -> options[index][firstPossible[index]])
                .toArray();
        return settle(runs) ? Optional.of(trade(runs)) : Optional.empty();
    }

    /** Gives one population after another fewer cores, as long as the whole network keeps the limit. */
    int[] shrink(int[] start) {
        int[] best = start;
        long end = pricing.work() + TRADING_WORK;
        for (int population = 0, fruitless = 0; fruitless < best.length; population = (population + 1) % best.length) {
            fruitless++;
            int[] trial = best.clone();
            for (int option = firstPossible[population];
                    option < options[population].length && pricing.work() < end;
                    option++) {
                trial[population] = options[population][option];
                if (pricing.cores(trial) >= pricing.cores(best)) {
                    break;
                }
                if (pricing.keeps(population, trial, limit) && limit.covers(pricing.load(trial))) {
                    best = trial;
                    fruitless = 0;
                    break;
                }
            }
        }
        return best;
    }

    private int leastCores(int population) {
        return pricing.cores(population, options[population][Math.max(0, firstPossible[population])]);
    }

    private int firstKeeping(int population, int from, int[] runs, RunLimit kept) {
        int[] trial = runs.clone();
        for (int option = from; option < options[population].length; option++) {
            trial[population] = options[population][option];
            if (pricing.keeps(population, trial, kept)) {
                return option;
            }
        }
        return -1;
    }

    private int optionOf(int population, int run) {
        return IntStream.range(0, options[population].length)
                .filter(option -> options[population][option] == run)
                .findFirst()
                .orElseThrow();
    }

    /** Moves populations on to later options until all keep the limit. One that has none left gets senders with shorter runs. */
    private boolean settle(int[] runs) {
        for (boolean changed = true; changed; ) {
            changed = false;
            for (int population = 0; population < runs.length; population++) {
                int now = optionOf(population, runs[population]);
                int next = firstKeeping(population, now, runs, limit);
                if (next >= 0) {
                    runs[population] = options[population][next];
                } else if (!halveSenders(population, runs)) {
                    return false;
                }
                changed |= next != now;
            }
        }
        return true;
    }

    private boolean halveSenders(int population, int[] runs) {
        int[] halved = IntStream.range(0, runs.length)
                .filter(sender -> sender != population
                        && pricing.hears(population, sender)
                        && !pricing.isSource(sender)
                        && runs[sender] > 1)
                .toArray();
        IntStream.of(halved).forEach(sender -> runs[sender] /= 2);
        return halved.length > 0;
    }

    /** Tries other runs for each population in turn: shorter ones may save more cores among those that hear it than they cost. */
    private int[] trade(int[] start) {
        int[] best = start;
        long end = pricing.work() + TRADING_WORK;
        for (int sender = 0, fruitless = 0;
                fruitless < best.length && pricing.cores(best) > leastCores();
                sender = (sender + 1) % best.length) {
            int[] traded = trade(best, sender, pricing.work() + (end - pricing.work()) / (best.length - fruitless));
            fruitless = pricing.cores(traded) < pricing.cores(best) ? 0 : fruitless + 1;
            best = traded;
        }
        return best;
    }

    private int[] trade(int[] start, int sender, long endOfWork) {
        int[] hearers = IntStream.range(0, start.length)
                .filter(other -> other != sender && pricing.hears(other, sender))
                .toArray();
        int mostSaved = IntStream.of(hearers)
                .map(other -> pricing.cores(other, start[other]) - leastCores(other))
                .sum();
        int[] best = start;
        for (int option = firstPossible[sender];
                option < options[sender].length && pricing.work() < endOfWork;
                option++) {
            int[] trial = start.clone();
            trial[sender] = options[sender][option];
            if (pricing.cores(trial) - mostSaved >= pricing.cores(best)) {
                break;
            }
            for (int other : hearers) {
                trial[other] = options[other][
                        Math.max(firstPossible[other], firstKeeping(other, firstPossible[other], trial, limit))];
            }
            if (pricing.cores(trial) < pricing.cores(best)
                    && settle(trial)
                    && pricing.cores(trial) < pricing.cores(best)) {
                best = trial;
            }
        }
        return best;
    }
}

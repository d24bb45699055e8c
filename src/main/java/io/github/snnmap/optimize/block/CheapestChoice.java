package io.github.snnmap.optimize.block;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds an option for each population, with the least sum of costs under the outbound limit. Populations are taken from the last
 * to the first, and of the partial choices that agree on all that still matters only the cheapest goes on. It starts with
 * each population's few cheapest options, and takes more only while those could still gain. Single-use.
 */
final class CheapestChoice {
    private static final int FIRST_WIDTH = 8;

    /** The cost of a population's option. */
    @FunctionalInterface
    interface Cost {
        double of(int population, Option option);

        /** No option with so many cores or more costs less. The higher it is, the fewer options have to be priced. */
        default double least(int cores) {
            return Double.NEGATIVE_INFINITY;
        }
    }

    /** Of options that cost the same, the one with the earlier {@code turn} is taken. */
    private record Priced(Option option, double cost, int turn) {}

    /** Populations before the latest one taken have a stand-in. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and read in the innermost loop.
    private record Partial(Option[] chosen, double cost) {}

    /** Hands out a population's options, cheapest first. They must come with the fewest cores first, if their cost has a bound. */
    private final class Candidates {
        private final int population;
        private final Iterator<Option> unpriced;
        private final PriorityQueue<Priced> priced =
                new PriorityQueue<>(Comparator.comparingDouble(Priced::cost).thenComparingInt(Priced::turn));
        private int turns;
        private double leastUnpriced = Double.NEGATIVE_INFINITY;

        Candidates(int population, Iterator<Option> unpriced) {
            this.population = population;
            this.unpriced = unpriced;
        }

        boolean hasNext() {
            while ((priced.isEmpty() || priced.element().cost() > leastUnpriced) && unpriced.hasNext()) {
                Option option = unpriced.next();
                leastUnpriced = cost.least(option.cores);
                priced.add(new Priced(option, cost.of(population, option), turns++));
            }
            return !priced.isEmpty();
        }

        /** Only after {@link #hasNext}. */
        Priced next() {
            return priced.remove();
        }
    }

    private final Choices choices;
    private final Cost cost;
    private final int mostWidth;
    /** For each population, cheapest first: the options that are allowed, and those not yet looked at. */
    private final List<List<Priced>> allowed = new ArrayList<>();

    private final List<Candidates> waiting = new ArrayList<>();
    /** For each population, the first of it and all that it feeds: once that is taken, its routes are known. */
    private final int[] checkedAt;
    /** For each population, the last turn at which its choice matters to anyone's routes. */
    private final int[] mattersUntil;

    /** Whether the latest sweep had more partial choices than it could keep. */
    private boolean dropped;

    CheapestChoice(Choices choices, IntFunction<Stream<Option>> options, Cost cost, int mostWidth) {
        this.choices = choices;
        this.cost = cost;
        this.mostWidth = mostWidth;
        checkedAt = new int[choices.size()];
        mattersUntil = IntStream.range(0, choices.size()).toArray();
        for (int index = 0; index < choices.size(); index++) {
            allowed.add(new ArrayList<>());
            waiting.add(new Candidates(index, options.apply(index).iterator()));
            int[] tied = IntStream.concat(
                            IntStream.of(index),
                            choices.outletsOf(index).stream().mapToInt(Choices.Outlet::to))
                    .toArray();
            checkedAt[index] = IntStream.of(tied).min().orElseThrow();
            for (int other : tied) {
                mattersUntil[other] = Math.min(mattersUntil[other], checkedAt[index]);
            }
        }
    }

    /**
     * None if it finds no choice that keeps the limits.
     *
     * @param known any valid choice, asked for only if the first few options give none
     * @param suffices whether the search may end early with a choice
     */
    Optional<Option[]> find(Supplier<Optional<Option[]>> known, Predicate<Option[]> suffices) {
        Partial best = null;
        for (int width = choices.limitsRoutes() ? FIRST_WIDTH : 1; ; width *= 4) {
            for (int population = 0; population < choices.size(); population++) {
                if (!widen(population, width)) {
                    return known.get();
                }
            }
            double least = allowed.stream()
                    .mapToDouble(options -> options.get(0).cost())
                    .sum();
            Partial found = sweep(
                    best == null ? Double.POSITIVE_INFINITY : best.cost() - least, Math.min(width, mostWidth) * 4);
            best = found != null && (best == null || found.cost() < best.cost()) ? found : best;
            if (best == null) {
                best = known.get()
                        .map(chosen -> new Partial(chosen, total(cost, chosen)))
                        .orElse(null);
            }
            double gap = best == null ? Double.POSITIVE_INFINITY : best.cost() - least;
            boolean couldGain = IntStream.range(0, choices.size())
                    .anyMatch(index -> waiting.get(index).hasNext()
                            && surcharge(index, allowed.get(index).size() - 1) < gap);
            if (best != null && (gap <= 1e-12 * least || width >= mostWidth || suffices.test(best.chosen()))) {
                return Optional.of(best.chosen());
            }
            if (!couldGain && (!dropped || width >= mostWidth)) {
                return Optional.ofNullable(best).map(Partial::chosen);
            }
        }
    }

    static double total(Cost cost, Option[] chosen) {
        return IntStream.range(0, chosen.length)
                .mapToDouble(index -> cost.of(index, chosen[index]))
                .sum();
    }

    private boolean widen(int population, int width) {
        while (allowed.get(population).size() < width && waiting.get(population).hasNext()) {
            Priced next = waiting.get(population).next();
            if (choices.allows(population, next.option())) {
                allowed.get(population).add(next);
            }
        }
        return !allowed.get(population).isEmpty();
    }

    /** What a population's option costs beyond its cheapest. */
    private double surcharge(int population, int rank) {
        return allowed.get(population).get(rank).cost()
                - allowed.get(population).get(0).cost();
    }

    /** The cheapest choice that costs less than {@code gap} beyond the sum of the cheapest options. */
    private @Nullable Partial sweep(double gap, int mostPartials) {
        dropped = false;
        List<Partial> partials = List.of(new Partial(
                allowed.stream().map(options -> options.get(0).option()).toArray(Option[]::new), 0));
        double bound = gap;
        for (int population = choices.size() - 1; population >= 0; population--) {
            bound += allowed.get(population).get(0).cost();
            partials = extended(partials, population, bound, mostPartials);
            if (partials.isEmpty()) {
                return null;
            }
        }
        return partials.get(0);
    }

    /** Cheapest first, as the partials must be. */
    private List<Partial> extended(List<Partial> partials, int population, double bound, int mostPartials) {
        int[] checked = IntStream.range(population, choices.size())
                .filter(index -> checkedAt[index] == population)
                .toArray();
        int[] mattering = IntStream.range(population + 1, choices.size())
                .filter(index -> mattersUntil[index] < population)
                .toArray();
        Map<List<Option>, List<Partial>> alike = new LinkedHashMap<>();
        partials.forEach(partial -> alike.computeIfAbsent(
                        IntStream.of(mattering)
                                .mapToObj(index -> partial.chosen()[index])
                                .toList(),
                        key -> new ArrayList<>())
                .add(partial));
        PriorityQueue<Partial> kept =
                new PriorityQueue<>(Comparator.comparingDouble(Partial::cost).reversed());
        double ceiling = bound;
        for (List<Partial> group : alike.values()) {
            for (Priced next : allowed.get(population)) {
                for (int i = 0; i < group.size() && group.get(i).cost() + next.cost() <= ceiling; i++) {
                    Option[] chosen = group.get(i).chosen();
                    chosen[population] = next.option();
                    if (keepRoutes(checked, chosen)) {
                        kept.add(new Partial(chosen.clone(), group.get(i).cost() + next.cost()));
                        break;
                    }
                }
                if (kept.size() > mostPartials) {
                    dropped = true;
                    ceiling = kept.remove().cost();
                }
            }
        }
        return kept.stream().sorted(Comparator.comparingDouble(Partial::cost)).toList();
    }

    private boolean keepRoutes(int[] populations, Option[] chosen) {
        for (int population : populations) {
            if (!choices.keepsRoutes(population, chosen)) {

                return false;
            }
        }
        return true;
    }
}

package io.github.snnmap.pipeline;

import io.github.snnmap.aim.Budget;
import io.github.snnmap.aim.Metric;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.optimize.problem.Demand;
import io.github.snnmap.optimize.problem.Effort;
import io.github.snnmap.plan.Result;
import io.github.snnmap.search.Search;
import io.github.snnmap.search.SearchTask;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Minimises an objective within a budget of time. Steps get shorter on more cores, and all other objectives worse, so it looks for
 * the fewest cores on which a search for short steps keeps the budget. Quick searches find the place, and a few at the plan's effort
 * settle it. Single-use.
 */
final class TimeBudgetSearch {
    private static final int QUICK_TRIES = 6;

    /** About what the plan's effort takes off the time that a quick search reaches, the barrier aside. */
    private static final double GAIN_OF_EFFORT = 0.94;

    // A step's time falls as a power of the cores: by at most as much as they grow, and by less as messages multiply.
    private static final double USUAL_POWER = 0.8;
    private static final double LEAST_POWER = 0.25;

    private final Search search;
    private final SearchTask task;
    private final AllowedCores allowed;
    private final Budget times;
    private final Metric objective;
    private final double barrier;
    private @Nullable Result best;
    private double power = USUAL_POWER;

    /** On so many cores, the ratio of the time reached to that allowed, both without the barrier. */
    private record Probe(int cores, double load) {
        boolean keeps() {
            return load <= 1;
        }
    }

    TimeBudgetSearch(Search search, SearchTask task, AllowedCores allowed) {
        this.search = search;
        this.task = task;
        this.allowed = allowed;
        times = task.plan.budget().times();
        objective = task.plan.objective();
        barrier = allowed.whole().target().requireWork("A budget of time").barrierTime();
    }

    /** The objective under which a budget of time is most likely to be kept. */
    static Metric shortestSteps(Budget times) {
        return times.limits().containsKey(Metric.WORST_STEP_TIME) ? Metric.WORST_STEP_TIME : Metric.STEP_TIME;
    }

    /** The best mapping on the allowed cores that keeps the budget, or else the nearest to it. Empty if there is no room. */
    Optional<Result> find(Effort effort) {
        search(allowed.most(), effort);
        return Optional.ofNullable(best)
                .map(found -> new Result(found.metrics(), SearchTask.method(effort), null, found.steps(), null));
    }

    private void search(int most, Effort effort) {
        // The fewest cores are found below in any case, and without the work of placing them well.
        if (objective != Metric.CORES_USED
                && probe(most, objective, effort).map(Probe::keeps).orElse(true)) {
            return;
        }
        List<Metric> guides = Stream.of(Metric.ENERGY_DELAY_PRODUCT, shortestSteps(times), Metric.STEP_TIME)
                .distinct()
                .filter(guide -> guide != Metric.ENERGY_DELAY_PRODUCT
                        || (objective != Metric.CORES_USED && !objective.dependsOnBalance()))
                .toList();
        for (Effort tried : EnumSet.of(Effort.FAST, effort)) {
            for (Metric guide : guides) {
                // The objective itself has failed above, at the plan's effort.
                Optional<Probe> widest = guide == objective
                        ? Optional.empty()
                        : probe(most, guide, tried).filter(Probe::keeps);
                if (widest.isPresent()) {
                    narrow(widest.get(), guide, tried, effort);
                    return;
                }
            }
        }
    }

    private void narrow(Probe widest, Metric guide, Effort first, Effort effort) {
        if (objective == Metric.STEP_TIME) {
            // More cores never hurt it.
            if (first != effort) {
                probe(widest.cores(), guide, effort);
            }
            return;
        }
        Probe quick = first == Effort.FAST ? narrow(widest, 1, guide, first, QUICK_TRIES) : widest;
        if (effort != Effort.FAST) {
            narrow(quick, first == Effort.FAST ? GAIN_OF_EFFORT : 1, guide, effort, effort == Effort.BEST ? 4 : 2);
        }
    }

    /** The fewest cores that were seen to keep the budget. {@code gain} is the expected factor on the load of {@code keeping}. */
    private Probe narrow(Probe keeping, double gain, Metric guide, Effort effort, int tries) {
        Probe high = keeping;
        Probe last = new Probe(keeping.cores(), gain * keeping.load());
        int low = 0;
        for (int tried = 0; tried < tries && !task.run.shouldStop(); tried++) {
            int guess = (int) Math.min(high.cores(), Math.ceil(last.cores() * StrictMath.pow(last.load(), 1 / power)));
            // Only quick searches are spent on a count that is expected to fail.
            int cores = Math.max(low + 1, effort == Effort.FAST ? Math.min(guess, high.cores() - 1) : guess);
            if (cores > high.cores() || (cores == high.cores() && (tried > 0 || gain == 1))) {
                break;
            }
            Probe next = probe(cores, guide, effort).orElse(null);
            if (next == null) {
                // Too few for the network itself. Going on from the fewest that hold it costs no try.
                int fewest = search.pack(allowed.whole(), Demand.fewest(task.plan.effort()))
                        .cores();
                tried -= fewest > cores && fewest < high.cores() ? 1 : 0;
                low = Math.max(cores, Math.min(fewest, high.cores()) - 1);
                continue;
            }
            learnPower(last, next);
            high = next.keeps() ? next : high;
            low = next.keeps() ? low : cores;
            last = next;
        }
        return high;
    }

    /** Counts that lie close together show more noise than slope. */
    private void learnPower(Probe last, Probe next) {
        if (Math.abs(next.cores() - last.cores()) > 0.1 * last.cores() && next.load() > 0 && last.load() > 0) {
            double seen =
                    StrictMath.log(last.load() / next.load()) / StrictMath.log((double) next.cores() / last.cores());
            power = Math.max(LEAST_POWER, Math.min(1, seen));
        }
    }

    private Optional<Probe> probe(int cores, Metric guide, Effort effort) {
        return allowed.onCores(cores)
                .flatMap(problem -> search.map(problem, guide, effort))
                .map(result -> {
                    Metrics metrics = result.metrics();
                    best = best == null || Metrics.ranking(objective, times).compare(metrics, best.metrics()) < 0
                            ? result
                            : best;
                    double load = times.limits().entrySet().stream()
                            .mapToDouble(limit -> (metrics.get(limit.getKey()) - barrier)
                                    / Math.max(1e-9, limit.getValue() - barrier))
                            .max()
                            .orElseThrow();
                    return times.isKept(metrics::get)
                            ? new Probe(result.mapping().partCount(), Math.min(1, load))
                            : new Probe(cores, Math.max(Math.nextUp(1.0), load));
                });
    }
}

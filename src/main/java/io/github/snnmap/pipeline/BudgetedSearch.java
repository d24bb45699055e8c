package io.github.snnmap.pipeline;

import io.github.snnmap.aim.Budget;
import io.github.snnmap.aim.Metric;
import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.mapping.Fit;
import io.github.snnmap.mapping.MisfitException;
import io.github.snnmap.mapping.Packing;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.optimize.problem.Demand;
import io.github.snnmap.optimize.problem.Effort;
import io.github.snnmap.optimize.problem.Problem;
import io.github.snnmap.plan.Result;
import io.github.snnmap.search.EarlierMapping;
import io.github.snnmap.search.Search;
import io.github.snnmap.search.SearchTask;
import io.github.snnmap.text.Words;
import java.util.Optional;

/** Runs a toolchain's search within the plan's budget, and words the refusal where it finds nothing. */
record BudgetedSearch(Search search, SearchTask task, Problem problem) {

    /** The best mapping within the budget; or else the nearest to its times, if there is any on the cores that it allows. */
    Optional<Result> map(Effort effort) {
        AllowedCores allowed = AllowedCores.of(search, problem, budget());
        if (problem.rules().runsInRealTime()) {
            return search.map(allowed.whole(), task.plan.objective(), effort);
        }
        return budget().times().isEmpty()
                ? allowed.widest().flatMap(narrowed -> search.map(narrowed, task.plan.objective(), effort))
                : new TimeBudgetSearch(search, task, allowed).find(effort);
    }

    /** The result may still be over a budget of time. */
    Optional<Search.Resumed> resume(EarlierMapping earlier) {
        Metric objective = task.plan.objective();
        if (problem.rules().runsInRealTime()) {
            return search.resume(AllowedCores.of(search, problem, budget()).whole(), objective, earlier);
        }
        Budget times = budget().times();
        AllowedCores allowed = AllowedCores.of(search, problem, budget(), earlier.cores());
        Optional<Search.Resumed> resumed =
                allowed.widest().flatMap(narrowed -> search.resume(narrowed, objective, earlier));
        if (resumed.isEmpty()
                || times.isKept(resumed.get().mapping().metrics()::get)
                || objective == TimeBudgetSearch.shortestSteps(times)) {
            return resumed;
        }
        // A search for short steps spreads over every core that it may, so it gets only those that the time needs.
        Metrics slow = resumed.get().mapping().metrics();
        int cores = (int) Math.min(allowed.most(), Math.ceil(slow.mapping().partCount() * times.use(slow::get)));
        return allowed.onCores(cores)
                .flatMap(narrowed -> search.resume(narrowed, TimeBudgetSearch.shortestSteps(times), earlier));
    }

    /** A mapping that keeps the budget, or the refusal. */
    Result require(Optional<Result> mapped) {
        if (mapped.isEmpty()) {
            Packing packing = search.verdict(problem);
            throw new MisfitException(
                    packing.fits(problem.target().mesh())
                            ? tooFewCores()
                            : new Misfit(search, problem, packing).message());
        }
        return requireKept(mapped.get());
    }

    Result requireKept(Result result) {
        Metrics metrics = result.metrics();
        if (!budget().isKept(metrics::get)) {
            throw new MisfitException(notFound() + "the best found has " + budget().figures(metrics::get)
                    + (task.run.shouldStop() ? ", and the time limit cut the search short" : "") + ". Raise the budget"
                    + (budget().times().isKept(metrics::get)
                            ? "."
                            : ", try a higher effort, or give the network more cores or fewer spikes."));
        }
        return result;
    }

    private String tooFewCores() {
        Mesh mesh = problem.target().mesh();
        Packing packing = search.pack(
                problem,
                Demand.verdict(AllowedCores.of(search, problem, budget()).most()));
        int chips = (int) Fit.ceilDiv(packing.coresTaken(), mesh.chip().area());
        while (chips < mesh.chips().area() && !fitsOn(chips)) {
            chips++;
        }
        int fewestChips = chips;
        return notFound() + "the best found has "
                + budget().counts().figures(metric -> metric == Metric.CORES_USED ? packing.cores() : fewestChips)
                + ". Any mapping needs at least " + Words.count(packing.bound().cores(), "core") + ", "
                + packing.bound().reason() + ". Raise the budget, or choose a target with larger cores.";
    }

    private boolean fitsOn(int chips) {
        Problem narrowed =
                AllowedCores.of(search, problem, Budget.NONE).onChips(chips).whole();
        return search.verdict(narrowed).fits(narrowed.target().mesh());
    }

    private String notFound() {
        return Fit.notFound(problem.network(), problem.target()) + " within the budget " + budget() + ": ";
    }

    private Budget budget() {
        return task.plan.budget();
    }
}

package io.github.snnmap.pipeline;

import io.github.snnmap.aim.Budget;
import io.github.snnmap.aim.Metric;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.optimize.problem.Candidate;
import io.github.snnmap.plan.Result;
import io.github.snnmap.search.EarlierMapping;
import io.github.snnmap.search.Search;
import io.github.snnmap.search.SearchTask;
import io.github.snnmap.text.Words;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What becomes of an earlier mapping: either the mapping that came of it, or the reason to map afresh. */
record Restart(@Nullable Candidate mapping, @Nullable String dropped) {
    private static final double LEAST_MATCH = 0.5;
    private static final double FAR_WORSE = 1.1;

    /** {@code quickFresh} is asked only if the result looks poor. */
    static Restart decide(BudgetedSearch search, EarlierMapping earlier, Supplier<Optional<Result>> quickFresh) {
        SearchTask task = search.task();
        int neurons = search.problem().network().neuronCount();
        if (earlier.matchedNeurons() < LEAST_MATCH * neurons) {
            return new Restart(
                    null,
                    "only " + Words.count(earlier.matchedNeurons()) + " of " + Words.count(neurons, "neuron")
                            + " are in it");
        }
        Search.Resumed resumed = search.resume(earlier).orElse(null);
        if (resumed == null) {
            return new Restart(null, "there is no room to repair it");
        }
        Budget budget = task.plan.budget();
        Metrics metrics = resumed.mapping().metrics();
        if (!budget.isKept(metrics::get)) {
            return new Restart(null, "it gave " + budget.figures(metrics::get) + ", over the budget");
        }
        Metric metric = task.plan.objective();
        double objective = metrics.get(metric);
        double fresh = resumed.suspicious() && !task.run.shouldStop()
                ? quickFresh
                        .get()
                        .map(Result::metrics)
                        .filter(quick -> budget.isKept(quick::get))
                        .map(quick -> quick.get(metric))
                        .orElse(objective)
                : objective;
        return objective > FAR_WORSE * fresh
                ? new Restart(
                        null,
                        "it gave " + metric + " " + metric.display(objective) + ", and a quick fresh mapping "
                                + metric.display(fresh))
                : new Restart(resumed.mapping(), null);
    }
}

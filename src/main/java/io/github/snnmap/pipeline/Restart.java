package io.github.snnmap.pipeline;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.optimize.problem.Candidate;
import io.github.snnmap.optimize.problem.Problem;
import io.github.snnmap.search.EarlierMapping;
import io.github.snnmap.search.Search;
import io.github.snnmap.search.SearchTask;
import io.github.snnmap.text.Numbers;
import io.github.snnmap.text.Words;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What becomes of an earlier mapping: either the mapping that came of it, or the reason to map afresh. */
record Restart(@Nullable Candidate mapping, @Nullable String dropped) {
    private static final double LEAST_MATCH = 0.5;
    private static final double FAR_WORSE = 1.1;

    /** {@code quickFresh} is asked only if the result looks poor. */
    static Restart decide(
            Search search, SearchTask task, Problem problem, EarlierMapping earlier, Supplier<Metrics> quickFresh) {
        int neurons = problem.network().neuronCount();
        if (earlier.matchedNeurons() < LEAST_MATCH * neurons) {
            return new Restart(
                    null,
                    "only " + Words.count(earlier.matchedNeurons()) + " of " + Words.count(neurons, "neuron")
                            + " are in it");
        }
        Search.Resumed resumed = search.resume(problem, earlier).orElse(null);
        if (resumed == null) {
            return new Restart(null, "there is no room to repair it");
        }
        Metric metric = task.plan().objective();
        double objective = resumed.mapping().metrics().get(metric);
        double fresh = resumed.suspicious() && !task.run().shouldStop()
                ? quickFresh.get().get(metric)
                : objective;
        return objective > FAR_WORSE * fresh
                ? new Restart(
                        null,
                        "it gave " + metric + " " + Numbers.rounded(objective) + ", and a quick fresh mapping "
                                + Numbers.rounded(fresh))
                : new Restart(resumed.mapping(), null);
    }
}

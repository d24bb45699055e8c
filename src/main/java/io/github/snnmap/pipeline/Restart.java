package io.github.snnmap.pipeline;

import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.network.Network;
import io.github.snnmap.optimize.block.BlockRepair;
import io.github.snnmap.optimize.problem.Budget;
import io.github.snnmap.optimize.problem.Candidate;
import io.github.snnmap.optimize.problem.Problem;
import io.github.snnmap.optimize.resume.Resumption;
import io.github.snnmap.plan.Plan;
import io.github.snnmap.run.Run;
import io.github.snnmap.run.Timings;
import io.github.snnmap.text.Numbers;
import io.github.snnmap.text.Words;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Decides whether an earlier mapping is kept as it is, mended and improved, or dropped. */
final class Restart {
    private static final double LEAST_MATCH = 0.5;

    /** A mapping whose objective has changed by less than this is as good as the search had made it. */
    private static final double UNCHANGED = 0.005;

    /** Only a mapping that has become this many times worse is held against a quick fresh one, which takes time. */
    private static final double SUSPICIOUS = 1.25;

    private static final double FAR_WORSE = 1.1;

    private final Problem problem;
    private final Plan plan;
    private final EarlierMapping earlier;
    private final Timings timings;
    private final Run run;

    /** Either the mapping, or the reason to map afresh. */
    record Decision(@Nullable Candidate mapping, @Nullable String dropped) {}

    Restart(Problem problem, Plan plan, EarlierMapping earlier, Timings timings, Run run) {
        this.problem = problem;
        this.plan = plan;
        this.earlier = earlier;
        this.timings = timings;
        this.run = run;
    }

    /** {@code quickFresh} is asked only if the result looks poor. */
    Decision decide(Supplier<Metrics> quickFresh) {
        Network network = problem.network();
        if (earlier.matchedNeurons() < LEAST_MATCH * network.neuronCount()) {
            return new Decision(
                    null,
                    "only " + Words.count(earlier.matchedNeurons()) + " of "
                            + Words.count(network.neuronCount(), "neuron") + " are in it");
        }
        Problem smoothed = problem.smoothedFor(plan.objective());
        Problem searched = smoothed.outlined();
        Budget budget = new Budget(searched.network().listSynapses(), plan.effort());
        boolean inBlocks = problem.target().rules().holdsBlocks();
        Resumption resumption = new Resumption(searched, plan.objective(), budget, earlier.cores(), run);
        Optional<Candidate> repaired = timings.time(
                Timings.Phase.PARTITION,
                () -> inBlocks ? BlockRepair.of(smoothed, budget, earlier.cores()) : resumption.repair());
        if (repaired.isEmpty()) {
            return new Decision(null, "there is no room to repair it");
        }
        Candidate best = timings.time(
                Timings.Phase.REFINE,
                () -> inBlocks ? repaired.get().measuredOn(network) : improved(resumption, repaired.get()));
        double objective = best.metrics().get(plan.objective());
        // No moves improve blocks, so after any change they have to stand the comparison.
        boolean suspicious = inBlocks
                ? !isUnchanged(best.metrics())
                : earlier.figures()
                        .map(before -> objective > SUSPICIOUS * before.objective()
                                || EarlierMapping.trafficPerSpike(best.metrics())
                                        > SUSPICIOUS * before.trafficPerSpike())
                        .orElse(true);
        double fresh = suspicious && !run.shouldStop() ? quickFresh.get().get(plan.objective()) : objective;
        return objective > FAR_WORSE * fresh
                ? new Decision(
                        null,
                        "it gave " + plan.objective() + " " + Numbers.rounded(objective)
                                + ", and a quick fresh mapping " + Numbers.rounded(fresh))
                : new Decision(best, null);
    }

    private boolean isUnchanged(Metrics kept) {
        double objective = kept.get(plan.objective());
        return earlier.figures()
                        .filter(before -> Math.abs(objective - before.objective()) <= UNCHANGED * before.objective())
                        .isPresent()
                && Arrays.equals(kept.mapping().neuronCores(), earlier.cores());
    }

    private Candidate improved(Resumption resumption, Candidate repaired) {
        Candidate kept = repaired.measuredOn(problem.network());
        if (isUnchanged(kept.metrics())) {
            return kept;
        }
        // The search sees smoothed rates, so its gain is checked on those that were given.
        Candidate moved = resumption.improve(repaired).measuredOn(problem.network());
        return moved.metrics().get(plan.objective())
                        < (1 - UNCHANGED) * kept.metrics().get(plan.objective())
                ? moved
                : kept;
    }
}

package io.github.snnmap.optimize.resume;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.collect.IntLists;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.optimize.balance.BalanceSearch;
import io.github.snnmap.optimize.cost.Anchors;
import io.github.snnmap.optimize.cost.Objective;
import io.github.snnmap.optimize.move.VCycle;
import io.github.snnmap.optimize.problem.Candidate;
import io.github.snnmap.optimize.problem.Problem;
import io.github.snnmap.optimize.problem.SearchView;
import io.github.snnmap.optimize.problem.WorkQuota;
import io.github.snnmap.run.Run;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Mends an earlier mapping, and then moves a neuron only where that gains more than {@link Anchors} charge for it. */
public final class Resumption {
    private static final double OVERFILL = 1.5;

    private final Problem problem;
    private final Target target;
    private final int[] homes;
    private final Objective objective;
    private final WorkQuota quota;
    private final Run run;

    /** {@code homes} has each neuron's earlier core, which may be dead or off the mesh, or {@link Mapping#NO_CORE}. */
    public Resumption(SearchView view, Metric metric, int[] homes, Run run) {
        problem = view.outlined();
        target = problem.target();
        this.homes = homes;
        objective = new Objective(metric, target, new Anchors(homes));
        quota = view.quota();
        this.run = run;
    }

    /** A valid mapping close to the earlier one, unless there is no room to mend it. */
    public Optional<Candidate> repair() {
        if (problem.violations(homes).isEmpty()) {
            return Optional.of(Candidate.of("earlier mapping", Mapping.of(problem.network(), homes), target));
        }
        List<Supplier<Optional<Mapping>>> ways =
                List.of(() -> Repair.of(problem, target.limits(), homes), this::repairedInBundles);
        return run.workers().map(ways.size(), i -> ways.get(i).get()).stream()
                .flatMap(Optional::stream)
                .map(mapping -> Candidate.of("earlier mapping, repaired", mapping, target))
                .min(objective.ranking());
    }

    public Candidate improve(Candidate start) {
        Objective anchored = new Objective(objective.metric(), target, new Anchors(withTwinsHomes(start.mapping())));
        if (objective.metric().dependsOnBalance()) {
            return new BalanceSearch(problem, anchored, quota, run).improve(start, WorkQuota.RESUMED_BALANCING);
        }
        double work = (problem.isLayered() ? WorkQuota.RESUMED_LAYERED_MOVING : WorkQuota.RESUMED_MOVING)
                * quota.moving(objective.ignoresDistance(), problem.isLayered());
        return work == 0 ? start : new VCycle(problem, anchored, quota).refine(start, work, run);
    }

    /** Gives a new neuron the home of a twin on its core, since only neurons with one home are grouped. */
    private int[] withTwinsHomes(Mapping mapping) {
        int[] anchors = homes.clone();
        IntLists twins = problem.twins().members();
        int[] homeOnPart = new int[mapping.partCount()];
        int[] groupOnPart = new int[mapping.partCount()];
        Arrays.fill(groupOnPart, -1);
        for (int group = 0; group < twins.count(); group++) {
            for (int at = twins.start(group); at < twins.end(group); at++) {
                int neuron = twins.item(at);
                int part = mapping.graph().partition().partOf(neuron);
                if (homes[neuron] != Mapping.NO_CORE) {
                    homeOnPart[part] = homes[neuron];
                    groupOnPart[part] = group;
                } else if (groupOnPart[part] == group) {
                    anchors[neuron] = homeOnPart[part];
                }
            }
        }
        return anchors;
    }

    /**
     * A neuron that is sent off alone makes its new core hear all its inputs. So here neurons first overfill the cores that suit
     * them, and whole bundles then make room.
     */
    private Optional<Mapping> repairedInBundles() {
        if (!problem.isLayered() || objective.metric().dependsOnBalance()) {
            return Optional.empty();
        }
        return Repair.of(problem, target.limits().scaled(OVERFILL), homes)
                .flatMap(overfull -> Repair.ofGroups(
                        problem,
                        problem.bundlesWithin(
                                problem.splitByPins(overfull.graph().partition())),
                        overfull))
                .flatMap(roomy -> Repair.of(problem, target.limits(), roomy.neuronCores()));
    }
}

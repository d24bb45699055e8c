package io.github.snnmap.search;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.collect.SetTable;
import io.github.snnmap.mapping.Fit;
import io.github.snnmap.mapping.Packing;
import io.github.snnmap.mapping.PartGraph;
import io.github.snnmap.mapping.Partition;
import io.github.snnmap.network.Synapses;
import io.github.snnmap.optimize.fit.FewestCores;
import io.github.snnmap.optimize.layout.PinnedParts;
import io.github.snnmap.optimize.problem.Demand;
import io.github.snnmap.optimize.problem.Effort;
import io.github.snnmap.optimize.problem.Problem;
import io.github.snnmap.optimize.problem.SearchView;
import io.github.snnmap.optimize.problem.WorkQuota;
import io.github.snnmap.plan.Partitioner;
import io.github.snnmap.run.Run;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The one search for the fewest cores of a network, on its outline and then on its true synapses. Not thread-safe. */
final class FreePacking {
    private final SearchTask task;

    /** For each set of live cores under the pins that has been asked about. */
    private final List<FewestCores> onOutline = new ArrayList<>();

    private final List<FewestCores> onSynapses = new ArrayList<>();

    FreePacking(SearchTask task) {
        this.task = task;
    }

    Packing pack(Problem problem, Demand demand) {
        Packing.CoreBound bound = Fit.bound(problem.network(), problem.target().limits());
        Optional<String> obstacle = Fit.obstacle(problem.network(), problem.target());
        if (obstacle.isPresent()) {
            return new Packing(null, bound, obstacle.get());
        }
        // A budget closes cores around a packing that it has been given, so that must still be found.
        Packing known = new Packing(
                Stream.concat(onOutline.stream(), onSynapses.stream())
                        .flatMap(search -> search.best().stream())
                        .filter(graph -> new PinnedParts(graph, problem.target().mesh())
                                .unmet()
                                .isEmpty())
                        .min(Comparator.comparingInt(PartGraph::partCount))
                        .orElse(null),
                bound,
                null);
        SearchView view = task.view(problem, Metric.CORES_USED, Effort.FAST);
        known = reach(onOutline, view.outlined(), demand, known);
        return view.outlined().isOutline() && mayGainFromListing(problem, demand, known)
                ? reach(onSynapses, view.smoothed(), demand, known)
                : known;
    }

    /** An outline overstates axons and routes, so a network may fit where its outline does not. */
    private static boolean mayGainFromListing(Problem problem, Demand demand, Packing known) {
        Synapses synapses = problem.network().synapses();
        return WorkQuota.affordsListing(synapses)
                || (demand.mayBeMet(known.bound().cores()) && synapses.listedSize() <= SetTable.MAX_ITEMS);
    }

    private Packing reach(List<FewestCores> searches, Problem problem, Demand demand, Packing known) {
        if (known.cores() <= Math.max(demand.cores(), known.bound().cores())) {
            return known;
        }
        FewestCores search = searches.stream()
                .filter(each -> each.serves(problem.target().mesh()))
                .findFirst()
                .orElse(null);
        if (search == null) {
            Run run = new Run(1, task.run.workers(), task.run.progress(), () -> false);
            search = new FewestCores(
                    problem,
                    Stream.of(Partitioner.ORDERED, Partitioner.EDGEMAP)
                            .<Supplier<Partition>>map(partitioner -> () -> partitioner.partition(problem, run))
                            .toList(),
                    run);
            searches.add(search);
        }
        search.reach(demand, known.bound().cores(), task.run::shouldStop);
        return known.with(new Packing(search.best().orElse(null), known.bound(), null));
    }

    int estimate(Problem eased) {
        return (onSynapses.isEmpty() ? onOutline : onSynapses)
                .get(0)
                .estimate(eased.target(), !eased.network().pins().isEmpty());
    }
}

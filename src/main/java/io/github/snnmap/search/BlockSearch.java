package io.github.snnmap.search;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.mapping.Fit;
import io.github.snnmap.mapping.Packing;
import io.github.snnmap.mapping.PartGraph;
import io.github.snnmap.optimize.Optimizer;
import io.github.snnmap.optimize.block.BlockChooser;
import io.github.snnmap.optimize.block.BlockPricing;
import io.github.snnmap.optimize.block.BlockRepair;
import io.github.snnmap.optimize.problem.Demand;
import io.github.snnmap.optimize.problem.Effort;
import io.github.snnmap.optimize.problem.Problem;
import io.github.snnmap.optimize.problem.SearchView;
import io.github.snnmap.optimize.start.Start;
import io.github.snnmap.plan.Result;
import io.github.snnmap.run.Timings.Phase;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Chooses a block for each population, and places the blocks. Not thread-safe. */
final class BlockSearch implements Search {

    private final SearchTask task;
    private final BlockPricing pricing;
    private final Map<Effort, BlockChooser> choosers = new EnumMap<>(Effort.class);

    BlockSearch(SearchTask task, BlockPricing pricing) {
        this.task = task;
        this.pricing = pricing;
    }

    /** Blocks depend on no seed, so the best of all efforts is what any mapping can have. The plan's own is priced anyway. */
    @Override
    public Packing pack(Problem problem, Demand demand) {
        Packing known = packAt(problem, task.plan.effort());
        for (Effort effort : Effort.values()) {
            boolean settled = known.obstacle() != null
                    || known.cores() <= Math.max(demand.cores(), known.bound().cores());
            boolean hopeless = demand.cores() < known.bound().cores() || demand.cores() < Demand.REACH * known.cores();
            boolean enough = !settled
                    && known.fewest() != null
                    && (hopeless || (!demand.decidesVerdict() && task.run.shouldStop()));
            if (!settled && !enough && effort != task.plan.effort()) {
                known = known.with(packAt(problem, effort));
            }
        }
        return known;
    }

    private Packing packAt(Problem problem, Effort effort) {
        return chooser(task.view(problem, Metric.CORES_USED, effort)).pack();
    }

    @Override
    public int estimate(Problem eased) {
        return new BlockChooser(SearchView.withGivenRates(eased, Effort.FAST), pricing, task.run)
                .pack()
                .cores();
    }

    @Override
    public Optional<Result> map(Problem problem, Metric objective, Effort effort) {
        SearchView view = task.view(problem, objective, effort);
        List<Start> starts = task.timings.time(Phase.PARTITION, () -> starts(problem, view, objective));
        return starts.isEmpty()
                ? Optional.empty()
                : Optional.of(task.result(
                        task.timings.time(
                                Phase.PLACE,
                                () -> new Optimizer(view, objective, task.run)
                                        .placeUnchanged(starts)
                                        .measuredOn(problem.network())),
                        effort,
                        null));
    }

    private List<Start> starts(Problem problem, SearchView view, Metric objective) {
        if (Fit.pinConflict(problem.network(), problem.target()).isPresent()) {
            return List.of();
        }
        List<Start> own = chooser(view).starts(objective);
        PartGraph fewest = own.isEmpty() ? verdict(problem).fewest() : null;
        return fewest == null ? own : chooser(view).from(fewest.partition()).starts(objective);
    }

    /** No moves improve blocks, so after any change they are held against fresh ones. */
    @Override
    public Optional<Resumed> resume(Problem problem, Metric objective, EarlierMapping earlier) {
        SearchView view = task.view(problem, objective, task.plan.effort());
        return task.timings
                .time(Phase.PARTITION, () -> BlockRepair.of(view.smoothed(), () -> chooser(view), earlier.cores()))
                .map(repaired -> repaired.measuredOn(problem.network()))
                .map(kept -> new Resumed(kept, !earlier.isUnchangedIn(kept.metrics(), task.plan.objective())));
    }

    private BlockChooser chooser(SearchView view) {
        return choosers.compute(
                view.quota().effort(),
                (effort, known) -> known == null ? new BlockChooser(view, pricing, task.run) : known.on(view));
    }
}

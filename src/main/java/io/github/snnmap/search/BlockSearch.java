package io.github.snnmap.search;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.PartGraph;
import io.github.snnmap.mapping.Partition;
import io.github.snnmap.optimize.Optimizer;
import io.github.snnmap.optimize.block.BlockChooser;
import io.github.snnmap.optimize.block.BlockPricing;
import io.github.snnmap.optimize.block.BlockRepair;
import io.github.snnmap.optimize.layout.PinnedParts;
import io.github.snnmap.optimize.problem.Candidate;
import io.github.snnmap.optimize.problem.Effort;
import io.github.snnmap.optimize.problem.Problem;
import io.github.snnmap.optimize.problem.SearchView;
import io.github.snnmap.optimize.start.Legaliser;
import io.github.snnmap.optimize.start.Start;
import io.github.snnmap.plan.Result;
import io.github.snnmap.run.Lazy;
import io.github.snnmap.run.Timings.Phase;
import io.github.snnmap.text.Words;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Chooses a block for each population, and places the blocks. Not thread-safe. */
final class BlockSearch implements Search {
    private final SearchTask task;
    private final BlockPricing pricing;
    private final Map<Effort, BlockChooser> choosers = new EnumMap<>(Effort.class);

    BlockSearch(SearchTask task, BlockPricing pricing) {
        this.task = task;
        this.pricing = pricing;
    }

    @Override
    public Target chooseGrid(Problem largest, List<Target> grids) {
        Partition fewest = fewest(largest);
        Supplier<PartGraph> graph = new Lazy<>(() -> new PartGraph(largest.network(), fewest));
        return grids.stream()
                .filter(grid -> grid.mesh().liveCoreCount() >= fewest.partCount())
                .filter(grid -> largest.network().pins().isEmpty()
                        || new PinnedParts(graph.get(), grid.mesh()).unmet().isEmpty())
                .findFirst()
                .orElse(largest.target());
    }

    @Override
    public Assessment assess(Problem largest, List<Target> grids) {
        Target grid = chooseGrid(largest, grids);
        PartGraph graph = new PartGraph(largest.network(), fewest(largest));
        return new Assessment(
                grid,
                Map.of(),
                graph,
                new Legaliser(largest.on(grid))
                        .obstacleToPlacing(graph, BlockChooser.FEWEST)
                        .orElse("It fits: the fewest blocks take " + Words.count(graph.partCount(), "core") + "."));
    }

    @Override
    public Result map(Problem problem, Effort effort) {
        SearchView view = task.view(problem, effort);
        Metric objective = task.plan().objective();
        List<Start> starts =
                task.timings().time(Phase.PARTITION, () -> chooser(view).starts(objective, task.run()));
        Candidate best = task.timings()
                .time(
                        Phase.PLACE,
                        () -> new Optimizer(view, objective, task.run())
                                .placeUnchanged(starts)
                                .measuredOn(problem.network()));
        return task.result(best, effort, null);
    }

    /** No moves improve blocks, so after any change they are held against fresh ones. */
    @Override
    public Optional<Resumed> resume(Problem problem, EarlierMapping earlier) {
        SearchView view = task.view(problem, task.plan().effort());
        return task.timings()
                .time(Phase.PARTITION, () -> BlockRepair.of(view.smoothed(), () -> chooser(view), earlier.cores()))
                .map(repaired -> repaired.measuredOn(problem.network()))
                .map(kept -> new Resumed(
                        kept, !earlier.isUnchangedIn(kept.metrics(), task.plan().objective())));
    }

    private Partition fewest(Problem problem) {
        return chooser(SearchView.of(problem, Metric.CORES_USED, task.plan().effort()))
                .fewest();
    }

    private BlockChooser chooser(SearchView view) {
        return choosers.compute(
                view.quota().effort(),
                (effort, known) -> known == null ? new BlockChooser(view, pricing) : known.on(view));
    }
}

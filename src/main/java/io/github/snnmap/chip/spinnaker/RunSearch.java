package io.github.snnmap.chip.spinnaker;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.hardware.Resource;
import io.github.snnmap.mapping.Cut;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.mapping.Packing;
import io.github.snnmap.mapping.PartGraph;
import io.github.snnmap.mapping.Partition;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Population;
import io.github.snnmap.optimize.problem.Candidate;
import io.github.snnmap.optimize.problem.Demand;
import io.github.snnmap.optimize.problem.Effort;
import io.github.snnmap.optimize.problem.Problem;
import io.github.snnmap.plan.Result;
import io.github.snnmap.run.Timings;
import io.github.snnmap.search.EarlierMapping;
import io.github.snnmap.search.Search;
import io.github.snnmap.search.SearchTask;
import io.github.snnmap.text.UserException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds runs within the plan's budget. It draws nothing at random, and works alike at every effort. Not thread-safe. */
final class RunSearch implements Search {
    /** A bisection of the mean tick ends within a thousandth of where it began. */
    private static final int HALVINGS = 10;

    private static final String STAGE = "runs of neurons";

    private final SearchTask task;
    private final Spynnaker toolchain;
    private final Map<RunLimit, RunChooser> choosers = new HashMap<>();
    private final Map<RunLimit, Optional<int[]>> chosen = new HashMap<>();
    private @Nullable RunPricing pricing;
    private @Nullable PartGraph latest;

    RunSearch(SearchTask task, Spynnaker toolchain) {
        this.task = task;
        this.toolchain = toolchain;
    }

    @Override
    public Packing pack(Problem problem, Demand demand) {
        RunLimit limit = limit(problem);
        Packing.CoreBound bound = bound(problem);
        Optional<int[]> fewest = fewest(problem, limit);
        if (fewest.isEmpty()) {
            return new Packing(
                    null,
                    bound,
                    new Overrun(pricing(problem), task.plan.budget().times(), limit).message());
        }
        int[] runs = demand.decidesVerdict() ? fitting(problem, demand.cores()).orElse(fewest.get()) : fewest.get();
        PartGraph graph = graph(problem, runs);
        return new Packing(graph, bound, null, null, filling(problem, runs).taken() - graph.partCount());
    }

    private Packing.CoreBound bound(Problem problem) {
        int least = chooser(problem, limit(problem)).leastCores();
        return new Packing.CoreBound(
                least,
                least > pricing(problem).cores(pricing(problem).longest())
                        ? "to keep " + task.plan.budget().times()
                        : "by the limit of " + problem.target().limits().text(Resource.NEURONS)
                                + ", with one population on each");
    }

    @Override
    public int estimate(Problem eased) {
        return new RunSearch(task, toolchain)
                .pack(eased, Demand.fewest(Effort.FAST))
                .cores();
    }

    @Override
    public Optional<Result> map(Problem problem, Metric objective, Effort effort) {
        return best(problem, objective).map(best -> task.result(best, effort, null));
    }

    /** More cores only add messages, so only an objective of the cores' work looks beyond the fewest. */
    private Optional<Candidate> best(Problem problem, Metric objective) {
        return task.timings.time(
                Timings.Phase.PARTITION,
                () -> fitting(problem, Integer.MAX_VALUE)
                        .flatMap(fewest -> Stream.concat(
                                        Stream.of(fewest),
                                        objective.needsWork()
                                                ? faster(problem, fewest, objective).stream()
                                                : Stream.empty())
                                .map(runs -> candidate(problem, runs))
                                .min(Comparator.comparing(Candidate::metrics, Metrics.ranking(objective)))));
    }

    /** Runs with ever shorter ticks, as far as the cores go. */
    private List<int[]> faster(Problem problem, int[] fewest, Metric objective) {
        RunLimit limit = limit(problem);
        RunPricing prices = pricing(problem);
        List<int[]> found = new ArrayList<>();
        double slow = prices.load(fewest).mean();
        double fast = 0;
        for (int i = 0; i < HALVINGS && !task.run.shouldStop(); i++) {
            double middle = (fast + slow) / 2;
            Optional<int[]> runs = chooser(problem, limit.withMean(middle))
                    .fewest()
                    .filter(each -> fits(problem, each, Integer.MAX_VALUE));
            runs.filter(each -> limit.covers(prices.load(each))
                            && found.stream().noneMatch(known -> Arrays.equals(known, each)))
                    .ifPresent(found::add);
            slow = runs.isPresent() ? middle : slow;
            fast = runs.isPresent() ? fast : middle;
        }
        // The time is known without measuring a mapping.
        return objective == Metric.STEP_TIME
                ? found.stream()
                        .min(Comparator.comparingDouble(
                                runs -> prices.load(runs).mean()))
                        .stream()
                        .toList()
                : found;
    }

    /** The earlier runs while they keep every limit, so that a small change leaves a script's settings as they are. */
    @Override
    public Optional<Resumed> resume(Problem problem, Metric objective, EarlierMapping earlier) {
        RunPricing prices = pricing(problem);
        int[] longest = prices.longest();
        int[] runs = Spynnaker.runs(problem.network(), earlier.cores());
        Arrays.setAll(runs, index -> {
            Population population = problem.network().populations().get(index);
            boolean isNew = population.neurons().anyMatch(neuron -> earlier.cores()[neuron] == Mapping.NO_CORE);
            return isNew || prices.isSource(index) ? longest[index] : Math.min(longest[index], runs[index]);
        });
        return limit(problem).covers(prices.load(runs)) && fits(problem, runs, Integer.MAX_VALUE)
                ? Optional.of(new Resumed(candidate(problem, runs), true))
                : best(problem, objective).map(fresh -> new Resumed(fresh, false));
    }

    @Override
    public Optional<Mapping> place(Problem problem, PartGraph given) {
        PartGraph ordered = graph(
                problem, Spynnaker.runs(problem.network(), given.partition().toArray()));
        return Optional.of(
                new Mapping(ordered, filling(problem, given.partition()).cores()));
    }

    @Override
    public int coresTaken(Problem problem, Partition partition) {
        return filling(problem, partition).taken();
    }

    /** The fewest cores that fit the mesh and the budget. Where SDRAM leaves cores idle, smaller ones may fill the chips better. */
    private Optional<int[]> fitting(Problem problem, int mostCores) {
        RunLimit limit = limit(problem);
        for (int sharing = 1; sharing <= problem.target().mesh().chip().area(); sharing++) {
            Optional<int[]> runs = fewest(problem, limit.withSdram(limit.sdram() / sharing));
            if (runs.isEmpty() || fits(problem, runs.get(), mostCores)) {
                return runs;
            }
            if (filling(problem, runs.get()).taken() == pricing(problem).cores(runs.get())) {
                break;
            }
        }
        return Optional.empty();
    }

    private boolean fits(Problem problem, int[] runs, int mostCores) {
        return pricing(problem).cores(runs)
                        <= Math.min(mostCores, task.plan.budget().count(Metric.CORES_USED))
                && filling(problem, runs).taken() <= problem.target().mesh().liveCoreCount();
    }

    private Optional<int[]> fewest(Problem problem, RunLimit limit) {
        return chosen.computeIfAbsent(limit, key -> {
            RunPricing prices = pricing(problem);
            Optional<int[]> runs = chooser(problem, limit).fewest();
            return runs.isEmpty() || limit.covers(prices.load(runs.get())) ? runs : underMean(problem, limit);
        });
    }

    /** Populations are slowest in different ticks, so each must stay some way below a budget for the mean of the slowest. */
    private Optional<int[]> underMean(Problem problem, RunLimit limit) {
        RunPricing prices = pricing(problem);
        Optional<int[]> best = Optional.of(prices.shortest()).filter(runs -> limit.covers(prices.load(runs)));
        double low = 0;
        double high = limit.mean();
        for (int i = 0; i < HALVINGS && best.isPresent(); i++) {
            double middle = (low + high) / 2;
            Optional<int[]> runs = chooser(problem, limit.withMean(middle)).fewest();
            if (runs.isEmpty() || limit.covers(prices.load(runs.get()))) {
                low = middle;
                best = Stream.concat(best.stream(), runs.stream()).min(Comparator.comparingInt(prices::cores));
            } else {
                high = middle;
            }
        }
        return best.map(chooser(problem, limit)::shrink);
    }

    private RunLimit limit(Problem problem) {
        return RunLimit.of(
                task.plan.budget(), Sdram.usable(problem.target().limits()).sdram());
    }

    private RunChooser chooser(Problem problem, RunLimit limit) {
        return choosers.computeIfAbsent(limit, key -> new RunChooser(pricing(problem), limit));
    }

    private RunPricing pricing(Problem problem) {
        if (pricing == null) {
            problem.network().pins().stream().findFirst().ifPresent(pin -> {
                throw new UserException("On target '" + problem.target().name()
                        + "' sPyNNaker places the cores itself, so nothing would keep " + pin
                        + ". Remove the pins, or choose another target.");
            });
            pricing = new RunPricing(problem.network(), problem.target(), toolchain);
        }
        return pricing;
    }

    private ChipFilling filling(Problem problem, Partition partition) {
        return filling(problem, Spynnaker.runs(problem.network(), partition.toArray()));
    }

    private ChipFilling filling(Problem problem, int[] runs) {
        return ChipFilling.of(problem.target(), pricing(problem).sdram(runs));
    }

    private Candidate candidate(Problem problem, int[] runs) {
        return Candidate.of(
                STAGE, new Mapping(graph(problem, runs), filling(problem, runs).cores()), problem.target());
    }

    /** The latest is kept, since the verdict and the mapping ask for the same. */
    private PartGraph graph(Problem problem, int[] runs) {
        Network network = problem.network();
        Partition partition = Cut.partition(
                network,
                IntStream.range(0, runs.length)
                        .mapToObj(index -> Cut.of(network.blockedShape(index), List.of(runs[index])))
                        .toList());
        if (latest == null || !Arrays.equals(latest.partition().toArray(), partition.toArray())) {
            latest = new PartGraph(network, partition);
        }
        return latest;
    }
}

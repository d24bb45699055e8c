package io.github.snnmap.optimize.block;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.Cut;
import io.github.snnmap.mapping.Fit;
import io.github.snnmap.mapping.Packing;
import io.github.snnmap.mapping.PartGraph;
import io.github.snnmap.mapping.Partition;
import io.github.snnmap.network.Network;
import io.github.snnmap.optimize.balance.StepSample;
import io.github.snnmap.optimize.cost.Objective;
import io.github.snnmap.optimize.layout.PinnedParts;
import io.github.snnmap.optimize.problem.Problem;
import io.github.snnmap.optimize.problem.SearchView;
import io.github.snnmap.optimize.problem.WorkQuota;
import io.github.snnmap.optimize.start.Start;
import io.github.snnmap.run.Lazy;
import io.github.snnmap.run.Run;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Chooses the blocks for a target whose cores hold one each. Not thread-safe. */
public final class BlockChooser {

    private static final String STAGE = "blocks";
    /** Which of these suits a network only shows in a placement. */
    private static final List<Prices> PRICES = List.of(
            new Prices(1, 0.2), new Prices(3, 0.05), new Prices(0.1, 0.5), new Prices(0.3, 0.1), new Prices(3, 0.5));

    private static final double TIE_BREAK = 1e-3;
    private static final int PRICE_STEPS = 8;

    private final SearchView view;
    private final Network network;
    private final Target target;
    private final WorkQuota quota;
    private final Choices choices;
    private final TrafficEstimate traffic;
    private final double allSpikes;
    private final Run run;
    private final Supplier<Optional<Option[]>> fewest;

    /**
     * @param distance what a message costs more for each core that it crosses
     * @param core since more cores lengthen all routes, what one costs, as a share of the mean core's traffic
     */
    private record Prices(double distance, double core) {}

    public BlockChooser(SearchView view, BlockPricing pricing, Run run) {
        this(
                view,
                new Choices(view.smoothed().network(), view.smoothed().target(), pricing, view.quota(), run),
                null,
                run);
    }

    private BlockChooser(SearchView view, Choices choices, @Nullable Supplier<Optional<Option[]>> fewest, Run run) {
        this.view = view;
        this.choices = choices;
        this.run = run;
        this.fewest = fewest != null ? fewest : new Lazy<>(this::findFewest);
        quota = view.quota();
        network = view.smoothed().network();
        target = view.smoothed().target();
        traffic = new TrafficEstimate(choices);
        allSpikes = traffic.spikes();
    }

    /** For the same network, limits and effort on another mesh. It keeps the prices and the fewest blocks, if the pins let it. */
    public BlockChooser on(SearchView other) {
        return choices.serve(other.smoothed().target().mesh())
                ? new BlockChooser(other, choices, fewest, run)
                : new BlockChooser(other, choices.pricing, run);
    }

    /** With a valid partition in place of its own fewest blocks. */
    public BlockChooser from(Partition blocks) {
        int[] labels = blocks.toArray();
        Option[] chosen = new Option[choices.size()];
        Arrays.setAll(chosen, index -> choices.options.get(index).option(Cut.ofFirstBlock(network, index, labels)));
        return new BlockChooser(view, choices, () -> Optional.of(chosen), run);
    }

    /** The fewest blocks that this effort finds, however many cores the mesh has. */
    public Packing pack() {
        Optional<String> obstacle = Fit.pinConflict(network, target).or(() -> BlockBounds.obstacle(choices));
        Optional<PartGraph> graph = obstacle.isPresent()
                ? Optional.empty()
                : fewest.get().map(chosen -> new PartGraph(network, partition(chosen)));
        return new Packing(
                graph.filter(blocks ->
                                new PinnedParts(blocks, target.mesh()).unmet().isEmpty())
                        .orElse(null),
                BlockBounds.bound(choices),
                obstacle.orElse(null),
                obstacle.isEmpty() && graph.isEmpty() ? BlockBounds.hindrance(choices) : null);
    }

    /** The partitions that can be placed, the most promising first. None if its fewest blocks cannot. */
    public List<Start> starts(Metric metric) {
        run.progress().report("choosing blocks", Double.NaN);
        if (fewest.get().filter(this::fitsMesh).isEmpty()) {
            return List.of();
        }
        List<List<Option>> found =
                metric == Metric.CORES_USED ? List.of() : metric.dependsOnBalance() ? timed(metric) : thrifty(metric);
        List<PartGraph> graphs = run.workers()
                .map(
                        found.size(),
                        index -> new PartGraph(
                                network, partition(found.get(index).toArray(Option[]::new))));
        List<Start> starts = graphs.stream()
                .filter(graph -> new PinnedParts(graph, target.mesh()).unmet().isEmpty())
                .map(graph -> new Start(STAGE, graph))
                .toList();
        return starts.isEmpty()
                ? Stream.of(new PartGraph(network, partition(fewest())))
                        .filter(graph -> PinnedParts.canPlace(graph, target.mesh()))
                        .map(graph -> new Start(STAGE, graph))
                        .toList()
                : starts;
    }

    private Option[] fewest() {
        return fewest.get().orElseThrow();
    }

    private Optional<Option[]> findFewest() {
        Supplier<Optional<Option[]>> finer = () -> choices.finer().found();
        Optional<Option[]> cheapest = cheapest(new ByCores(), finer);
        return choices.limitsRoutes()
                ? Stream.concat(cheapest.stream(), finer.get().stream()).min(Comparator.comparingLong(Choices::cores))
                : cheapest;
    }

    /** A partition that keeps as many of these cuts as it can, and has few cores otherwise. None if it cannot be placed. */
    public Optional<PartGraph> keeping(List<Optional<Cut>> cuts) {
        List<Optional<Option>> kept = IntStream.range(0, cuts.size())
                .mapToObj(index -> cuts.get(index)
                        .filter(cut -> cut.volume() <= target.limits().neurons())
                        .map(choices.options.get(index)::option))
                .toList();
        ByCores byCores = new ByCores();
        CheapestChoice.Cost cost = (population, option) ->
                kept.get(population).filter(option::equals).isPresent()
                        ? 0
                        : target.mesh().coreCount() + byCores.of(population, option);
        return new CheapestChoice(
                        choices,
                        population -> Stream.concat(
                                kept.get(population).stream(),
                                choices.options.get(population).affordable()),
                        cost,
                        quota.blockOptions())
                .find(Optional::empty, this::mustDo)
                .filter(this::fitsMesh)
                .map(chosen -> new PartGraph(network, partition(chosen)))
                .filter(graph -> new PinnedParts(graph, target.mesh()).unmet().isEmpty());
    }

    private Optional<Option[]> cheapest(CheapestChoice.Cost cost, Supplier<Optional<Option[]>> known) {
        return new CheapestChoice(
                        choices, population -> choices.options.get(population).affordable(), cost, quota.blockOptions())
                .find(known, this::mustDo);
    }

    /** The time limit ends a search only once it has blocks that fit. */
    private boolean mustDo(Option[] chosen) {
        return fitsMesh(chosen) && run.shouldStop();
    }

    /** The messages of all populations together weigh less than one core. */
    private final class ByCores implements CheapestChoice.Cost {
        @Override
        public double of(int population, Option option) {
            double share = traffic.messages(population, option) / allSpikes;
            return option.cores + share / (1 + share) / choices.size();
        }

        @Override
        public double least(int cores) {
            return cores;
        }
    }

    private List<List<Option>> thrifty(Metric metric) {
        Objective objective = new Objective(metric, target);
        if (objective.countsMessages()) {
            return List.of(List.of(withinMesh(traffic::messages, TIE_BREAK)));
        }
        return PRICES.stream()
                .limit(quota.blockChoices())
                .takeWhile(prices -> !run.shouldStop())
                .map(prices -> List.of(withinMesh(traffic.withDistance(prices.distance(), fewest()), prices.core())))
                .distinct()
                .toList();
    }

    /** The cheapest choice if a core costs this share of its mean cost, or as much more as makes the choice fit the mesh. */
    private Option[] withinMesh(CheapestChoice.Cost cost, double share) {
        Option[] best = fewest();
        double total = 1e-12 + CheapestChoice.total(cost, best);
        double low = share * total / Choices.cores(best);
        Option[] unbound = priced(cost, low);
        if (fitsMesh(unbound)) {
            return unbound;
        }
        double high = total;
        for (int step = 0; step < PRICE_STEPS && !run.shouldStop(); step++) {
            double price = Math.sqrt(low * high);
            Option[] chosen = priced(cost, price);
            if (fitsMesh(chosen)) {
                best = chosen;
                high = price;
            } else {
                low = price;
            }
        }
        return best;
    }

    private Option[] priced(CheapestChoice.Cost cost, double priceOfCore) {
        return cheapest((population, option) -> cost.of(population, option) + priceOfCore * option.cores, fewest)
                .orElseThrow();
    }

    private List<List<Option>> timed(Metric metric) {
        if (run.shouldStop()) {
            return List.of();
        }
        Problem outlined = view.outlined();
        Objective objective = new Objective(metric, target);
        int steps = quota.sampledSteps(network.activity().recording().steps());
        Profiles profiles =
                new Profiles(choices, objective.work(), new StepSample(outlined, outlined.finest(), steps, run.rng()));
        TimedChoice search = new TimedChoice(choices, profiles, objective, fewest(), quota.blockProfiling());
        int runs = 2 * quota.blockChoices();
        return IntStream.range(0, runs)
                .mapToObj(index -> search.anneal(quota.blockAnnealing() / runs, run.step(index)))
                .sorted(Comparator.comparingDouble(TimedChoice.Found::estimate))
                .map(TimedChoice.Found::chosen)
                .distinct()
                .limit(quota.blockChoices())
                .toList();
    }

    private boolean fitsMesh(Option[] chosen) {
        return Choices.cores(chosen) <= target.mesh().liveCoreCount();
    }

    private Partition partition(Option[] chosen) {
        return Cut.partition(
                network, Stream.of(chosen).map(option -> option.cut).toList());
    }
}

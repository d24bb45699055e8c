package io.github.snnmap.optimize.block;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.Cut;
import io.github.snnmap.mapping.PartGraph;
import io.github.snnmap.mapping.Partition;
import io.github.snnmap.network.Network;
import io.github.snnmap.optimize.balance.StepSample;
import io.github.snnmap.optimize.cost.Objective;
import io.github.snnmap.optimize.layout.PinnedParts;
import io.github.snnmap.optimize.problem.Problem;
import io.github.snnmap.optimize.problem.SearchView;
import io.github.snnmap.optimize.problem.WorkQuota;
import io.github.snnmap.optimize.start.Legaliser;
import io.github.snnmap.optimize.start.Start;
import io.github.snnmap.run.Lazy;
import io.github.snnmap.run.Run;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Chooses the blocks for a target whose cores hold one each. Not thread-safe. */
public final class BlockChooser {
    /** How a refusal calls the partition of {@link #fewest}. */
    public static final String FEWEST = "the best choice of blocks";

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
    private final Supplier<Option[]> fewest;

    /**
     * @param distance what a message costs more for each core that it crosses
     * @param core since more cores lengthen all routes, what one costs, as a share of the mean core's traffic
     */
    private record Prices(double distance, double core) {}

    public BlockChooser(SearchView view, BlockPricing pricing) {
        this(view, new Choices(view.smoothed().network(), view.smoothed().target(), pricing, view.quota()), null);
    }

    private BlockChooser(SearchView view, Choices choices, @Nullable Supplier<Option[]> fewest) {
        this.view = view;
        this.choices = choices;
        this.fewest = fewest != null ? fewest : new Lazy<>(() -> cheapest(this::byCores));
        quota = view.quota();
        network = view.smoothed().network();
        target = view.smoothed().target();
        traffic = new TrafficEstimate(choices);
        allSpikes = traffic.spikes();
    }

    /** For the same network and effort on another grid. It keeps the prices and the fewest blocks, which no grid changes. */
    public BlockChooser on(SearchView other) {
        return new BlockChooser(other, choices, fewest);
    }

    /** The partition into the fewest blocks, however many cores the mesh has. */
    public Partition fewest() {
        return partition(fewest.get());
    }

    /** At least one partition that can be placed, the most promising first. */
    public List<Start> starts(Metric metric, Run run) {
        run.progress().report("choosing blocks", Double.NaN);
        List<List<Option>> found = metric == Metric.CORES_USED
                ? List.of()
                : metric.dependsOnBalance() ? timed(metric, run) : thrifty(metric);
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
                ? List.of(new Legaliser(view.smoothed()).placeable(STAGE, new PartGraph(network, fewest()), FEWEST))
                : starts;
    }

    /** A partition that keeps as many of these cuts as it can, and has few cores otherwise. None if it cannot be placed. */
    public Optional<PartGraph> keeping(List<Optional<Cut>> cuts) {
        List<Optional<Option>> kept = IntStream.range(0, cuts.size())
                .mapToObj(index -> cuts.get(index)
                        .filter(cut -> cut.volume() <= target.limits().neurons())
                        .map(choices.options.get(index)::option))
                .toList();
        CheapestChoice.Cost cost = (population, option) ->
                kept.get(population).filter(option::equals).isPresent()
                        ? 0
                        : target.mesh().coreCount() + byCores(population, option);
        return new CheapestChoice(
                        choices,
                        population -> Stream.concat(
                                        kept.get(population).stream(), choices.options.get(population).all.stream())
                                .toList(),
                        cost,
                        quota.blockOptions())
                .find()
                .filter(this::fitsMesh)
                .map(chosen -> new PartGraph(network, partition(chosen)))
                .filter(graph -> new PinnedParts(graph, target.mesh()).unmet().isEmpty());
    }

    private Option[] cheapest(CheapestChoice.Cost cost) {
        CheapestChoice search = new CheapestChoice(
                choices, population -> choices.options.get(population).all, cost, quota.blockOptions());
        return search.find().orElseThrow(() -> Refusals.noBlock(choices, search.stuckAt()));
    }

    /** The messages of all populations together weigh less than one core. */
    private double byCores(int population, Option option) {
        double share = traffic.messages(population, option) / allSpikes;
        return option.cores + share / (1 + share) / choices.size();
    }

    private List<List<Option>> thrifty(Metric metric) {
        Objective objective = new Objective(metric, target);
        if (objective.countsMessages()) {
            return withinMesh(traffic::messages, TIE_BREAK).map(List::of).stream()
                    .toList();
        }
        return PRICES.stream()
                .limit(quota.blockChoices())
                .map(prices -> withinMesh(traffic.withDistance(prices.distance(), fewest.get()), prices.core()))
                .flatMap(Optional::stream)
                .map(List::of)
                .distinct()
                .toList();
    }

    /** The cheapest choice if a core costs this share of its mean cost, or as much more as makes the choice fit the mesh. */
    private Optional<Option[]> withinMesh(CheapestChoice.Cost cost, double share) {
        Option[] best = fewest.get();
        if (!fitsMesh(best)) {
            return Optional.empty();
        }
        double total = 1e-12
                + IntStream.range(0, best.length)
                        .mapToDouble(index -> cost.of(index, fewest.get()[index]))
                        .sum();
        double low = share * total / Choices.cores(best);
        Option[] unbound = priced(cost, low);
        if (fitsMesh(unbound)) {
            return Optional.of(unbound);
        }
        double high = total;
        for (int step = 0; step < PRICE_STEPS; step++) {
            double price = Math.sqrt(low * high);
            Option[] chosen = priced(cost, price);
            if (fitsMesh(chosen)) {
                best = chosen;
                high = price;
            } else {
                low = price;
            }
        }
        return Optional.of(best);
    }

    private Option[] priced(CheapestChoice.Cost cost, double priceOfCore) {
        return cheapest((population, option) -> cost.of(population, option) + priceOfCore * option.cores);
    }

    private List<List<Option>> timed(Metric metric, Run run) {
        if (!fitsMesh(fewest.get())) {
            return List.of();
        }
        Problem outlined = view.outlined();
        Objective objective = new Objective(metric, target);
        int steps = quota.sampledSteps(network.activity().recording().steps());
        Profiles profiles =
                new Profiles(choices, objective.work(), new StepSample(outlined, outlined.finest(), steps, run.rng()));
        TimedChoice search = new TimedChoice(choices, profiles, objective, fewest.get(), quota.blockProfiling());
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

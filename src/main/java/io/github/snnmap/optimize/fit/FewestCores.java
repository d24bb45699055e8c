package io.github.snnmap.optimize.fit;

import io.github.snnmap.cluster.ImageOrder;
import io.github.snnmap.cluster.Repacker;
import io.github.snnmap.collect.IntLists;
import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.PartGraph;
import io.github.snnmap.mapping.Partition;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Wiring;
import io.github.snnmap.optimize.layout.PinnedParts;
import io.github.snnmap.optimize.problem.Demand;
import io.github.snnmap.optimize.problem.Effort;
import io.github.snnmap.optimize.problem.Problem;
import io.github.snnmap.optimize.problem.WorkQuota;
import io.github.snnmap.optimize.start.OutboundSplitter;
import io.github.snnmap.optimize.start.StartingPartitions;
import io.github.snnmap.run.Run;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Makes several partitions, and then squeezes the best. Its course depends on no seed, objective or effort, and on the mesh only
 * through the pins. A {@link Demand} only says where to stop, and a later one goes on from there. So a network that fits some
 * number of cores fits every larger one. Work is counted in table look-ups, some 250 million a second. Not thread-safe.
 */
public final class FewestCores {
    /** What is spent even on a network that cannot fit, so that its refusal advises no needless cores. */
    private static final double FIRST_WORK = 1.5e8;

    /** The squeeze ends when it has gained nothing for this much work, and for as much as all its gains took. */
    private static final double LEAST_PATIENCE = 5e8;

    /** For a large network, that grows to so many sweeps. */
    private static final double SWEEPS_OF_PATIENCE = 8;

    /** Beyond this, a network is too large to be squeezed at all. */
    private static final double LONGEST_SWEEP = 5e8;

    private static final double WORK_OF_ESTIMATE = 3e7;

    private final Problem problem;
    private final PinZones zones;
    private final Run run;
    private final Deque<Supplier<Optional<Partition>>> makers = new ArrayDeque<>();
    private final Deque<Supplier<Partition>> lastResorts;
    private int made;
    private @Nullable PartGraph best;
    private @Nullable PartGraph bestInvalid;
    private @Nullable Squeeze squeeze;
    private double sweepWork;
    private int floor;
    private boolean ended;

    /** The run must have a fixed seed and no time limit. {@code lastResorts} are for a network that is too large to be squeezed. */
    public FewestCores(Problem problem, List<Supplier<Partition>> lastResorts, Run run) {
        this.problem = problem;
        this.lastResorts = new ArrayDeque<>(lastResorts);
        this.run = run;
        Network network = problem.network();
        zones = new PinZones(network, problem.target().mesh());
        makers.add(() -> Optional.of(inRuns(imageOrder())));
        makers.addAll(new StartingPartitions(problem, new WorkQuota(network.listSynapses(), Effort.BEST), run)
                .unconstrained());
        if (problem.target().limits().outbound() != CoreLimits.UNLIMITED
                && network.populations().size() > 1) {
            makers.add(() -> Optional.of(populationsApart()));
        }
        makers.add(() ->
                Optional.of(Repacker.repack(problem.neurons(), problem.target().limits(), start().partition(), 1)));
    }

    /** Whether this search holds for a mesh: its pins have the same live cores there. */
    public boolean serves(Mesh mesh) {
        return zones.sameAs(new PinZones(problem.network(), mesh));
    }

    public Optional<PartGraph> best() {
        return Optional.ofNullable(best);
    }

    /** Goes on until the demand is met or out of reach. No mapping has fewer than {@code least} cores. */
    public void reach(Demand demand, long least, BooleanSupplier timeIsUp) {
        boolean impossible = demand.cores() > 0 && demand.cores() < least;
        BooleanSupplier interrupted = () -> !demand.decidesVerdict() && best != null && timeIsUp.getAsBoolean();
        BooleanSupplier goesOn = () -> cores() > Math.max(demand.cores(), least) && !interrupted.getAsBoolean();
        for (; !makers.isEmpty() && goesOn.getAsBoolean(); made++) {
            // Runs and overlap are enough to advise a mesh for a large network.
            if (impossible && best != null && made >= 2 && sweepWork() > FIRST_WORK) {
                return;
            }
            run.progress().report("looking for the fewest cores", Double.NaN);
            makers.remove().get().ifPresent(this::offer);
        }
        while (!ended && goesOn.getAsBoolean() && (best == null || isWorthAnAttempt(demand, impossible))) {
            attempt(interrupted);
        }
        while (demand.mayBeMet(least) && sweepWork > LONGEST_SWEEP && !lastResorts.isEmpty() && goesOn.getAsBoolean()) {
            offer(lastResorts.remove().get());
        }
    }

    /** A quick count of the cores on another target, such as one with a higher limit, from what has been found for this one. */
    public int estimate(Target target, boolean keepsPins) {
        Problem eased = (keepsPins ? problem : problem.withoutPins()).on(target);
        FewestCores other = new FewestCores(eased, List.of(), run);
        other.offer(start().partition());
        other.offer(other.inRuns(order(start().partition())));
        Squeeze brief = new Squeeze(eased, other.zones, other.best, other.bestInvalid);
        boolean affordable = Squeeze.FIRST_SWEEPS * sweepWork() < WORK_OF_ESTIMATE;
        while (affordable && !brief.isExhausted() && brief.work() < WORK_OF_ESTIMATE) {
            brief.attempt(work -> work > WORK_OF_ESTIMATE).ifPresent(other::offer);
        }
        return other.cores();
    }

    private boolean isWorthAnAttempt(Demand demand, boolean impossible) {
        double spent = squeeze().work();
        boolean firstWorkIsSpent = spent + Squeeze.FIRST_SWEEPS * sweepWork >= FIRST_WORK;
        floor = floor == 0 && firstWorkIsSpent ? (int) (Demand.REACH * cores()) : floor;
        double most = switch (demand.effort()) {
            case FAST -> 0.8 * LEAST_PATIENCE;
            case BALANCED -> 2 * LEAST_PATIENCE;
            case BEST -> 4 * patience();
        };
        boolean hopeless = impossible || (demand.cores() > 0 && demand.cores() < floor);
        return sweepWork > LONGEST_SWEEP || (hopeless ? !firstWorkIsSpent : spent + sweepWork < most);
    }

    private void attempt(BooleanSupplier interrupted) {
        Squeeze going = squeeze();
        if (sweepWork <= LONGEST_SWEEP) {
            run.progress().report("looking for the fewest cores", Double.NaN);
            going.attempt(work -> isStalled(going, work) || interrupted.getAsBoolean())
                    .ifPresent(this::offer);
        }
        ended = sweepWork > LONGEST_SWEEP || going.isExhausted() || cores() <= floor || isStalled(going, going.work());
    }

    private boolean isStalled(Squeeze going, long work) {
        return work > going.workOfGains() + Math.max(patience(), (double) going.workOfGains());
    }

    private double patience() {
        return Math.max(LEAST_PATIENCE, SWEEPS_OF_PATIENCE * sweepWork);
    }

    /** It begins once all makers have had their turn. */
    private Squeeze squeeze() {
        if (squeeze == null) {
            sweepWork = sweepWork();
            squeeze = new Squeeze(problem, zones, best, bestInvalid);
        }
        return squeeze;
    }

    private int cores() {
        return best == null ? Integer.MAX_VALUE : best.partCount();
    }

    private PartGraph start() {
        return Objects.requireNonNull(best != null ? best : bestInvalid);
    }

    /** About what one visit of each neuron takes. */
    private double sweepWork() {
        PartGraph graph = start();
        Wiring wiring = problem.network().listSynapses();
        return 50.0 * wiring.neuronCount()
                + IntStream.range(0, wiring.setCount())
                        .mapToDouble(set ->
                                wiring.setSize(set) * (8.0 + graph.spreads().size(graph.spreadOf(set))))
                        .sum();
    }

    /** The partitioners know nothing of routes and pins. Where one breaks those, its order of the neurons, or its parts in pieces, may be good. */
    private void offer(Partition partition) {
        if (partition.partCount() >= cores()) {
            return;
        }
        PartGraph graph = new PartGraph(problem.network(), partition);
        if (!take(graph)) {
            take(new PartGraph(problem.network(), inRuns(order(partition))));
            take(OutboundSplitter.split(graph, problem.target().limits().outbound(), cores()));
        }
    }

    private boolean take(PartGraph graph) {
        boolean valid = graph.keeps(problem.target().limits())
                && new PinnedParts(graph, problem.target().mesh()).unmet().isEmpty();
        if (valid && graph.partCount() < cores()) {
            best = graph;
        } else if (!valid && (bestInvalid == null || graph.partCount() < bestInvalid.partCount())) {
            bestInvalid = graph;
        }
        return valid;
    }

    private int[] imageOrder() {
        Network network = problem.network();
        return network.locatingLayers()
                .map(layers -> ImageOrder.of(network, layers))
                .orElseGet(() -> IntStream.range(0, network.neuronCount()).toArray());
    }

    /** A dense layer that spills onto one more core gives each of its sources one more route, which can cost many cores. */
    private Partition populationsApart() {
        int[] first = new int[problem.network().neuronCount()];
        problem.network().populations().forEach(each -> Arrays.fill(first, each.first(), each.end(), each.first()));
        int[] order = imageOrder();
        IntArrays.mergeSort(order, (a, b) -> Integer.compare(first[a], first[b]));
        return new RunFiller(problem, neuron -> first[neuron]).longest(order, cores());
    }

    private Partition inRuns(int[] order) {
        if (!problem.network().pins().isEmpty()) {
            IntArrays.mergeSort(order, (a, b) -> Integer.compare(zones.pinOf(a), zones.pinOf(b)));
        }
        return new RunFiller(problem, zones::pinOf).longest(order, cores());
    }

    private static int[] order(Partition partition) {
        IntLists members = partition.members();
        return IntStream.range(0, members.totalSize()).map(members::item).toArray();
    }
}

package io.github.snnmap.optimize.move;

import io.github.snnmap.cluster.ClusterGraph;
import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.hardware.Resource;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.mapping.Partition;
import io.github.snnmap.metrics.Metric;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Pin;
import io.github.snnmap.network.Population;
import io.github.snnmap.optimize.cost.AxonPrices;
import io.github.snnmap.optimize.cost.Objective;
import io.github.snnmap.optimize.cost.SpikeCost;
import io.github.snnmap.optimize.layout.LayoutSearch;
import io.github.snnmap.optimize.move.NodeAnnealer.Schedule;
import io.github.snnmap.optimize.problem.Budget;
import io.github.snnmap.optimize.problem.Candidate;
import io.github.snnmap.optimize.problem.Problem;
import io.github.snnmap.partition.PairMatcher;
import io.github.snnmap.run.Run;
import io.github.snnmap.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Improves a placed mapping in V-cycles: the neurons of each core are clustered into levels, and from the coarsest level
 * down, nodes are annealed between cores in turns with the cores' own places.
 */
public final class VCycle {
    private static final String STAGE = "moving neurons";
    private static final int TURNS = 4;

    private static final double HIGHEST_PRICED_TEMPERATURE = 30;
    /** A short run cannot recover from a high temperature, so the first one grows with the sweeps. */
    private static final double SWEEPS_PER_DEGREE = 100;

    private static final double FINAL_PRICED_TEMPERATURE = 0.15;
    /** The largest group of neurons, as a share of a core. */
    private static final double LARGEST_CLUSTER = 0.5;

    private static final int LONGEST_ROUND = 128;
    private static final double ROUND_GROWTH = 3;
    private static final Temperatures TEMPERATURES = new Temperatures(0.6, 0.5, 0.04);
    /** Where distance is free, nothing draws a stray neuron back, so the temperatures are lower. */
    private static final Temperatures DISTANCE_FREE_TEMPERATURES = new Temperatures(0.3, 0.7, 0.02);

    private static final double PLACING_TEMPERATURE = 0.2;

    private final Problem problem;
    private final Objective objective;
    private final Budget budget;
    private final double meanRate;

    /** The first temperatures for neurons and for groups, and the last for both, in the cost of a mean neuron's packet. */
    private record Temperatures(double neurons, double groups, double cold) {}

    public VCycle(Problem problem, Objective objective, Budget budget) {
        this.problem = problem;
        this.objective = objective;
        this.budget = budget;
        Network network = problem.network();
        meanRate = IntStream.range(0, network.wiring().axonCount())
                .mapToDouble(network::rate)
                .average()
                .orElse(0);
    }

    /** Anneals a mapping that is over the axon limit towards it. The result may still be over. */
    public Mapping annealUnderAxonPrices(Mapping start, double sweeps, Run run) {
        Network network = problem.network();
        Target target = problem.target();
        AxonPrices prices = new AxonPrices(
                target.mesh().coreCount(), meanRate, target.limits().axons());
        int rounds = (int) Math.max(6, sweeps / 100);
        Schedule schedule = new Schedule(
                Math.min(HIGHEST_PRICED_TEMPERATURE, sweeps / SWEEPS_PER_DEGREE) * meanRate,
                FINAL_PRICED_TEMPERATURE * meanRate,
                rounds,
                (int) Math.max(1, 0.8 * sweeps / rounds),
                prices);
        return Mapping.of(
                network,
                new NodeAnnealer(
                                new Level(problem.neurons(), null),
                                network,
                                objective,
                                objective.neuronCost(new Metrics(start, target)))
                        .anneal(start.neuronCores(), schedule, run));
    }

    /** One V-cycle. The result is never worse than the start. */
    public Candidate refine(Candidate start, double work, Run run) {
        if (isAxonBound(start.mapping())) {
            Mapping repaired = annealUnderAxonPrices(start.mapping(), work / budget.sweepWork(), run);
            Candidate next = start.then(STAGE, new Metrics(repaired, problem.target()));
            if (isBetter(next, start)) {
                return next;
            }
        }
        List<Level> levels = levels(splitByPins(start.mapping().graph().partition()), run);
        Candidate best = start;
        int coarseLevels = levels.size() - 1;
        double coarseShare = Budget.coarseShare(coarseLevels);
        for (int depth = coarseLevels;
                depth >= 0 && best.metrics().get(Metric.CONNECTIVITY) > 0 && !run.shouldStop();
                depth--) {
            Level level = levels.remove(depth);
            double share = depth == 0 ? 1 - coarseShare : coarseShare / coarseLevels;
            Metrics annealed = anneal(level, best.metrics(), work * share, run.step(depth));
            Candidate next = best.then(STAGE, annealed);
            best = isBetter(next, best) ? next : best;
        }
        return best;
    }

    /** Limits are checked too: annealing under prices can end over the axon limit, and moving groups over the outbound limit. */
    private boolean isBetter(Candidate next, Candidate best) {
        return objective.ranking().compare(next, best) < 0
                && next.mapping().graph().overloads(problem.target().limits()).isEmpty();
    }

    /** Splits each part by its neurons' pins, so that no group mixes neurons that may stand on different cores. */
    private Partition splitByPins(Partition parts) {
        int[] labels = parts.toArray();
        int taken = parts.partCount();
        for (Pin pin : problem.network().pins()) {
            Population pinned = problem.network().population(pin.population());
            for (int neuron = pinned.first(); neuron < pinned.end(); neuron++) {
                labels[neuron] += taken;
            }
            taken += parts.partCount();
        }
        return Partition.of(labels);
    }

    private boolean isAxonBound(Mapping mapping) {
        return !problem.isLayered()
                && mapping.graph().mostLoad(Resource.AXONS)
                        > 0.98 * problem.target().limits().axons();
    }

    /** Finest first. No node has neurons on two cores. */
    private List<Level> levels(Partition parts, Run run) {
        List<Level> levels = new ArrayList<>(List.of(new Level(problem.neurons(), null)));
        Network network = problem.network();
        CoreLimits limits = problem.target().limits();

        Level level = levels.get(0);
        if (budget.affordsPairingNeurons()) {
            CoreLimits small = limits.scaled(LARGEST_CLUSTER);
            for (int round = 0; !run.shouldStop(); round++) {
                Partition pairs = PairMatcher.matchWithin(
                        level.graph(), small, level.labelsOfNodes(network.neuronCount(), parts::partOf), run.rng());
                if (pairs.partCount() > 0.93 * level.graph().nodeCount()) {
                    break;
                }
                level = level.contract(pairs);
                if (round % 2 == 1) {
                    levels.add(level);
                }
            }
        } else if (problem.isLayered()) {
            levels.add(level.contract(problem.bundlesWithin(parts)));
        }
        return levels;
    }

    private Metrics anneal(Level level, Metrics start, double work, Run run) {
        Network network = problem.network();
        ClusterGraph graph = level.graph();
        double sweeps = work / Budget.sweepWork(graph.inbound());
        int sweepsPerRound =
                (int) Math.max(Budget.ROUND_IN_SWEEPS, Math.min(LONGEST_ROUND, ROUND_GROWTH * Math.sqrt(sweeps)));
        int rounds = (int) (sweeps / (sweepsPerRound + Budget.ROUND_IN_SWEEPS));
        int turns = Math.min(objective.ignoresDistance() ? 1 : TURNS, (rounds + 1) / 2);
        double size = (double) network.neuronCount() / graph.nodeCount();
        SpikeCost firstCost = objective.neuronCost(start);
        double packet = meanRate * Math.max(1, start.overPackets(firstCost.packets()) / start.get(Metric.CONNECTIVITY));
        Temperatures temperatures = objective.ignoresDistance() ? DISTANCE_FREE_TEMPERATURES : TEMPERATURES;
        double hot = packet * (level.clusters() == null ? temperatures.neurons() : temperatures.groups() * size);
        double cold = meanRate * size * temperatures.cold();
        Metrics now = start;
        for (int turn = 0; turn < turns && !run.shouldStop(); turn++) {
            Schedule schedule = new Schedule(hot, cold, rounds, sweepsPerRound, null).piece(turn, turns);
            int finished = turn;
            Run step = run.step(turn)
                    .reportingTo((stage, fraction) -> run.progress()
                            .report(
                                    "moving "
                                            + Words.count(
                                                    graph.nodeCount(), level.clusters() == null ? "neuron" : "group"),
                                    (finished + fraction) / turns));
            int[] coreOfNode = new NodeAnnealer(
                            level, network, objective, turn == 0 ? firstCost : objective.neuronCost(now))
                    .anneal(level.labelsOfNodes(network.neuronCount(), now.mapping()::coreOfNeuron), schedule, step);
            int[] coreOfNeuron = new int[network.neuronCount()];
            Arrays.setAll(coreOfNeuron, neuron -> coreOfNode[level.nodeOf(neuron)]);
            Mapping moved = Mapping.of(network, coreOfNeuron);
            double placementWork = Budget.placingBetweenMoves(work, turns, moved.partCount());
            now = new Metrics(
                    new Mapping(
                            moved.graph(),
                            new LayoutSearch(moved.graph(), objective)
                                    .settle(moved.placement(), PLACING_TEMPERATURE, placementWork, step)),
                    problem.target());
        }
        return now;
    }
}

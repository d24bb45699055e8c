package io.github.snnmap.optimize.balance;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.cluster.Level;
import io.github.snnmap.hardware.Operation;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.hardware.WorkCosts;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.network.Network;
import io.github.snnmap.optimize.cost.Metropolis;
import io.github.snnmap.optimize.cost.Objective;
import io.github.snnmap.optimize.cost.SpikeCost;
import io.github.snnmap.optimize.layout.LayoutSearch;
import io.github.snnmap.optimize.move.Rounds;
import io.github.snnmap.optimize.move.Snapshot;
import io.github.snnmap.optimize.move.SuccessiveHalving;
import io.github.snnmap.optimize.move.Window;
import io.github.snnmap.optimize.move.Windows;
import io.github.snnmap.optimize.problem.Candidate;
import io.github.snnmap.optimize.problem.Problem;
import io.github.snnmap.optimize.problem.WorkQuota;
import io.github.snnmap.run.Rng;
import io.github.snnmap.run.Run;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Improves the balance of a placed mapping: bundles and then single neurons are annealed, each round on fresh steps. */
final class Balancing implements SuccessiveHalving.Refinement {
    private static final String STAGE = "balancing the cores";
    private static final int MOST_CORES_IN_ONE = 160;
    private static final int MOST_CELLS_IN_ONE = 1_000_000;
    private static final int SIDE = 4;

    /** Preparing a round takes about as long as this many sweeps. */
    private static final int ROUND_IN_SWEEPS = 6;

    /** The share of the work that moves bundles. */
    private static final double BUNDLE_SHARE = 0.3;

    // The first and last temperatures, in what it costs if one more core hears a mean node.
    private static final double BUNDLE_TEMPERATURE = 0.7;
    private static final double NEURON_TEMPERATURE = 0.15;
    private static final double FINAL_TEMPERATURE = 0.01;

    private final Problem problem;
    private final Objective objective;
    private final WorkCosts work;
    private final Network network;
    private final Target target;
    private final int steps;

    Balancing(Problem problem, Objective objective, int steps) {
        this.problem = problem;
        this.objective = objective;
        work = objective.work();
        network = problem.network();
        target = problem.target();
        this.steps = steps;
    }

    @Override
    public Candidate refine(Candidate start, double amount, Run run) {
        // Bundles would shake up an earlier mapping more than a short search can mend.
        if (!problem.isLayered() || objective.anchors().exist()) {
            return improve(start, problem.finest(), amount, run);
        }
        // Single neurons get their share only if that pays for some rounds.
        double forNeurons = (1 - BUNDLE_SHARE) * amount;
        forNeurons = forNeurons
                        < 4
                                * ROUND_IN_SWEEPS
                                * WorkQuota.balancingSweepWork(
                                        network.listSynapses().inboundSets(), steps)
                ? 0
                : forNeurons;
        Level bundles = problem.bundlesWithin(
                problem.splitByPins(start.mapping().graph().partition()));
        return improve(
                improve(start, bundles, amount - forNeurons, run.step(1)), problem.finest(), forNeurons, run.step(0));
    }

    private Candidate improve(Candidate start, Level level, double amount, Run run) {
        double sweeps = amount / WorkQuota.balancingSweepWork(level.graph().inbound(), steps);
        int sweepsPerRound = (int) Math.max(ROUND_IN_SWEEPS, Math.min(16, 0.3 * Math.sqrt(sweeps)));
        double affordable = sweeps / (sweepsPerRound + ROUND_IN_SWEEPS);
        int rounds = (int) Math.max(1, affordable);
        if (amount == 0 || run.shouldStop()) {
            return start;
        }
        Metrics now = start.metrics();
        double nsPerPicojoule =
                objective.energyExponent() * now.get(Metric.STEP_TIME) / Math.max(1e-9, now.get(Metric.STEP_ENERGY));
        SpikeCost energy = objective.energyCost(now, nsPerPicojoule * network.stepLength());
        double unit = now.coreWork().total(Operation.SPIKE)
                / level.graph().nodeCount()
                * (nsPerPicojoule * objective.messageEnergy()
                        + work.time(Operation.RECEIVE) / start.mapping().partCount());
        double hot = unit * (level.clusters() == null ? NEURON_TEMPERATURE : BUNDLE_TEMPERATURE);
        double cold = unit * FINAL_TEMPERATURE;

        int[] homes = objective.anchors().homesOf(level);
        double leavingHome = objective.anchors().pricePerNeuron(now.get(Metric.STEP_TIME));
        Rounds<Window> moves = new Rounds<>(
                network,
                target,
                level,
                level.labelsOfNodes(start.mapping().neuronCores()),
                limits -> new Window(level.graph(), target.mesh(), energy, target.limits(), limits)
                        .anchored(homes, leavingHome));
        StepSample sample = null;
        for (int round = 0; round < rounds && !run.shouldStop(); round++) {
            run.progress().report(STAGE, (double) round / rounds);
            Run step = run.step(round);
            Snapshot state = moves.snapshot();
            if (sample == null
                    || (steps > 1 && steps < network.activity().recording().steps())) {
                sample = new StepSample(problem, level, steps, step.rng());
            }
            StepCost cost = new StepCost(state, sample, objective, squarings((round + 1.0) / rounds));
            List<int[]> windows = slowest(windows(state, round, step.rng()), cost, affordable);
            double first = Metropolis.temperature(hot, cold, (double) round / rounds);
            double last = Metropolis.temperature(hot, cold, (round + 1.0) / rounds);
            moves.run(windows.size(), run, (window, index, next) -> {
                window.load(state, windows.get(index));
                new LoadAnnealer(
                                window,
                                windows.get(index),
                                cost,
                                step.step(index).rng())
                        .anneal(first, last, sweepsPerRound);
                window.store(next);
            });
        }
        Mapping moved = Mapping.of(network, level.labelsOfNeurons(moves.coreOfNode()));
        Mapping placed = LayoutSearch.reannealed(
                moved, objective, WorkQuota.placingBetweenMoves(amount, 4, moved.partCount()), run);
        Candidate next = start.then(STAGE, new Metrics(placed, target));
        return Collections.min(List.of(start, next), objective.ranking());
    }

    /** Where the work pays for only a share of one round, it goes to the windows that set the pace. */
    private static List<int[]> slowest(List<int[]> windows, StepCost cost, double share) {
        return share >= 1
                ? windows
                : windows.stream()
                        .sorted(Comparator.comparingDouble(cores -> -IntStream.of(cores)
                                .mapToDouble(cost::peakLoad)
                                .max()
                                .orElse(0)))
                        .limit((long) Math.ceil(share * windows.size()))
                        .toList();
    }

    /** A low exponent evens out all cores, and a high one then finds the slowest. */
    private static int squarings(double progress) {
        return progress <= 0.3 ? 5 : 6;
    }

    private boolean fitsOneWindow() {
        long cores = target.mesh().liveCoreCount();
        return cores <= MOST_CORES_IN_ONE && cores * network.listSynapses().setCount() <= MOST_CELLS_IN_ONE;
    }

    private List<int[]> windows(Snapshot state, int round, Rng rng) {
        if (fitsOneWindow()) {
            return Windows.tiles(
                    state,
                    target.mesh(),
                    Math.max(target.mesh().width(), target.mesh().height()),
                    true,
                    rng);
        }
        return round % 2 == 0
                ? Windows.related(state, SIDE * SIDE, rng)
                : Windows.tiles(state, target.mesh(), SIDE, true, rng);
    }
}

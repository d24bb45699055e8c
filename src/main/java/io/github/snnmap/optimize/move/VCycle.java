package io.github.snnmap.optimize.move;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.cluster.Level;
import io.github.snnmap.hardware.Resource;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.optimize.cost.AxonPrices;
import io.github.snnmap.optimize.cost.Objective;
import io.github.snnmap.optimize.layout.LayoutSearch;
import io.github.snnmap.optimize.move.NodeAnnealer.Schedule;
import io.github.snnmap.optimize.problem.Candidate;
import io.github.snnmap.optimize.problem.Problem;
import io.github.snnmap.optimize.problem.WorkQuota;
import io.github.snnmap.run.Run;
import io.github.snnmap.text.Words;

/**
 * Improves a placed mapping in V-cycles. On each level the neurons of each core are grouped anew, ever more finely, and the
 * groups are annealed between cores in turns with the cores' own places. Single neurons move last.
 */
public final class VCycle implements SuccessiveHalving.Refinement {
    private static final String STAGE = "moving neurons";

    /** How often moves of single neurons give way to placing the parts. */
    private static final int TURNS = 4;

    // Under axon prices, in mean rates. A short run cannot recover from heat, so the first grows with the sweeps.
    private static final double HIGHEST_PRICED_TEMPERATURE = 30;
    private static final double SWEEPS_PER_DEGREE = 100;
    private static final double FINAL_PRICED_TEMPERATURE = 0.15;

    // The sweeps of a round. Long ones spare the loading of windows, and short ones let nodes get further.
    private static final int GROUP_SWEEPS = 32;
    private static final int LONGEST_ROUND = 128;
    private static final double ROUND_GROWTH = 2.5;

    /** The fewest that span a V-cycle: coarse, middle and fine. */
    private static final int PROBED_LEVELS = 3;

    private final Problem problem;
    private final Objective objective;
    private final WorkQuota quota;
    private final Grouping grouping;
    private final double meanRate;

    public VCycle(Problem problem, Objective objective, WorkQuota quota) {
        this.problem = problem;
        this.objective = objective;
        this.quota = quota;
        grouping = new Grouping(problem, objective.anchors());
        meanRate = problem.network().rates().average().orElse(0);
    }

    /** Anneals a mapping that is over the axon limit towards it. The result may still be over. */
    public Mapping annealUnderAxonPrices(Mapping start, double sweeps, Run run) {
        int rounds = (int) Math.max(6, sweeps / LONGEST_ROUND);
        Schedule schedule = new Schedule(
                Math.min(HIGHEST_PRICED_TEMPERATURE, sweeps / SWEEPS_PER_DEGREE) * meanRate,
                FINAL_PRICED_TEMPERATURE * meanRate,
                rounds,
                (int) Math.max(1, 0.8 * sweeps / rounds),
                new AxonPrices(
                        problem.target().mesh().coreCount(),
                        meanRate,
                        problem.target().limits().axons()));
        Metrics now = new Metrics(start, problem.target());
        return Mapping.of(
                problem.network(),
                new NodeAnnealer(problem.finest(), objective, now, objective.neuronCost(now, false))
                        .anneal(start.neuronCores(), schedule, run));
    }

    /** One V-cycle. The result is never worse than the start. */
    @Override
    public Candidate refine(Candidate start, double work, Run run) {
        if (objective.anchors().exist() || !isAxonBound(start.mapping())) {
            return cycle(start, work, run);
        }
        Mapping repaired = annealUnderAxonPrices(start.mapping(), work / quota.sweepWork(), run);
        Candidate next = start.then(STAGE, new Metrics(repaired, problem.target()));
        // A hard limit blocks most moves, so a second try gains little by more work.
        return isBetter(next, start) ? next : cycle(start, work / 2, run);
    }

    private Candidate cycle(Candidate start, double work, Run run) {
        int levels = quota.groupedLevels(work, problem.isLayered());
        double groupWork = levels == 0 ? 0 : quota.groupedShare(work, problem.isLayered()) * work;

        Metrics grouped = descend(start.metrics(), levels, groupWork, run);
        Candidate best = better(start, grouped);
        return work > groupWork && canGain(grouped, run)
                ? better(best, moveNeurons(grouped, work - groupWork, levels == 0, run.step(levels)))
                : best;
    }

    /** A short V-cycle of groups alone, whose end foretells that of a whole one far better than a placement does. */
    public Candidate probe(Candidate start, double work, Run run) {
        return better(start, descend(start.metrics(), PROBED_LEVELS, work, run));
    }

    /** A level goes on from where the last one ended, even if that was worse: it was only warmer. */
    private Metrics descend(Metrics start, int levels, double work, Run run) {
        Metrics now = start;
        for (int level = 0; level < levels && canGain(now, run); level++) {
            now = moveGroups(now, level / Math.max(1.0, levels - 1), work / levels, run.step(level));
        }
        return now;
    }

    private static boolean canGain(Metrics now, Run run) {
        return now.get(Metric.CONNECTIVITY) > 0 && !run.shouldStop();
    }

    private Candidate better(Candidate best, Metrics moved) {
        Candidate next = best.then(STAGE, moved);
        return isBetter(next, best) ? next : best;
    }

    /** Limits are checked too, since annealing under prices can end over the axon limit. */
    private boolean isBetter(Candidate next, Candidate best) {
        return objective.ranking().compare(next, best) < 0
                && next.mapping().graph().keeps(problem.target().limits());
    }

    private boolean isAxonBound(Mapping mapping) {
        return !problem.isLayered()
                && mapping.graph().mostLoad(Resource.AXONS)
                        > 0.98 * problem.target().limits().axons();
    }

    /** One level of groups, and then the parts' places; {@code depth} runs from 0 for the coarsest level to 1 for the finest. */
    private Metrics moveGroups(Metrics now, double depth, double work, Run run) {
        Level level = grouping.of(now.mapping(), depth, run);
        int rounds = Math.min(
                quota.mostRoundsOfGroups(),
                WorkQuota.rounds(work / WorkQuota.sweepWork(level.graph().inbound()), GROUP_SWEEPS));
        // A network without layers that has few packets would be too cold for any group to cross a cut.
        double cost = Math.max(
                objective.neuronCost(now, false).total(now),
                problem.isLayered() ? 0 : meanRate * problem.network().neuronCount());
        double hot = cost
                / level.graph().nodeCount()
                * Temperatures.ofGroups(
                        objective,
                        now.mapping().partCount(),
                        rounds,
                        problem.isLayered() && quota.affordsScrambling(),
                        depth);
        Mapping moved = anneal(
                level, now, new Schedule(hot, Temperatures.COOLING_OF_A_LEVEL * hot, rounds, GROUP_SWEEPS, null), run);
        double placing = WorkQuota.placingBetweenMoves(2 * work, 1, moved.partCount()) * (1 - 0.8 * depth);
        return new Metrics(
                LayoutSearch.reannealed(moved, objective, Temperatures.ofParts(depth), placing, run), problem.target());
    }

    /** With {@code places}, in turns with placing the parts, which is otherwise done between the levels. */
    private Metrics moveNeurons(Metrics start, double work, boolean places, Run run) {
        double sweeps = work / quota.sweepWork();
        int sweepsPerRound =
                (int) Math.max(WorkQuota.ROUND_IN_SWEEPS, Math.min(LONGEST_ROUND, ROUND_GROWTH * Math.sqrt(sweeps)));
        int rounds = WorkQuota.rounds(sweeps, sweepsPerRound);
        int turns =
                places && !objective.ignoresDistance() && !objective.anchors().exist()
                        ? Math.min(TURNS, (rounds + 1) / 2)
                        : 1;
        double packetCost = Math.max(
                1, start.overPackets(objective.neuronCost(start, true).packets()) / start.get(Metric.CONNECTIVITY));
        Schedule whole = new Schedule(
                meanRate * packetCost * Temperatures.firstOfNeurons(objective, quota.surplus(work)),
                meanRate * Temperatures.lastOfNeurons(objective),
                rounds,
                sweepsPerRound,
                null);
        Metrics now = start;
        for (int turn = 0; turn < turns && !run.shouldStop(); turn++) {
            Mapping moved = anneal(problem.finest(), now, whole.piece(turn, turns), run.step(turn));
            double placing = WorkQuota.placingBetweenMoves(work, turns, moved.partCount());
            now = new Metrics(
                    places ? LayoutSearch.reannealed(moved, objective, placing, run.step(turn)) : moved,
                    problem.target());
        }
        return now;
    }

    private Mapping anneal(Level level, Metrics now, Schedule schedule, Run run) {

        String stage =
                "moving " + Words.count(level.graph().nodeCount(), level.clusters() == null ? "neuron" : "group");
        // Exact trees take several times as long, and only single neurons gain enough by them.
        int[] coreOfNode = new NodeAnnealer(level, objective, now, objective.neuronCost(now, level.clusters() == null))
                .anneal(
                        level.labelsOfNodes(now.mapping().neuronCores()),
                        schedule,
                        run.reportingTo((ignored, fraction) -> run.progress().report(stage, fraction)));
        return Mapping.of(problem.network(), level.labelsOfNeurons(coreOfNode));
    }
}

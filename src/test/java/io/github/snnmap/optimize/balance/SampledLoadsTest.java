package io.github.snnmap.optimize.balance;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.hardware.Operation;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.hardware.WorkCosts;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Wiring;
import io.github.snnmap.optimize.cost.Objective;
import io.github.snnmap.optimize.cost.SpikeCost;
import io.github.snnmap.optimize.move.GlobalLimits;
import io.github.snnmap.optimize.move.Snapshot;
import io.github.snnmap.optimize.move.Window;
import io.github.snnmap.optimize.problem.Problem;
import io.github.snnmap.run.Rng;
import io.github.snnmap.testing.Fixtures;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class SampledLoadsTest {
    /** Sending is free here, since a window sees its price only at the snapshot's slope. */
    private static final WorkCosts WORK =
            new WorkCosts(operation -> 1, operation -> operation == Operation.SEND ? 0 : 3, 0);

    /** Likewise, with times that all differ, so that none can stand in for another. */
    private static final WorkCosts UNEVEN_WORK = new WorkCosts(
            operation -> 1,
            operation -> switch (operation) {
                case SYNAPSE -> 2;
                case RECEIVE -> 3;
                case NEURON -> 7;
                case SPIKE -> 5;
                case SEND, FILTERED -> 0;
            },
            0);

    @Property(tries = 60, seed = "31")
    void pricesAddUpToTheChangeOfAFullRecount(@ForAll long seed) {
        Rng rng = new Rng(seed);
        Network network = Fixtures.randomlyRecorded(Fixtures.randomNetwork(rng, 60), 20, rng);
        Target target = Fixtures.target(3, 2, 99, 999, 999).withWork(WORK);
        Problem problem = Fixtures.problem(network, target);
        int[] cores = {0, 1, 2, 3, 4, 5};
        int[] coreOf = IntStream.range(0, network.neuronCount())
                .map(neuron -> rng.nextInt(6))
                .toArray();
        StepSample sample = new StepSample(problem, problem.finest(), 20, rng);
        Snapshot state = new Snapshot(problem.neurons(), coreOf.clone(), target.mesh());
        StepCost before = new StepCost(state, sample, new Objective(Metric.STEP_TIME, target.withWork(WORK)), 4);
        assertEquals(new Metrics(Mapping.of(network, coreOf), target).get(Metric.STEP_TIME), time(before), 1e-3);

        Window window = window(problem, coreOf);
        window.load(state, cores);
        SampledLoads loads = new SampledLoads(window, window.inboundSets(), cores, before);
        double predicted = 0;
        for (int move = 0; move < 3; move++) {
            int node = rng.nextInt(window.nodes());
            int from = window.slotOf(node);
            int to = (from + 1 + rng.nextInt(5)) % 6;
            loads.prepareLeaving(node);
            predicted += loads.price(node, to);
            window.move(node, to);
            loads.commit(from, to);
        }
        window.store(coreOf);
        StepCost after = new StepCost(
                new Snapshot(problem.neurons(), coreOf, target.mesh()),
                sample,
                new Objective(Metric.STEP_TIME, target.withWork(WORK)),
                4);
        double expected = 0;
        for (int step = 0; step < sample.steps; step++) {
            expected += before.time(step) * (norm(after, step) / norm(before, step) - 1);
        }
        assertEquals(expected, predicted, 0.01 * time(before));
    }

    @Property(tries = 100, seed = "32")
    void eachPriceInTheMeanStepIsTheChangeOfAPlainlyCountedNorm(@ForAll long seed) {
        Rng rng = new Rng(seed);
        Network network = Fixtures.randomNetwork(rng, 60);
        Target target = Fixtures.target(3, 2, 99, 999, 999).withWork(UNEVEN_WORK);
        Problem problem = Fixtures.problem(network, target);
        int[] coreOf = IntStream.range(0, network.neuronCount())
                .map(neuron -> rng.nextInt(6))
                .toArray();
        Snapshot state = new Snapshot(problem.neurons(), coreOf.clone(), target.mesh());
        StepCost cost = new StepCost(
                state,
                new StepSample(problem, problem.finest(), 1, rng),
                new Objective(Metric.STEP_TIME, target.withWork(UNEVEN_WORK)),
                4);
        Window window = window(problem, coreOf);
        // The window leaves a core out, and has the others in any order.
        int[] cores = IntStream.of(rng.permutation(6)).limit(5).toArray();
        window.load(state, cores);
        SampledLoads loads = new SampledLoads(window, window.inboundSets(), cores, cost);

        double[][] start = plainLoads(network, coreOf);
        double longest =
                Stream.of(start).flatMapToDouble(DoubleStream::of).max().orElseThrow();
        // The 16-norm is scaled so that at the start it is the longest load.
        double scale = longest / norm(start, longest);
        for (int move = 0; move < 10 && window.nodes() > 0; move++) {
            int node = rng.nextInt(window.nodes());
            int from = window.slotOf(node);
            int to = from;
            double[][] before = plainLoads(network, coreOf);
            loads.prepareLeaving(node);
            // Of two offers only the second is taken, so the first must leave no trace.
            for (int offer = 0; offer < 2; offer++) {
                to = (from + 1 + rng.nextInt(cores.length - 1)) % cores.length;
                coreOf[window.nodeOf(node)] = cores[to];
                double change = scale * (norm(plainLoads(network, coreOf), longest) - norm(before, longest));
                // The search adds a little to each load.
                assertEquals(change, loads.price(node, to), 0.001 * longest);
            }
            window.move(node, to);
            loads.commit(from, to);
        }
    }

    private static Window window(Problem problem, int[] coreOf) {
        Target target = problem.target();
        return new Window(
                problem.neurons(),
                target.mesh(),
                new SpikeCost(target.packetEnergy(), null),
                target.limits(),
                new GlobalLimits(problem.network(), target, problem.finest(), coreOf));
    }

    /** For each core, the ns that it spends in the mean step on receiving, and on updating. */
    private static double[][] plainLoads(Network network, int[] coreOf) {
        Wiring wiring = network.listSynapses();
        double[][] loads = new double[6][2];
        for (int axon = 0; axon < wiring.axonCount(); axon++) {
            boolean[] reached = new boolean[loads.length];
            for (int neuron : wiring.destinations().toArray(wiring.setOf(axon))) {
                int core = coreOf[neuron];
                double message = reached[core] ? 0 : UNEVEN_WORK.time(Operation.RECEIVE);
                loads[core][0] += network.rate(axon) * (message + UNEVEN_WORK.time(Operation.SYNAPSE));
                reached[core] = true;
            }
        }
        for (int neuron = 0; neuron < coreOf.length; neuron++) {
            loads[coreOf[neuron]][1] +=
                    UNEVEN_WORK.time(Operation.NEURON) + network.firingRate(neuron) * UNEVEN_WORK.time(Operation.SPIKE);
        }
        return loads;
    }

    private static double norm(double[][] loads, double longest) {
        return StrictMath.pow(
                Stream.of(loads)
                        .flatMapToDouble(DoubleStream::of)
                        .map(load -> StrictMath.pow(load / longest, 16))
                        .sum(),
                1.0 / 16);
    }

    private static double time(StepCost cost) {
        return IntStream.range(0, cost.sample.steps).mapToDouble(cost::time).sum();
    }

    private static double norm(StepCost cost, int step) {
        return cost.time(step) * StrictMath.pow(cost.powerSums[step], 1.0 / 16);
    }
}

package io.github.snnmap.optimize.balance;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.snnmap.hardware.Operation;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.hardware.WorkCosts;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.metrics.Metric;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.network.Network;
import io.github.snnmap.optimize.cost.SpikeCost;
import io.github.snnmap.optimize.move.GlobalLimits;
import io.github.snnmap.optimize.move.Snapshot;
import io.github.snnmap.optimize.move.Window;
import io.github.snnmap.optimize.problem.Problem;
import io.github.snnmap.run.Rng;
import io.github.snnmap.testing.Fixtures;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class WindowLoadsTest {
    /** Sending is free here, since a window sees its price only at the snapshot's slope. */
    private static final WorkCosts WORK =
            new WorkCosts(operation -> 1, operation -> operation == Operation.SEND ? 0 : 3, 0);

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
        StepCost before = new StepCost(state, sample, target, WORK, 4);
        assertEquals(new Metrics(Mapping.of(network, coreOf), target).get(Metric.STEP_TIME), time(before), 1e-3);

        Window window = new Window(
                problem.neurons(),
                target.mesh(),
                new SpikeCost(target.packetEnergy(), null),
                target.limits(),
                new GlobalLimits(network, target, problem.finest(), coreOf));
        window.load(state, cores);
        WindowLoads loads = new SampledLoads(window, window.inboundSets(), cores, before);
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
        StepCost after = new StepCost(new Snapshot(problem.neurons(), coreOf, target.mesh()), sample, target, WORK, 4);
        double expected = 0;
        for (int step = 0; step < sample.steps; step++) {
            expected += before.time(step) * (norm(after, step) / norm(before, step) - 1);
        }
        assertEquals(expected, predicted, 0.01 * time(before));
    }

    private static double time(StepCost cost) {
        return IntStream.range(0, cost.sample.steps).mapToDouble(cost::time).sum();
    }

    private static double norm(StepCost cost, int step) {
        return cost.time(step) * StrictMath.pow(cost.powerSums[step], 1.0 / 16);
    }
}

package io.github.snnmap.optimize.balance;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.hardware.Operation;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.hardware.WorkCosts;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.network.Network;
import io.github.snnmap.optimize.cost.Objective;
import io.github.snnmap.optimize.problem.Candidate;
import io.github.snnmap.run.Rng;
import io.github.snnmap.run.Run;
import io.github.snnmap.testing.Fixtures;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ShortBalancingTest {
    /** The mesh has too many cores for one window. */
    private static final int SIDE = 14;

    private static final int CORES = SIDE * SIDE;
    private static final int CORES_IN_A_WINDOW = 16;
    private static final int CROWD = 12;

    /** Updating neurons takes nearly all the time, so the fullest core sets the pace. */
    private static final WorkCosts WORK =
            new WorkCosts(operation -> 1, operation -> operation == Operation.NEURON ? 100 : 1, 0);

    @Property(tries = 5, seed = "46")
    void theLeastWorkGoesOnlyToTheWindowOfTheSlowestCore(@ForAll long seed) {
        Rng rng = new Rng(seed);
        // Each core has three neurons, and one has a crowd beside them.
        int slowest = rng.nextInt(CORES);
        int[] coreOf = IntStream.range(0, 3 * CORES + CROWD)
                .map(neuron -> neuron < 3 * CORES ? neuron % CORES : slowest)
                .toArray();
        Network network = scattered(coreOf.length, rng);
        Target target = Fixtures.target(SIDE, SIDE, 99, 999, 999).withWork(WORK);
        Mapping before = Mapping.of(network, coreOf);

        Mapping after = new Balancing(Fixtures.problem(network, target), new Objective(Metric.STEP_TIME, target), 1)
                .refine(Candidate.of("start", before, target), 1, Run.plain(seed))
                .mapping();

        assertFalse(
                contents(after).stream().anyMatch(neurons -> neurons.size() >= 3 + CROWD),
                "the slowest core was not relieved");
        Set<Set<Integer>> changed = contents(before);
        changed.removeAll(contents(after));
        assertTrue(changed.size() <= CORES_IN_A_WINDOW, changed.size() + " cores changed");
    }

    /** Each neuron sends to four random ones. */
    private static Network scattered(int neurons, Rng rng) {
        return Fixtures.network(
                neurons,
                IntStream.range(0, neurons)
                        .mapToObj(source -> IntStream.range(0, 4)
                                .mapToObj(i -> String.valueOf(rng.nextInt(neurons)))
                                .collect(Collectors.joining(",", source + ">", "")))
                        .toArray(String[]::new));
    }

    /** The neurons of each core, wherever it stands: balancing ends by placing the parts again. */
    private static Set<Set<Integer>> contents(Mapping mapping) {
        return new HashSet<>(IntStream.range(0, mapping.network().neuronCount())
                .boxed()
                .collect(Collectors.groupingBy(mapping::coreOfNeuron, Collectors.toSet()))
                .values());
    }
}

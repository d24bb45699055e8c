package io.github.snnmap.optimize.problem;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.RateOrigin;
import io.github.snnmap.network.Recording;
import io.github.snnmap.plan.Plan;
import io.github.snnmap.testing.Fixtures;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MovedStepsTest {
    private static final int SIDE = 12;
    private static final int PIXELS = SIDE * SIDE;
    private static final Network CNN = Fixtures.prunedCnn(SIDE, List.of(4, 8), 0);

    /** Only the 3 x 3 pixels from a corner fire, in both layers. */
    private static Network litFrom(Network network, int corner) {
        IntPredicate lit = neuron ->
                (neuron % SIDE - corner + SIDE) % SIDE < 3 && (neuron % PIXELS / SIDE - corner + SIDE) % SIDE < 3;
        return network.withRates(
                axon -> lit.test(network.synapses().source(axon)) ? 1 : 0, population -> RateOrigin.MEASURED);
    }

    @Test
    void aCopyKeepsItsSpikesChannelsAndShape() {
        Recording steps = MovedSteps.of(litFrom(CNN, 0));
        Set<Integer> corners = new HashSet<>();
        for (int step = 0; step < steps.steps(); step++) {
            int[] fired = IntStream.range(steps.start(step), steps.end(step))
                    .map(steps::neuron)
                    .toArray();
            assertEquals(4 * 9, IntStream.of(fired).distinct().count());
            assertEquals(
                    9,
                    IntStream.of(fired)
                            .map(neuron -> neuron % PIXELS)
                            .distinct()
                            .count());
            assertEquals(
                    3,
                    IntStream.of(fired).map(neuron -> neuron % SIDE).distinct().count());
            corners.add(fired[0]);
        }
        assertTrue(corners.size() > 10);
    }

    @Test
    void aMappingFromOnePlaceOfActivityHoldsAtAnother() {
        Target target = Fixtures.withLoihisWork(Fixtures.target(4, 4, 1024, 4096, 65_536));
        for (Network network : List.of(CNN, Fixtures.withoutLayers(CNN))) {
            Metrics seen = Fixtures.map(litFrom(network, 1), target, Plan.of(Effort.FAST, Metric.STEP_TIME, 1), 2)
                    .metrics();
            Metrics elsewhere =
                    new Metrics(Mapping.of(litFrom(network, 7), seen.mapping().neuronCores()), target);
            // All of that work on one core would take 36 x 72 synaptic operations, or 8 microseconds.
            assertTrue(elsewhere.get(Metric.STEP_TIME) < 1800 + 3000, () -> elsewhere.get(Metric.STEP_TIME) + " ns");
        }
    }
}

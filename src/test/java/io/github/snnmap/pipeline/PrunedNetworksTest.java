package io.github.snnmap.pipeline;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.cluster.Kinds;
import io.github.snnmap.cluster.Twins;
import io.github.snnmap.collect.IntLists;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.input.chip.Targets;
import io.github.snnmap.network.Network;
import io.github.snnmap.optimize.Optimizer;
import io.github.snnmap.optimize.problem.Effort;
import io.github.snnmap.optimize.problem.SearchView;
import io.github.snnmap.plan.Plan;
import io.github.snnmap.run.Run;
import io.github.snnmap.testing.Fixtures;
import io.github.snnmap.testing.PlainCount;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PrunedNetworksTest {
    private static final Metric ELP = Metric.ENERGY_LATENCY_PRODUCT;
    private static final Plan FAST = Plan.of(Effort.FAST, ELP, 1);
    private static final List<Integer> CHANNELS = List.of(8, 16, 16);

    /** The mean of three seeds, since one alone varies by 4%. */
    private static double elp(Network network) {
        return IntStream.rangeClosed(1, 3)
                .mapToDouble(
                        seed -> Fixtures.map(network, Targets.preset("small"), Plan.of(Effort.BALANCED, ELP, seed), 2)
                                .metrics()
                                .get(ELP))
                .average()
                .orElseThrow();
    }

    @Test
    void aFewZerosCostNothing() {
        double whole = elp(Fixtures.prunedCnn(16, CHANNELS, 0));
        Network quantised = Fixtures.prunedCnn(16, CHANNELS, 0.02);
        for (Network network : List.of(quantised, Fixtures.withoutLayers(quantised))) {
            double ratio = elp(network) / whole;
            assertTrue(ratio < 1.15, () -> ratio + " times the whole model's");
        }
    }

    @Test
    void anOutlineHasOneSetForEachPixel() {
        Network pruned = Fixtures.prunedCnn(16, CHANNELS, 0.5);
        assertEquals(2 * 16 * 16, pruned.outline(4096).listSynapses().setCount());
    }

    @Test
    void nearTwinsAreTheChannelsOfAPixel() {
        Network network = Fixtures.withoutLayers(Fixtures.prunedCnn(12, List.of(16, 16, 16), 0.3));
        IntLists kinds = Kinds.of(network, new Twins(network.listSynapses())).members();
        long together = IntStream.range(0, kinds.count())
                .filter(kind -> kinds.size(kind) >= 12
                        && IntStream.of(kinds.toArray(kind))
                                        .map(neuron -> neuron % 144)
                                        .distinct()
                                        .count()
                                == 1)
                .count();
        // Pixels at the rim see a part of their neighbours' fields, and may join them.
        assertTrue(together >= 3 * 8 * 8, () -> together + " pixels");
    }

    @Test
    void aNeuronThatFitsOnlyThanksToItsZerosIsMapped() {
        Network pruned = Fixtures.prunedCnn(6, List.of(16, 8), 0.5);
        int limit = pruned.synapses().maxFanIn();
        assertTrue(limit < 9 * 16);
        Target target = Fixtures.target(20, 20, 64, limit, 4096);
        PlainCount.assertValid(
                pruned, target, Fixtures.map(pruned, target, FAST, 2).mapping().neuronCores());
    }

    @Test
    void aNetworkThatFitsWhereItsOutlineDoesNotIsMapped() {
        Network pruned = Fixtures.prunedCnn(6, List.of(8, 2), 0.6);
        // In the outline an inner pixel hears 72 axons, and has a core to itself.
        Target target = Fixtures.target(5, 3, 1024, 72, 4096);
        SearchView view = SearchView.of(Fixtures.problem(pruned, target), ELP, Effort.FAST);
        assertEquals(List.of(), new Optimizer(view, ELP, Run.plain(1)).partition());
        PlainCount.assertValid(
                pruned, target, Fixtures.map(pruned, target, FAST, 2).mapping().neuronCores());
    }
}

package io.github.snnmap.mapping;

import static io.github.snnmap.testing.Checks.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.hardware.Extent;
import io.github.snnmap.hardware.HopCosts;
import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Pin;
import io.github.snnmap.optimize.problem.Effort;
import io.github.snnmap.plan.Plan;
import io.github.snnmap.testing.Fixtures;
import java.util.BitSet;
import java.util.List;
import org.junit.jupiter.api.Test;

class ValidatorTest {
    private static final Network NETWORK = Fixtures.network(4, "0>1,2", "1>1,2", "3>0,2");
    private static final int[] CORES = {0, 0, 0, 1};

    private static List<String> violations(Network network, CoreLimits limits, BitSet dead) {
        Mesh mesh = new Mesh(new Extent(2, 1), Extent.ONE, Extent.ONE, dead);
        return Fixtures.violations(
                network, Fixtures.target("t", mesh, limits, HopCosts.of(1, 1), HopCosts.of(1, 1)), CORES);
    }

    @Test
    void aCoreMayBeExactlyFull() {
        assertEquals(List.of(), violations(NETWORK, new CoreLimits(3, 3, 6, 2), new BitSet()));
    }

    @Test
    void namesEachBrokenLimit() {
        assertEquals(
                List.of(
                        "core (0, 0) has 3 neurons, and takes 2",
                        "core (0, 0) has 3 inbound axons, and takes 2",
                        "core (0, 0) has 6 synapses, and takes 5",
                        "core (0, 0) has 2 outbound routes, and takes 1"),
                violations(NETWORK, new CoreLimits(2, 2, 5, 1), new BitSet()));
    }

    @Test
    void namesDeadCoresAndBrokenPins() {
        assertEquals(
                List.of(
                        "core (1, 0) is dead, but holds 1 neuron",
                        "neuron 3 is on core (1, 0), against 'all' pinned to core (0, 0)"),
                violations(
                        NETWORK.withPins(List.of(new Pin("all", 0, 0, 1, 1))),
                        new CoreLimits(9, 9, 9),
                        BitSet.valueOf(new long[] {2})));
    }

    @Test
    void anOversizedNeuronIsNamedWithItsNeedAndTheLimit() {
        assertRefused(
                () -> Fixtures.map(NETWORK, Fixtures.target(9, 9, 9, 2, 9), Plan.of(Effort.FAST, Metric.ENERGY, 1), 1),
                "'test' does not fit target 'test': neuron 2 of 'all' has 3 inbound axons, and a core takes 2.",
                "core.axons is at least 3");
    }

    @Test
    void aSmallMeshIsToldWhatWouldDo() {
        assertRefused(
                () -> Fixtures.map(
                        Fixtures.network(21),
                        Fixtures.target(2, 2, 2, 9, 9),
                        Plan.of(Effort.FAST, Metric.ENERGY, 1),
                        1),
                "needs at least 11 cores, by the limit of 2 neurons a core, and the mesh has 4",
                "binds is 2 neurons a core",
                "a mesh of 4x3 cores, or 3 chips of 2x2");
    }
}

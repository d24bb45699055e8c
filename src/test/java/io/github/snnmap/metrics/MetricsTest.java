package io.github.snnmap.metrics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.hardware.Extent;
import io.github.snnmap.hardware.HopCosts;
import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.hardware.Routing;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.input.chip.Targets;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.network.Network;
import io.github.snnmap.testing.Fixtures;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MetricsTest {
    /*
     * On a 3x2 mesh:   A . B      A holds neurons 0 and 1, B holds 2, C holds 3 and 4.
     *                  . . C      Packets: A>B 2, A>C 2 + 0.5, B>C 1, and a silent C>A.
     */
    private static final Network NETWORK = Fixtures.network(5, "0>1,2,3,4@2", "1>3@0.5", "2>3,4@1", "3>4@7", "4>0@0");
    private static final int[] CORES = {0, 0, 2, 5, 5};
    private static final Target TARGET = Fixtures.target(3, 2, 9, 9, 9);

    private static Metrics measure(Network network, Target target, int... cores) {
        return new Metrics(Mapping.of(network, cores), target);
    }

    private static Target with(Mesh mesh, HopCosts costs, Routing routing) {
        return Fixtures.target("test", mesh, TARGET.limits(), costs, costs, routing);
    }

    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {
                "MESSAGES",
                "STEP_TIME",
                "STEP_ENERGY",
                "ENERGY_DELAY_PRODUCT",
                "NEURONS_MOVED",
                "FULLEST_CORE",
                "WORST_STEP_TIME",
                "INFERENCE_TIME",
                "INFERENCE_ENERGY"
            })
    void eachMetricIsAsWorkedOutByHand(Metric metric) {
        double hops = 2 * 2 + 2.5 * 3 + 1;
        double energy = hops * 5.2 + 5.5 * 1.7;
        double delay = hops * 7.4 + 5.5 * 2.1;
        double expected = switch (metric) {
            case CORES_USED -> 3;
            case CONNECTIVITY, MAX_CONGESTION -> metric == Metric.CONNECTIVITY ? 5.5 : 4.5;
            case ENERGY -> energy;
            case AVERAGE_LATENCY -> delay / 5.5;
            case LATENCY_PER_SPIKE -> delay / 3.5;
            case MAX_LATENCY -> 3 * 7.4 + 2.1;
            case ENERGY_LATENCY_PRODUCT -> energy * delay / 5.5;
            case TOTAL_CONGESTION -> 18;
            case AVERAGE_CONGESTION -> 3;
            case INTER_CHIP_TRAFFIC -> 0;
            case SYNAPTIC_REUSE -> (1 + 1 + 6.0 / 4) / 3;
            case SYNAPTIC_REUSE_GEOMETRIC -> Math.cbrt(1.5);
            case CONNECTION_LOCALITY -> (4 + 2 + 2 + 2) / 4.0;
            case CONNECTION_LOCALITY_GEOMETRIC -> Math.pow(32, 0.25);
            case CHIPS_USED -> 1;
            default -> throw new AssertionError("work out " + metric + " by hand");
        };
        assertEquals(expected, measure(NETWORK, TARGET, CORES).get(metric), 1e-9);
    }

    @Test
    void aPacketWithTwoUsefulDirectionsSplits() {
        Metrics metrics = measure(Fixtures.network(2, "0>1@4"), TARGET, 0, 5);
        assertArrayEquals(
                new double[] {4, 2, 1, 2, 3, 4},
                IntStream.range(0, 6).mapToDouble(metrics::routerLoad).toArray());
    }

    @Test
    void withNoPacketsTrafficIsZero() {
        Map<Metric, Double> all = measure(NETWORK, TARGET, 1, 1, 1, 1, 1).all();
        EnumSet.range(Metric.CONNECTIVITY, Metric.INTER_CHIP_TRAFFIC)
                .forEach(metric -> assertEquals(0, all.get(metric), metric.toString()));
    }

    @Test
    void aSilentPacketIsNotTheSlowest() {
        assertEquals(
                9.5,
                measure(Fixtures.network(3, "0>1", "1>2@0"), TARGET, 1, 0, 5).get(Metric.MAX_LATENCY),
                1e-9);
    }

    @Test
    void hyperedgesOverTheSameCoresMergeForLocality() {
        assertEquals(
                (3 + 2) / 2.0,
                measure(Fixtures.network(4, "0>2", "1>0,2", "2>3"), TARGET, 0, 0, 2, 5)
                        .get(Metric.CONNECTION_LOCALITY));
    }

    @Test
    void aLinkBetweenChipsHasItsOwnCost() {
        Target chips = with(
                new Mesh(new Extent(2, 1), new Extent(2, 2), Extent.ONE, new BitSet()),
                new HopCosts(1, 2, 3, 50),
                Routing.UNICAST);
        Metrics metrics = measure(Fixtures.network(2, "0>1@2"), chips, 0, 7);
        assertEquals(2 * (5 + 2 + 50 + 2 + 50), metrics.get(Metric.ENERGY));
        assertEquals(4, metrics.get(Metric.INTER_CHIP_TRAFFIC));
    }

    @Test
    void onLoihiATileCostsOneRouterAndEachAxisItsOwnLink() {
        Target loihi = Targets.preset("loihi");
        Network pair = Fixtures.network(2, "0>1");
        assertEquals(1.7, measure(pair, loihi, 0, 17).get(Metric.ENERGY), 1e-9);
        assertEquals(2 * 1.7 + 3.0, measure(pair, loihi, 0, 3).get(Metric.ENERGY), 1e-9);
        assertEquals(2 * 2.1 + 6.5, measure(pair, loihi, 0, 32).get(Metric.MAX_LATENCY), 1e-9);
    }

    @Test
    void aMulticastSpikeCrossesEachLinkOnce() {
        // From the corner to (2, 0), (2, 1) and (1, 1): four links and five routers.
        Metrics metrics = measure(
                Fixtures.network(4, "0>1,2,3@2"),
                with(TARGET.mesh(), HopCosts.of(1, 10), Routing.XY_MULTICAST),
                0,
                2,
                5,
                4);
        assertEquals(2 * 45, metrics.get(Metric.ENERGY));
        assertEquals(6, metrics.get(Metric.CONNECTIVITY));
        assertArrayEquals(
                new double[] {2, 2, 2, 0, 2, 2},
                IntStream.range(0, 6).mapToDouble(metrics::routerLoad).toArray());
    }
}

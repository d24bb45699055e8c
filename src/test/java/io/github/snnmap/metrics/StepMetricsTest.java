package io.github.snnmap.metrics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.hardware.CoreTiming;
import io.github.snnmap.hardware.Operation;
import io.github.snnmap.hardware.Routing;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.hardware.WorkCosts;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.network.Activity;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Recording;
import io.github.snnmap.run.Rng;
import io.github.snnmap.testing.Fixtures;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/**
 * Worked by hand. Neurons 0 and 1 are on core 0, and 2 and 3 on core 1 beside it.
 *
 * <pre>
 * 0 -> 1, 2, 3      1 -> 2      step A: 0 and 1 fire      step B: 3 fires
 * </pre>
 */
class StepMetricsTest {
    private static final Network WIRING = Fixtures.network(4, "0>1,2,3@0.5", "1>2@0.5");
    private static final Network RECORDED = Fixtures.recorded(WIRING, 4, new int[] {0, 1}, new int[] {3});
    private static final Map<Operation, Double> TIMES = Map.of(
            Operation.SYNAPSE,
            10.0,
            Operation.RECEIVE,
            20.0,
            Operation.NEURON,
            3.0,
            Operation.SPIKE,
            5.0,
            Operation.SEND,
            7.0,
            Operation.FILTERED,
            0.0);
    private static final WorkCosts WORK = new WorkCosts(operation -> 10 * TIMES.get(operation), TIMES::get, 100);
    private static final Target TARGET = Fixtures.target(2, 1, 9, 9, 9).withWork(WORK);

    private static Metrics metrics(Network network, Target target) {
        return new Metrics(Mapping.of(network, new int[] {0, 0, 1, 1}), target);
    }

    @Test
    void aMessageGoesToEachCoreThatHearsASpikeItsOwnToo() {
        // In step A, neuron 0 reaches both cores and neuron 1 one.
        assertEquals(3 / 2.0, metrics(RECORDED, TARGET).get(Metric.MESSAGES));
    }

    @Test
    void aStepEndsWithItsSlowestCore() {
        // A: core 1 receives for 3 x 10 + 2 x 20 = 70. B: core 1 updates for 2 x 3 + 5 = 11.
        Metrics metrics = metrics(RECORDED, TARGET);
        assertArrayEquals(new double[] {170, 111}, metrics.stepTimes().times());
        assertEquals(140.5, metrics.get(Metric.STEP_TIME));
        assertEquals(30 / 2.0, metrics.stepTimes().timeOf(Operation.SYNAPSE));
        assertEquals(6 / 2.0, metrics.stepTimes().timeOf(Operation.NEURON));
        assertEquals(1, metrics.stepTimes().paceShare(1));
    }

    @Test
    void theWorstStepIsTheLongestRecorded() {
        assertEquals(170, metrics(RECORDED, TARGET).get(Metric.WORST_STEP_TIME));
    }

    /** Each neuron's share of a core's time is worked out synapse by synapse, as a cost for each of its spikes. */
    @Property(tries = 100, seed = "71")
    void withRatesAloneItIsTheHighestMeanPlusThreeDeviations(@ForAll long seed) {
        Rng rng = new Rng(seed);
        int neurons = 2 + rng.nextInt(12);
        String[] axons = IntStream.range(0, neurons)
                .mapToObj(source -> source + ">"
                        + IntStream.range(0, 1 + rng.nextInt(4))
                                .mapToObj(i -> "" + rng.nextInt(neurons))
                                .collect(Collectors.joining(","))
                        + "@" + (1 + rng.nextInt(9)) / 8.0)
                .toArray(String[]::new);
        Network network = Fixtures.network(neurons, axons);
        CoreTiming timing = rng.nextInt(2) == 0 ? CoreTiming.IN_TURN : CoreTiming.SIDE_BY_SIDE;
        Target target = Fixtures.target(3, 1, 99, 99, 99).withWork(WORK).withTiming(timing);
        int[] cores = Fixtures.randomCores(rng, network, target.mesh());
        double worst = 0;
        for (int core = 0; core < 3; core++) {
            double[] receiving = new double[neurons];
            double[] updating = new double[neurons];
            for (int source = 0; source < neurons; source++) {
                int[] reached = IntStream.of(network.listSynapses()
                                .destinations()
                                .toArray(network.synapses().setOf(source)))
                        .map(neuron -> cores[neuron])
                        .toArray();
                long synapses = IntStream.of(reached)
                        .boxed()
                        .filter(Integer.valueOf(core)::equals)
                        .count();
                receiving[source] = synapses == 0 ? 0 : 20 + 10 * synapses;
                updating[source] = cores[source] == core
                        ? 5 + 7 * IntStream.of(reached).distinct().count()
                        : 0;
            }
            double updates = 3.0
                    * IntStream.of(cores)
                            .boxed()
                            .filter(Integer.valueOf(core)::equals)
                            .count();
            worst = Math.max(
                    worst,
                    timing == CoreTiming.IN_TURN
                            ? updates + slow(network, source -> receiving[source] + updating[source])
                            : Math.max(
                                    slow(network, source -> receiving[source]),
                                    updates + slow(network, source -> updating[source])));
        }
        assertEquals(100 + worst, new Metrics(Mapping.of(network, cores), target).get(Metric.WORST_STEP_TIME), 1e-9);
    }

    private static double slow(Network network, IntToDoubleFunction costOfSpike) {
        double mean = 0;
        double variance = 0;
        for (int source = 0; source < network.neuronCount(); source++) {
            mean += network.rate(source) * costOfSpike.applyAsDouble(source);
            variance += network.rate(source) * costOfSpike.applyAsDouble(source) * costOfSpike.applyAsDouble(source);
        }
        return mean + 3 * Math.sqrt(variance);
    }

    @Test
    void energyCountsAllWorkAndTheTraffic() {
        // In the mean step: 2 synaptic operations, 1.5 messages, 4 updates, 1.5 spikes, and 1 packet over one hop.
        double energy = 2 * 100 + 1.5 * (200 + 70) + 4 * 30 + 1.5 * 50 + (1.7 + 3.5 + 1.7);
        assertEquals(energy, metrics(RECORDED, TARGET).get(Metric.STEP_ENERGY), 1e-9);
        assertEquals(energy * 140.5, metrics(RECORDED, TARGET).get(Metric.ENERGY_DELAY_PRODUCT), 1e-6);
    }

    @Test
    void ratesAloneGiveOneMeanStep() {
        assertEquals(100 + 70 / 2.0, metrics(WIRING, TARGET).get(Metric.STEP_TIME));
    }

    @Test
    void aNeuronWithoutARecordingFiresAtItsRateInEveryStep() {
        // Neuron 1 adds 0.5 x 30 to core 1 in both steps, and neuron 0 adds 40 in the first.
        Network partly = Fixtures.recorded(WIRING, 1, new int[] {0}, new int[] {});
        assertArrayEquals(
                new double[] {155, 115}, metrics(partly, TARGET).stepTimes().times());
    }

    @Test
    void ratesInHertzTakeTheTimeStep() {
        Network hertz = Fixtures.network(4, "0>1,2,3@500", "1>2@500").withRateUnit("Hz");
        assertEquals(
                metrics(WIRING, TARGET).get(Metric.STEP_ENERGY),
                metrics(hertz, TARGET).get(Metric.STEP_ENERGY),
                1e-9);
        Network halved = hertz.withActivity(new Activity(neuron -> Double.NaN, Recording.NONE, 5e-4, Double.NaN));
        assertEquals(100 + 70 / 4.0, metrics(halved, TARGET).get(Metric.STEP_TIME), 1e-9);
    }

    @Test
    void underMulticastASpikeIsSentOnce() {
        Target multicast = Fixtures.target(
                        "trees",
                        TARGET.mesh(),
                        TARGET.limits(),
                        TARGET.energy(),
                        TARGET.latency(),
                        Routing.XY_MULTICAST)
                .withWork(WORK);
        assertEquals(1, metrics(RECORDED, multicast).coreWork().total(Operation.SEND));
        assertEquals(1.5, metrics(RECORDED, multicast).get(Metric.MESSAGES));
    }

    @Test
    void aTargetWithoutWorkHasOnlyMessages() {
        Map<Metric, Double> all = metrics(RECORDED, TARGET.withWork(null)).all();
        assertEquals(1.5, all.get(Metric.MESSAGES));
        assertFalse(all.containsKey(Metric.STEP_TIME));
    }
}

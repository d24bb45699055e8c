package io.github.snnmap.chip.spinnaker;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.snnmap.aim.Budget;
import io.github.snnmap.aim.Metric;
import io.github.snnmap.hardware.CoreTiming;
import io.github.snnmap.hardware.Extent;
import io.github.snnmap.hardware.Operation;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.hardware.WorkCosts;
import io.github.snnmap.input.chip.Targets;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.NetworkBuilder;
import io.github.snnmap.network.Population;
import io.github.snnmap.network.RateOrigin;
import io.github.snnmap.optimize.problem.Effort;
import io.github.snnmap.plan.Plan;
import io.github.snnmap.run.Rng;
import io.github.snnmap.testing.Checks;
import io.github.snnmap.testing.Fixtures;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunsTest {
    private static final Target PRESET = Targets.preset("spinnaker");
    private static final int LONGEST = 6;
    private static final int SOURCES = 4;

    @TempDir
    Path folder;

    /** Sources, and three populations that hear their neighbours nearby or anywhere; with rates, or with bursts. */
    private static Network network(Rng rng) {
        NetworkBuilder builder = new NetworkBuilder("drawn");
        List<Population> populations = Stream.of("in", "a", "b", "c")
                .map(name -> builder.addPopulation(name, 2 + rng.nextInt(14), RateOrigin.DECLARED))
                .toList();
        for (int from = 0; from < populations.size(); from++) {
            Population senders = populations.get(from);
            List<Population> heard =
                    List.of(populations.get(Math.min(3, from + 1)), populations.get(1 + rng.nextInt(3)));
            int reach = 1 + rng.nextInt(rng.nextInt(2) == 0 ? 3 : 15);
            for (int sender = 0; sender < senders.size(); sender++) {
                int place = sender;
                int[] targets = heard.stream()
                        .flatMapToInt(to -> IntStream.range(0, place == 0 ? 1 : rng.nextInt(5))
                                .map(i -> to.first()
                                        + (place * to.size() / senders.size() + rng.nextInt(reach)) % to.size()))
                        .toArray();
                builder.addAxon(
                        senders.first() + sender, builder.destinationSet(targets, targets.length), rng.nextDouble());
            }
        }
        Network network = builder.build();
        return rng.nextInt(2) == 0 ? network : Fixtures.randomlyRecorded(network, 1 + rng.nextInt(6), rng);
    }

    private static int[] drawRuns(Rng rng, Network network) {
        return network.populations().stream()
                .mapToInt(population -> Math.min(population.size(), 1 + rng.nextInt(LONGEST)))
                .toArray();
    }

    private static Metrics metrics(Network network, int[] runs, Target target) {
        return new Metrics(
                Mapping.of(network, PlainTicks.coresOf(network, runs)),
                target.withChips(new Extent(5, 5)).withTiming(CoreTiming.IN_TURN));
    }

    @Property(tries = 200, seed = "28")
    void theMetricsAreThoseOfThePlainModel(@ForAll long seed) {
        Rng rng = new Rng(seed);
        Network network = network(rng);
        int[] runs = drawRuns(rng, network);
        PlainTicks plain = PlainTicks.of(network, runs, PRESET.work());
        Metrics metrics = metrics(network, runs, PRESET);
        assertEquals(plain.cores(), metrics.get(Metric.CORES_USED));
        assertEquals(plain.messages(), metrics.get(Metric.MESSAGES), 1e-9);
        assertEquals(plain.stepTime(), metrics.get(Metric.STEP_TIME), 1e-6);
        assertEquals(plain.worstStepTime(), metrics.get(Metric.WORST_STEP_TIME), 1e-6);
    }

    /** Also with sources that have several axons or none, some neurons recorded, and costs for every operation. */
    @Property(tries = 200, seed = "29")
    void theSearchPricesRunsAsTheMetricsDo(@ForAll long seed) {
        Rng rng = new Rng(seed);
        Network network = rng.nextInt(2) == 0 ? network(rng) : Fixtures.randomNetwork(rng, 40);
        if (network.activity().recording().steps() == 0 && rng.nextInt(2) == 0) {
            int covered = network.populations().get(1).end();
            network = Fixtures.recorded(network, covered, new int[] {0, covered - 1}, new int[] {}, new int[] {0});
        }
        double[] times = IntStream.range(0, Operation.values().length)
                .mapToDouble(i -> rng.nextInt(100))
                .toArray();
        Map<Operation, Double> costs = new EnumMap<>(Operation.class);
        Stream.of(Operation.values()).forEach(operation -> costs.put(operation, times[costs.size()]));
        Target target = PRESET.withWork(new WorkCosts(operation -> 1, costs::get, rng.nextInt(50)));
        int[] runs = drawRuns(rng, network);
        RunLoad load = new RunPricing(network, target, new Spynnaker(target)).load(runs);
        Metrics metrics = metrics(network, runs, target);
        assertEquals(metrics.get(Metric.STEP_TIME), load.mean(), 1e-6);
        assertEquals(metrics.get(Metric.WORST_STEP_TIME), load.worst(), 1e-6);
    }

    @Test
    void theVerdictAndTheCoresAreThoseOfTryingAllRuns() {
        Target target = Targets.resolve(
                Checks.write(
                                folder,
                                "few.target.yaml",
                                "extends: spinnaker\ncore: {neurons: %d, sources: %d}\n".formatted(LONGEST, SOURCES))
                        .toString(),
                folder,
                new ReadContext());
        int cases = Integer.getInteger("scenarios", 120);
        int refused = 0;
        int aboveFewest = 0;
        for (int seed = 0; seed < cases; seed++) {
            Rng rng = new Rng(seed);
            Network network = network(rng);
            List<PlainTicks> all = IntStream.range(0, LONGEST * LONGEST * LONGEST)
                    .mapToObj(i ->
                            new int[] {SOURCES, 1 + i % LONGEST, 1 + i / LONGEST % LONGEST, 1 + i / LONGEST / LONGEST})
                    .map(runs -> PlainTicks.of(network, runs, target.work()))
                    .toList();
            Metric bounded = rng.nextInt(4) == 0 ? Metric.STEP_TIME : Metric.WORST_STEP_TIME;
            ToDoubleFunction<PlainTicks> time =
                    bounded == Metric.STEP_TIME ? PlainTicks::stepTime : PlainTicks::worstStepTime;
            double limit = all.stream().mapToDouble(time).min().orElseThrow() * (0.8 + 1.2 * rng.nextDouble());
            OptionalInt fewest = all.stream()
                    .filter(each -> time.applyAsDouble(each) <= limit)
                    .mapToInt(PlainTicks::cores)
                    .min();
            Plan plan = Plan.of(Effort.BALANCED, Metric.CORES_USED, 1).withBudget(new Budget(Map.of(bounded, limit)));
            if (fewest.isEmpty()) {
                refused++;
                Checks.assertRefused(() -> Fixtures.map(network, target, plan, 1), "no runs keep the budget");
                continue;
            }
            Metrics found = Fixtures.map(network, target, plan, 1).metrics();
            PlainTicks plain = PlainTicks.of(
                    network, Spynnaker.runs(network, found.mapping().neuronCores()), target.work());
            assertTrue(time.applyAsDouble(plain) <= limit, "seed " + seed);
            aboveFewest += plain.cores() > fewest.getAsInt() ? 1 : 0;
        }
        assertTrue(refused > cases / 20 && refused < cases / 2, refused + " refused");
        assertTrue(aboveFewest <= cases / 20, aboveFewest + " above the fewest");
    }
}

package io.github.snnmap.pipeline;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.snnmap.aim.Budget;
import io.github.snnmap.aim.Metric;
import io.github.snnmap.chip.Toolchains;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.input.chip.Targets;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.mapping.ChipGrids;
import io.github.snnmap.mapping.Cut;
import io.github.snnmap.mapping.Partition;
import io.github.snnmap.mapping.Validator;
import io.github.snnmap.network.Network;
import io.github.snnmap.optimize.problem.Demand;
import io.github.snnmap.optimize.problem.Effort;
import io.github.snnmap.plan.Plan;
import io.github.snnmap.plan.Result;
import io.github.snnmap.run.Progress;
import io.github.snnmap.run.Rng;
import io.github.snnmap.run.Run;
import io.github.snnmap.run.Timings;
import io.github.snnmap.run.Workers;
import io.github.snnmap.search.Search;
import io.github.snnmap.search.SearchTask;
import io.github.snnmap.testing.Checks;
import io.github.snnmap.testing.Fixtures;
import io.github.snnmap.testing.PlainCount;
import io.github.snnmap.testing.PlainPackers;
import io.github.snnmap.text.UserException;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Recurrent networks, whose routes tie all cores together. */
class RecurrentFitTest {
    private static final Plan FEWEST = Plan.of(Effort.FAST, Metric.CORES_USED, 1);

    @TempDir
    Path folder;

    private Network load(String descriptor) {
        return Fixtures.load(Checks.write(folder, "net.snn.yaml", descriptor));
    }

    private Target target(String keys) {
        Checks.write(folder, "t.target.yaml", "extends: loihi\n" + keys);
        return Targets.resolve("t.target.yaml", folder, new ReadContext());
    }

    private Network random() {
        return load("populations: {a: 1200}\nprojections: [{from: a, to: a, fanIn: 12}]");
    }

    @Test
    void aRandomNetworkFitsFewerCoresThanAnyPlainPacking() {
        Network network = random();
        Target target = target("mesh: {width: 6, height: 4}\ncore: {axons: 400, outbound: 400}");
        assertTrue(!PlainPackers.anyFits(network, target));
        PlainCount.assertValid(
                network,
                target,
                Fixtures.map(network, target, Plan.of(Effort.FAST, Metric.ENERGY, 1), 2)
                        .mapping()
                        .neuronCores());
    }

    @Test
    void aDenseLayerIsGatheredOnFewCoresWhereItsInputsHaveFewRoutes() {
        // On three cores, the first dense layer costs its inputs 360 routes; on four, more than six cores have.
        Network network = load(
                "input: 120\nlayers: [dense: {units: 35}, dense: {units: 12}, dense: {units: 30, recurrent: true}]");
        Target target = target("mesh: {width: 6, height: 1, coresPerRouter: 1}\ncore: {synapses: 1480, outbound: 76}");
        PlainCount.assertValid(
                network,
                target,
                Fixtures.map(network, target, FEWEST, 2).mapping().neuronCores());
    }

    /** The search for low traffic also finds few routes, by moves that the search for the fewest cores does not have. */
    @Test
    void denseLayersFitTheCoresThatTheSearchForLowTrafficUsed() {
        int mapped = 0;
        for (int seed = 0; seed < Integer.getInteger("scenarios", 12); seed++) {
            Rng rng = new Rng(seed);
            int inputs = 40 + rng.nextInt(200);
            Network network = load("input: " + inputs + "\nlayers:\n"
                    + IntStream.range(0, 2 + rng.nextInt(3))
                            .mapToObj(layer -> "- dense: {units: %d, recurrent: %b}\n"
                                    .formatted(8 + rng.nextInt(70), rng.nextInt(4) == 0))
                            .collect(Collectors.joining()));
            Target target = target("core: {synapses: %d, outbound: %d}"
                    .formatted(inputs * (6 + rng.nextInt(14)), 30 + rng.nextInt(120)));
            int cores;
            try {
                cores = Fixtures.map(network, target, Plan.of(Effort.BALANCED, Metric.ENERGY_LATENCY_PRODUCT, 1), 2)
                        .mapping()
                        .partCount();
            } catch (UserException refusal) {
                continue;
            }
            Target tight = target.withMesh(Fixtures.mesh(cores + 1, 1));
            PlainCount.assertValid(
                    network,
                    tight,
                    Fixtures.map(network, tight, Plan.of(Effort.FAST, Metric.ENERGY, 2), 2)
                            .mapping()
                            .neuronCores());
            mapped++;
        }
        assertTrue(mapped > 6, mapped + " were mapped");
    }

    @Test
    void aHeapTooSmallToTryFewerChipsCostsChipsAndSaysSo() {
        Network network = random();
        Target target = target("mesh: {width: 6, height: 4}\nchips: {count: auto}\ncore: {axons: 400, outbound: 400}");
        SearchTask task =
                new SearchTask(FEWEST, new Timings(), new Run(1, Workers.single(), Progress.NONE, () -> false));
        Search real = Toolchains.of(target).search(task);
        Search starved = (Search) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Search.class}, (proxy, method, arguments) -> {
                    if (arguments.length > 1 && arguments[1] instanceof Demand demand && !demand.decidesVerdict()) {
                        throw new OutOfMemoryError();
                    }
                    return method.invoke(real, arguments);
                });
        List<Target> grids = ChipGrids.of(network, target);
        List<String> warnings = new ArrayList<>();
        Target chosen = new GridChoice(starved, task, Fixtures.problem(network, target), grids, warnings::add).choose();
        assertEquals(2, chosen.mesh().chips().area());
        assertEquals(1, warnings.size());
        assertTrue(
                warnings.get(0).startsWith("The heap was too small to find out whether 'net' fits 1 chip,"),
                warnings.get(0));
    }

    @Test
    void theLimitThatBindsIsTheOneWhoseEasingHelpsMost() {
        // Cores hear 95% of the axons that they may, but twice as many would not save one.
        Network network = load("input: 380\nlayers: [dense: {units: 300}]");
        Target target = target(
                "inputs: host\nmesh: {width: 2, height: 2}\ncore: {axons: 400, neurons: 49, outbound: unlimited}");
        Checks.assertRefused(
                () -> Fixtures.map(network.withInputsOnHost(), target, FEWEST, 2),
                "does not fit target 't': it needs at least 7 cores",
                "The limit that binds is 49 neurons a core.",
                "a mesh of 4x2 cores");
    }

    @Test
    void whatIsNotProvedIsNotCalledImpossible() {
        Checks.assertRefused(
                () -> Fixtures.map(random(), target("mesh: {width: 2, height: 2}\ncore: {axons: 400}"), FEWEST, 2),
                "no mapping was found: the fewest cores found are ",
                "the mesh has 4. Any mapping needs at least 3 cores, by the limit of 400 inbound axons a core",
                "The limit that binds is 400 inbound axons a core");
    }

    /** The validator judges every combination of runs. */
    @Test
    void poolsThatAllFeedEachOtherGetTheFewestBlocksAtEveryEffort() {
        Network network = load("populations: {a: 12, b: 12, c: 12}\nprojections:\n"
                + Stream.of("a", "b", "c")
                        .flatMap(from -> Stream.of("a", "b", "c")
                                .map(to -> "- {from: " + from + ", to: " + to + ", fanIn: 1}\n"))
                        .collect(Collectors.joining()));
        Target target = target("core: {holds: block, outbound: 12}");
        int fewest = IntStream.range(0, 12 * 12 * 12)
                .mapToObj(code -> Cut.partition(
                        network,
                        Stream.of(code % 12, code / 12 % 12, code / 144)
                                .map(size -> Cut.of(List.of(12), List.of(size + 1)))
                                .toList()))
                .filter(blocks -> Validator.violations(network, target, Toolchains.of(target), blocks)
                        .isEmpty())
                .mapToInt(Partition::partCount)
                .min()
                .orElseThrow();
        Target tight = target.withMesh(Fixtures.mesh(fewest, 1));
        for (Effort effort : Effort.values()) {
            assertEquals(
                    fewest,
                    Fixtures.map(network, tight, Plan.of(effort, Metric.ENERGY, 1), 2)
                            .mapping()
                            .partCount());
        }
    }

    @Test
    void aTimeLimitCostsChipsButNeverTheVerdict() {
        Plan hurried = new Plan(List.of(), Effort.FAST, Metric.ENERGY, 1, 100, Duration.ZERO, Budget.NONE);
        String limits = "\ncore: {axons: 400, outbound: 400}";
        assertTrue(Fixtures.map(random(), target("mesh: {width: 6, height: 4}" + limits), hurried, 2)
                .cutShort());
        Result open = Fixtures.map(
                random(), target("mesh: {width: 6, height: 4}\nchips: {count: auto}" + limits), hurried, 2);
        assertTrue(open.cutShort());
        assertEquals(2, open.metrics().target().mesh().chips().area());
    }
}

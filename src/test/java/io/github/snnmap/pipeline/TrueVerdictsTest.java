package io.github.snnmap.pipeline;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.hardware.Area;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.input.chip.Targets;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.mapping.ChipGrids;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.network.Network;
import io.github.snnmap.optimize.problem.Effort;
import io.github.snnmap.plan.Plan;
import io.github.snnmap.run.Progress;
import io.github.snnmap.run.Rng;
import io.github.snnmap.run.Workers;
import io.github.snnmap.testing.Checks;
import io.github.snnmap.testing.Fixtures;
import io.github.snnmap.testing.PlainCount;
import io.github.snnmap.testing.PlainPackers;
import io.github.snnmap.testing.Scenario;
import io.github.snnmap.text.UserException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds each scenario's verdict against other ways of mapping it. {@code -Dscenarios=2000} runs more of them. */
class TrueVerdictsTest {
    private static final int FIRST = Integer.getInteger("scenarios.first", 0);
    private static final int CASES = Integer.getInteger("scenarios", 60);
    private static final Pattern ADVISED_MESH = Pattern.compile("a mesh of (\\d+)x(\\d+) cores");
    private static final Pattern ADVISED_CHIPS = Pattern.compile("'chips: \\{width: (\\d+), height: (\\d+)}'");
    private static final Pattern BOUND = Pattern.compile("needs at least (\\d+) core");

    @TempDir
    Path folder;

    private int advised;

    @Test
    void noVerdictIsContradicted() {
        List<String> failures = new ArrayList<>();
        for (int seed = FIRST; seed < FIRST + CASES; seed++) {
            try {
                check(Scenario.of(seed, folder.resolve("case" + seed)), new Rng(seed));
            } catch (AssertionError | RuntimeException failure) {
                failures.add("Scenario " + seed + ": " + failure + "\n");
            }
        }
        assertEquals(List.of(), failures);
        assertTrue(advised > CASES / 20, advised + " refusals advised a mesh");
    }

    private void check(Scenario scenario, Rng rng) {
        Network network = scenario.load(scenario.network());
        Target target = scenario.loadTarget();
        Plan other = Plan.of(
                scenario.effort() == Effort.FAST ? Effort.BALANCED : Effort.FAST,
                Scenario.OBJECTIVES.get(rng.nextInt(Scenario.OBJECTIVES.size())),
                101);
        String inspected = new Pipeline(network, target, other, Workers.single(), Progress.NONE)
                .assess()
                .verdict();
        Metrics mapped;
        try {
            mapped = Fixtures.map(network, target, scenario.plan(), 2).metrics();
        } catch (UserException refusal) {
            assertFalse(inspected.startsWith("It fits"), "inspect says that it fits");
            checkRefusal(scenario, network, target, other, refusal.getMessage());
            return;
        }
        assertTrue(inspected.startsWith("It fits"), inspected);
        assertEquals(
                mapped.target().mesh().chips(),
                Fixtures.map(network, target, other, 2)
                        .metrics()
                        .target()
                        .mesh()
                        .chips());
        if (target.autoChips()) {
            int chips = mapped.target().mesh().chips().area();
            ChipGrids.of(network, target).stream()
                    .filter(grid -> grid.mesh().chips().area() < chips)
                    .reduce((first, last) -> last)
                    .ifPresent(smaller -> assertRefusedByAll(network, smaller, List.of(scenario.plan(), other)));
        }
        // Moves can empty a core that no squeeze did, so any plan maps on the cores that another used, and one more.
        BitSet used = new BitSet();
        IntStream.of(mapped.mapping().placement()).forEach(used::set);
        Area.of(mapped.target().mesh())
                .liveCores(mapped.target().mesh())
                .filter(core -> !used.get(core))
                .findFirst()
                .ifPresent(used::set);
        Target tight = mapped.target().withMesh(mapped.target().mesh().only(used::get));
        PlainCount.assertValid(
                network, tight, Fixtures.map(network, tight, other, 2).mapping().neuronCores());
    }

    private void checkRefusal(Scenario scenario, Network network, Target target, Plan other, String message) {
        assertTrue(
                message.contains("does not fit target 'board': ")
                        || (message.contains("no mapping was found")
                                && BOUND.matcher(message).find()),
                message);
        List<Target> grids = ChipGrids.of(network, target);
        assertRefusedByAll(
                network, grids.get(grids.size() - 1), List.of(other, Plan.of(Effort.BALANCED, Metric.CORES_USED, 102)));
        Matcher mesh = ADVISED_MESH.matcher(message);
        Matcher chips = ADVISED_CHIPS.matcher(message);
        if (message.contains("fewest cores found")) {
            assertTrue(mesh.find() && chips.find(), message);
            advised++;
            int cores = mapOn(
                    scenario, network, "mesh: {width: %s, height: %s}".formatted(mesh.group(1), mesh.group(2)), other);
            mapOn(
                    scenario,
                    network,
                    "chips: {width: %s, height: %s}".formatted(chips.group(1), chips.group(2)),
                    scenario.plan());
            Matcher bound = BOUND.matcher(message);
            assertTrue(bound.find() && cores >= Integer.parseInt(bound.group(1)), message);
        }
    }

    /** On a target file that extends the scenario's, so that the reader judges the advice too. */
    private static int mapOn(Scenario scenario, Network network, String advice, Plan plan) {
        Path file = Checks.write(
                scenario.target().getParent(), "advised.target.yaml", "extends: board.target.yaml\n" + advice);
        return Fixtures.map(network, Targets.resolve(file.toString(), file.getParent(), new ReadContext()), plan, 2)
                .mapping()
                .partCount();
    }

    private static void assertRefusedByAll(Network network, Target grid, List<Plan> plans) {
        assertFalse(!grid.rules().holdsBlocks() && PlainPackers.anyFits(network, grid), "a plain packing fits");
        plans.forEach(plan -> Checks.assertRefused(() -> Fixtures.map(network, grid, plan, 2)));
    }
}

package io.github.snnmap.pipeline;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.snnmap.aim.Budget;
import io.github.snnmap.aim.Metric;
import io.github.snnmap.gate.StoredMapping;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.hardware.WorkCosts;
import io.github.snnmap.input.chip.Targets;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.metrics.RateDoubts;
import io.github.snnmap.network.Network;
import io.github.snnmap.optimize.problem.Effort;
import io.github.snnmap.plan.Plan;
import io.github.snnmap.plan.Result;
import io.github.snnmap.run.Progress;
import io.github.snnmap.run.Rng;
import io.github.snnmap.run.Workers;
import io.github.snnmap.testing.Checks;
import io.github.snnmap.testing.Fixtures;
import io.github.snnmap.testing.PlainCount;
import io.github.snnmap.testing.Scenario;
import io.github.snnmap.text.UserException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BudgetsTest {
    private static final int CASES = Integer.getInteger("scenarios", 60);

    @TempDir
    Path folder;

    /** A mapping that one plan has found shows that its cores and chips, and its times with some slack, can be met by any. */
    @Test
    void aBudgetThatSomeMappingKeepsIsKept() {
        int checked = 0;
        for (int seed = 0; seed < CASES; seed++) {
            Scenario scenario = Scenario.of(seed, folder.resolve("case" + seed));
            Network network = scenario.load(scenario.network());
            Target target = scenario.loadTarget();
            Metrics shown;
            try {
                shown = Fixtures.map(
                                network,
                                target,
                                Plan.of(Effort.FAST, seed % 2 == 0 ? Metric.STEP_TIME : Metric.CORES_USED, 1),
                                2)
                        .metrics();
            } catch (UserException doesNotFit) {
                continue;
            }
            Rng rng = new Rng(seed);
            Map<Metric, Double> limits = new EnumMap<>(Metric.class);
            Budget.METRICS.stream()
                    .filter(metric ->
                            rng.nextInt(2) == 0 && (metric.isCount() || !RateDoubts.restsOnAssumptions(network)))
                    .forEach(metric -> limits.put(metric, shown.get(metric) * (metric.isCount() ? 1 : 1.03)));
            Plan plan = scenario.plan().withBudget(new Budget(limits));
            try {
                Metrics fresh = Fixtures.map(network, target, plan, 2).metrics();
                assertKeeps(plan, fresh);
                assertKeeps(
                        plan,
                        resume(
                                        Fixtures.map(network, target, scenario.plan(), 2)
                                                .metrics(),
                                        scenario.plan(),
                                        target,
                                        plan)
                                .metrics());
                assertEquals(0, resume(fresh, plan, target, plan).start().neuronsMoved());
            } catch (AssertionError | RuntimeException failure) {
                throw new AssertionError("Scenario " + seed + " within " + plan.budget() + ": " + failure, failure);
            }
            checked++;
        }
        assertTrue(checked > CASES / 2, checked + " checked");
    }

    private static void assertKeeps(Plan plan, Metrics metrics) {
        PlainCount.assertValid(
                metrics.mapping().network(), metrics.target(), metrics.mapping().neuronCores());
        plan.budget()
                .limits()
                .forEach((metric, limit) ->
                        assertTrue(metrics.get(metric) <= limit, metric + " " + metrics.get(metric)));
    }

    private static Result resume(Metrics stored, Plan storedPlan, Target target, Plan plan) {
        Network network = stored.mapping().network();
        Pipeline pipeline = new Pipeline(network, target, plan, new Workers(2), Progress.NONE);
        pipeline.settleGrid();
        return pipeline.map(StoredMapping.of(stored, storedPlan)
                .matchedTo(network, pipeline.target().mesh(), plan, "before"));
    }

    /** Neurons with no synapse take 10 ns each, so n cores give a step of 10 ns for each of 120 / n neurons. */
    private static Network idle() {
        return Fixtures.network(120);
    }

    private Target tenNanosecondsANeuron(String keys) {
        Checks.write(folder, "t.target.yaml", "extends: small\n" + keys);
        return Targets.resolve("t.target.yaml", folder, new ReadContext())
                .withWork(new WorkCosts(operation -> 1, operation -> 10, 100));
    }

    private static Plan within(Metric objective, String budget) {
        return Plan.of(Effort.BALANCED, objective, 1).withBudget(Budget.parse(budget));
    }

    @ParameterizedTest
    @ValueSource(strings = {"any", "block"})
    void theOptimumOfAPlainCaseIsFound(String holds) {
        Target target = tenNanosecondsANeuron("mesh: {width: 8, height: 5}\ncore: {neurons: 50, holds: " + holds + "}");
        assertEquals(
                100 + 150,
                Fixtures.map(idle(), target, within(Metric.STEP_TIME, "coresUsed=8"), 2)
                        .metrics()
                        .get(Metric.STEP_TIME));
        assertEquals(
                10,
                Fixtures.map(idle(), target, within(Metric.CORES_USED, "stepTime=225"), 2)
                        .mapping()
                        .partCount());
        assertEquals(
                3,
                Fixtures.map(idle(), target, within(Metric.CORES_USED, "worstStepTime=1us"), 2)
                        .mapping()
                        .partCount());
        Checks.assertRefused(
                () -> Fixtures.map(idle(), target, within(Metric.ENERGY, "coresUsed=8,stepTime=200"), 2),
                "no mapping was found within the budget coresUsed=8,stepTime=200: the best found has coresUsed 8 and stepTime 250 ns");
        Checks.assertRefused(
                () -> Fixtures.map(idle(), target, within(Metric.ENERGY, "coresUsed=2"), 2),
                "the best found has coresUsed 3. Any mapping needs at least 3 cores");
    }

    @Test
    void anOpenNumberOfChipsGrowsUntilTheTimeIsKept() {
        Target rack = tenNanosecondsANeuron("mesh: {width: 2, height: 2}\nchips: {count: auto}\ncore: {neurons: 50}");
        assertEquals(
                3,
                Fixtures.map(idle(), rack, within(Metric.STEP_TIME, "stepTime=205"), 2)
                        .metrics()
                        .get(Metric.CHIPS_USED));
        Checks.assertRefused(
                () -> Fixtures.map(idle(), rack, within(Metric.STEP_TIME, "chipsUsed=2,stepTime=205"), 2),
                "the best found has stepTime 250 ns and chipsUsed 2");
    }

    @Test
    void aStoredMappingIsMendedToKeepANewBudget() {
        Target target = tenNanosecondsANeuron("mesh: {width: 4, height: 3}\ncore: {neurons: 50}");
        Plan free = Plan.of(Effort.BALANCED, Metric.STEP_TIME, 1);
        Result result = resume(
                Fixtures.map(idle(), target, free, 2).metrics(),
                free,
                target,
                within(Metric.STEP_TIME, "coresUsed=10"));
        assertNull(result.start().dropped());
        assertEquals(100 + 120, result.metrics().get(Metric.STEP_TIME));
        assertTrue(result.start().neuronsMoved() < 40, result.start().sentence());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {
                "coresUsed|Expected a metric, = and a number",
                "stepTime=8,000|has '000'",
                "cores=3|Did you mean 'coresUsed'?",
                "energy=3|Choose from: coresUsed, chipsUsed, stepTime, worstStepTime",
                "coresUsed=2.5|a whole number from 1",
                "coresUsed=0|a whole number from 1",
                "coresUsed=3us|a whole number from 1",
                "stepTime=-1|a time above 0",
                "stepTime=1,stepTime=2|stepTime twice"
            })
    void aFaultyBudgetIsRefused(String text, String phrase) {
        Checks.assertRefused(() -> Budget.parse(text), phrase);
    }

    @Test
    void timesTakeUnits() {
        assertEquals(
                "coresUsed=60,stepTime=8100,worstStepTime=1000000",
                Budget.parse(" worstStepTime = 1 ms, steptime=8.1\u00b5s, coresUsed=6e1")
                        .toString());
    }
}

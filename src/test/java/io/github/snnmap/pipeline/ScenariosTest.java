package io.github.snnmap.pipeline;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.snnmap.gate.StoredMapping;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.network.Network;
import io.github.snnmap.plan.Plan;
import io.github.snnmap.plan.Result;
import io.github.snnmap.run.Progress;
import io.github.snnmap.run.Workers;
import io.github.snnmap.testing.Fixtures;
import io.github.snnmap.testing.PlainCount;
import io.github.snnmap.testing.Scenario;
import io.github.snnmap.text.UserException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Crosses networks with targets, objectives and restarts. {@code -Dscenarios=2000} runs more of them. */
class ScenariosTest {
    private static final int CASES = Integer.getInteger("scenarios", 120);

    @TempDir
    Path folder;

    @Test
    void eachIsRefusedOrMapsValidlyOnAnyThreadsAndAgainAfterAChange() {
        int mapped = 0;
        for (int seed = 0; seed < CASES; seed++) {
            Scenario scenario = Scenario.of(seed, folder.resolve("case" + seed));
            try {
                check(scenario);
                mapped++;
            } catch (UserException refusal) {
                assertTrue(
                        refusal.getMessage().matches(".*(does not fit target 'board'|no mapping was found).*"),
                        refusal.getMessage());
            } catch (AssertionError | RuntimeException failure) {
                throw new AssertionError("Scenario " + seed, failure);
            }
        }
        assertTrue(mapped > CASES / 2 && mapped < CASES, mapped + " mapped");
    }

    private static void check(Scenario scenario) {
        Network network = scenario.load(scenario.network());
        Target target = scenario.loadTarget();
        Plan plan = scenario.plan();
        Metrics fresh = Fixtures.map(network, target, plan, 1).metrics();
        int[] cores = fresh.mapping().neuronCores();
        PlainCount.assertValid(network, fresh.target(), cores);
        assertArrayEquals(
                cores, Fixtures.map(network, target, plan, 3).mapping().neuronCores());

        Network changed = scenario.load(scenario.changedNetwork());
        Pipeline again = new Pipeline(changed, target, plan, Workers.single(), Progress.NONE);
        again.settleGrid();
        Result resumed = again.map(
                StoredMapping.of(fresh, plan).matchedTo(changed, again.target().mesh(), plan, "before"));
        PlainCount.assertValid(changed, again.target(), resumed.mapping().neuronCores());
    }
}

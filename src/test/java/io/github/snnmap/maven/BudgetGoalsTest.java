package io.github.snnmap.maven;

import static io.github.snnmap.testing.Checks.assertContains;
import static io.github.snnmap.testing.Checks.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.maven.api.plugin.testing.InjectMojo;
import org.apache.maven.api.plugin.testing.MojoTest;
import org.junit.jupiter.api.Test;

@MojoTest
class BudgetGoalsTest extends GoalTestBase {
    private void target(String keys) {
        write(
                folder,
                "base.target.yaml",
                "extends: loihi\nmesh: {width: 4, height: 2}\ncore: {neurons: 6}\nbudget: {coresUsed: 3, stepTime: 9 us}\n");
        write(folder, "tiny.target.yaml", "extends: base.target.yaml\n" + keys);
    }

    private String pipeline(String key) throws IOException {
        return json("net/tiny/metrics.json").at("/pipeline/" + key).asText();
    }

    private int cores() throws IOException {
        return json("net/tiny/metrics.json").at("/metrics/coresUsed").asInt();
    }

    @Test
    @InjectMojo(goal = "map-snn")
    void aTargetHasItsOwnAimAndParametersOverrideIt(MapSnnMojo mojo) throws Exception {
        network("net.snn.yaml", CHAIN);
        target("objective: stepTime\nbudget: {stepTime: null}\n");
        run(mojo);
        assertEquals(
                List.of("stepTime", "coresUsed=3", 3), List.of(pipeline("objective"), pipeline("budget"), cores()));
        run(mojo, "budget", "none");
        assertTrue(cores() > 3 && pipeline("budget").isEmpty());
        run(mojo, "budget", "coresUsed=4", "objective", "coresUsed");
        assertEquals(
                List.of("coresUsed", "coresUsed=4", 2), List.of(pipeline("objective"), pipeline("budget"), cores()));
    }

    @Test
    @InjectMojo(goal = "map-snn")
    void aFaultInATargetsAimHasItsLine(MapSnnMojo mojo) {
        network("net.snn.yaml", CHAIN);
        Map.of(
                        "objective: speed",
                        "Unknown objective 'speed'",
                        "budget: {cores: 3}",
                        "Did you mean 'coresUsed'?",
                        "budget: {stepTime: fast}",
                        "a time above 0",
                        "budget: coresUsed",
                        "Expected a metric, =")
                .forEach((line, phrase) -> {
                    target(line);
                    assertContains(failure(mojo), "tiny.target.yaml: line 2", phrase);
                });
    }

    @Test
    @InjectMojo(goal = "map-snn")
    void aTimeOnAssumedRatesOnlyWarnsAndOneWithoutWorkIsRefused(MapSnnMojo mojo) throws Exception {
        network("net.snn.yaml", CHAIN.replaceFirst("rates.*", ""));
        assertContains(
                failure(mojo, "budget", "stepTime=1"),
                "The budget stepTime=1 needs the time and energy of the cores' own work");
        target("");
        run(mojo, "budget", "stepTime=1,coresUsed=2");
        assertContains(log, "WARNING The budget stepTime=1 does not bind: the rates of 'net' are assumed");
        assertEquals(2, cores());
    }

    @Test
    @InjectMojo(goal = "map-snn")
    void aFailedThresholdMentionsTheBudgetAndPublishedStagesKeepOne(MapSnnMojo mojo) {
        network("net.snn.yaml", CHAIN);
        assertContains(
                failure(mojo, "thresholds", List.of(Map.of("metric", "coresUsed", "max", "3"))),
                "above the maximum of 3",
                "-Dsnn.budget=coresUsed=3");
        assertContains(
                failure(mojo, "partitioner", "all", "budget", "coresUsed=3"),
                "within the budget coresUsed=3: the best found has coresUsed 4");
    }

    @Test
    @InjectMojo(goal = "update-baseline")
    void aBaselineOutlastsAChangeOfAim(UpdateBaselineMojo mojo) throws Exception {
        network("net.snn.yaml", CHAIN);
        target("");
        run(mojo);
        target("budget: {coresUsed: 2}");
        run(
                new MapSnnMojo(null),
                "attach",
                false,
                "thresholds",
                List.of(Map.of("metric", "coresUsed", "maxRegression", "0%")));
        assertEquals(2, cores());
    }
}

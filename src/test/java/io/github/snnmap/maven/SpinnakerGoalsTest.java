package io.github.snnmap.maven;

import static io.github.snnmap.testing.Checks.assertContains;
import static io.github.snnmap.testing.Checks.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.maven.api.plugin.testing.InjectMojo;
import org.apache.maven.api.plugin.testing.MojoTest;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Worked by hand: 100 spikes a tick reach every core of 'out', where a neuron costs 855 + 100 x 75 ns and a spike 2,695 ns. */
@MojoTest
class SpinnakerGoalsTest extends GoalTestBase {
    private static final String DENSE = """
            populations: {in: 1000, out: 300}
            projections: [{from: in, to: out, connect: all-to-all}]
            rates: {unit: Hz, populations: {in: 100, out: 5}}
            """;
    private static final String FOLDER = "net/spinnaker/";

    @BeforeEach
    void writeNetwork() {
        network("net.snn.yaml", DENSE);
    }

    private double metric(String name) throws IOException {
        return json(FOLDER + "metrics.json").at("/metrics/" + name).asDouble();
    }

    private File runsOf(int neurons) {
        return write(folder, "mine.csv", "population,block\nin,500\nout," + neurons + "\n")
                .toFile();
    }

    private static double worstTick(int neurons) {
        return 855 * neurons + (100 + 3 * 10) * (2695 + 75 * neurons);
    }

    @Test
    @InjectMojo(goal = "map-snn")
    void theFewestCoresKeepTheTick(MapSnnMojo mojo) throws Exception {
        run(mojo, "target", "spinnaker");
        assertTrue(worstTick(60) < 1e6 && worstTick(75) > 1e6);
        assertEquals("population,shape,block,cores\nin,1000,500,2\nout,300,60,5\n", text(FOLDER + "blocks.csv"));
        assertEquals(List.of(7.0, 1.0, 500.0), List.of(metric("coresUsed"), metric("chipsUsed"), (double)
                Math.round(metric("messages"))));
        assertEquals(worstTick(60), metric("worstStepTime"), 1e-3);
        assertEquals(1, metric("fullestCore"));
        assertContains(log, "need a time_scale_factor of 1", "Times are estimates");
        assertContains(text(FOLDER + "report.html"), "Times are estimates", "no mesh is drawn");
        assertFalse(text(FOLDER + "report.html").contains("<canvas"));
    }

    @Test
    @InjectMojo(goal = "map-snn")
    void anOverrunNamesItsPopulationAndAFactorThatDoes(MapSnnMojo mojo) throws Exception {
        network("net.snn.yaml", DENSE.replace("in: 100,", "in: 400,"));
        assertContains(
                failure(mojo, "target", "spinnaker"),
                "Population 'out' binds",
                "A time_scale_factor of 2 would do, on 17 cores",
                "worstStepTime=2000000");
        run(mojo, "target", "spinnaker", "budget", "worstStepTime=2000000");
        assertEquals(17, metric("coresUsed"));
    }

    @Test
    @InjectMojo(goal = "map-snn")
    void otherObjectivesAndBudgetsAreFollowed(MapSnnMojo mojo) throws Exception {
        run(mojo, "target", "spinnaker", "objective", "stepTime", "budget", "coresUsed=32,worstStepTime=1ms");
        assertContains(text(FOLDER + "blocks.csv"), "out,300,10,30");
        assertFalse(log.toString().contains("WARNING"));
        run(mojo, "target", "spinnaker", "objective", null, "budget", "coresUsed=5");
        assertContains(log, "WARNING The budget coresUsed=5 replaces the target's", "time_scale_factor of 2");
        assertContains(
                failure(mojo, "target", "spinnaker", "budget", "coresUsed=5,worstStepTime=1ms"),
                "the best found has coresUsed 7");
    }

    @Test
    @InjectMojo(goal = "map-snn")
    void fullMemoryTakesMoreChips(MapSnnMojo mojo) throws Exception {
        write(folder, "tiny.target.yaml", "extends: spinnaker\nname: spinnaker\ncore: {sdram: 1150000}\n");
        run(mojo);
        assertEquals(List.of(7.0, 3.0), List.of(metric("coresUsed"), metric("chipsUsed")));
        write(folder, "tiny.target.yaml", "extends: spinnaker\ncore: {sdram: 500000}\n");
        assertContains(failure(mojo), "a core of 'in' needs");
    }

    @Test
    @InjectMojo(goal = "map-snn")
    void storedRunsStayWhileTheyKeepTheTick(MapSnnMojo mojo) throws Exception {
        run(new UpdateBaselineMojo(), "target", "spinnaker");
        List<?> gate = List.of(Map.of("metric", "coresUsed", "maxRegression", "0%"));
        network("net.snn.yaml", DENSE.replace("in: 100,", "in: 98,"));
        run(mojo, "target", "spinnaker", "thresholds", gate);
        assertContains(log, "0 of 1,300 neurons moved");
        network("net.snn.yaml", DENSE.replace("in: 100,", "in: 130,"));
        assertContains(failure(mojo, "target", "spinnaker"), "worse than the baseline");
        assertTrue(metric("worstStepTime") <= 1e6);
    }

    @Test
    @InjectMojo(goal = "evaluate")
    void theToolchainsDefaultIsScored(EvaluateMojo mojo) throws Exception {
        run(mojo, "target", "spinnaker", "blocks", runsOf(256));
        assertContains(log, "over the budget worstStepTime=1000000", "time_scale_factor of 4");
        assertContains(failure(mojo, "target", "spinnaker", "blocks", runsOf(300)), "256");
    }

    @Test
    @InjectMojo(goal = "evaluate")
    void rowsThatTheToolchainRefusesAreNamed(EvaluateMojo mojo) {
        network("net.snn.yaml", DENSE.replace("connect: all-to-all", "fanOut: 290, redrawn: true"));
        assertContains(
                failure(mojo, "target", "spinnaker", "blocks", runsOf(256)),
                "with 256 neurons of 'out' a core, sPyNNaker reserves rows of",
                "and takes 256");
    }

    @Test
    @InjectMojo(goal = "inspect")
    void inspectGivesTheSameVerdict(InspectMojo mojo) throws Exception {
        run(mojo, "target", "spinnaker");
        assertContains(log, "It fits: a mapping on 7 cores");
        run(mojo, "target", "spinnaker", "budget", "worstStepTime=100us");
        assertContains(log, "Population 'out' binds");
    }

    @Test
    @InjectMojo(goal = "map-snn")
    void pinsAreRefusedSinceNothingWouldKeepThem(MapSnnMojo mojo) {
        network("net.snn.yaml", DENSE + "pins: {in: {x: 0, y: 0, width: 2, height: 1}}\n");
        assertContains(failure(mojo, "target", "spinnaker"), "sPyNNaker places the cores itself");
    }
}

package io.github.snnmap.maven;

import static io.github.snnmap.testing.Checks.assertContains;
import static io.github.snnmap.testing.Checks.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.snnmap.testing.Fixtures;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.maven.api.plugin.testing.InjectMojo;
import org.apache.maven.api.plugin.testing.MojoTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@MojoTest
class ChipStepsTest extends GoalTestBase {
    private static final String LOIHI = "extends: loihi\nmesh: {width: 4, height: 4}\n";

    private void recordedPair() {
        write(folder, "tiny.target.yaml", LOIHI);
        write(folder, "resources/snn/a.npy", Fixtures.npy("|u1", false, "4, 2", new byte[] {1, 0, 0, 0, 1, 1, 0, 0}));
        network("net.snn.yaml", """
                populations: {in.1: 2, out: 3}
                projections: [{from: in.1, to: out, connect: all-to-all}]
                rates: {populations: {in.1: a.npy, out: 0.25}}
                """);
    }

    @Test
    @InjectMojo(goal = "map-snn")
    void theLogAndTheReportGiveTheStepsAndWhatTheyRestOn(MapSnnMojo mojo) throws Exception {
        recordedPair();
        run(mojo, "thresholds", List.of(Map.of("metric", "stepTime", "max", "2000")));
        assertContains(
                log,
                "On the chip: stepTime 1.9 ",
                "lower bound: the mean rate stands in for population 'out'",
                "traffic energy");
        assertContains(
                text("net/tiny/report.html"),
                "Steps on the chip",
                "The time of each of 4 steps",
                "lower bound",
                "sets the pace",
                "<span>2 \u00b5s</span>",
                "step 0");
        assertContains(
                text("net/tiny/cores.csv"),
                "trafficOut,synapticOperations,spikes,messagesIn,messagesOut,receivingTime,updatingTime,words,wordsLimit,messagesFiltered,sdram\n",
                ",2.25,1.5,0.75,0.75,");
        assertEquals(
                "passed",
                json("net/tiny/metrics.json").at("/thresholds/0/status").asText());
    }

    @Test
    @InjectMojo(goal = "map-snn")
    void badBalanceIsPointedOutUnlessTheObjectiveMindsIt(MapSnnMojo mojo) throws Exception {
        write(folder, "tiny.target.yaml", LOIHI);
        network(
                "net.snn.yaml",
                "populations: {a: 100, b: 100}\nprojections: [{from: a, to: b, connect: all-to-all}]\nrates: {default: 400, unit: Hz}\n");
        run(mojo);
        assertContains(
                log, "badly balanced: the busiest, with 'b'", "objective energyDelayProduct", "taken to be 1 ms");
        run(mojo, "objective", "energyDelayProduct");
        assertFalse(log.toString().contains("badly balanced"));
    }

    @Test
    @InjectMojo(goal = "map-snn")
    void theFullestCoreIsTheHighestShareOfAnyLimit(MapSnnMojo mojo) throws Exception {
        network("net.snn.yaml", "populations: {a: 4, b: 5}\nprojections: [{from: a, to: b, connect: all-to-all}]\n");
        write(
                folder,
                "tiny.target.yaml",
                "extends: small\nmesh: {width: 1, height: 1}\ncore: {neurons: 18, axons: 40, synapses: 25}\n");
        run(mojo);
        assertEquals(
                0.8, json("net/tiny/metrics.json").at("/metrics/fullestCore").asDouble());
        assertContains(
                failure(mojo, "thresholds", List.of(Map.of("metric", "fullestCore", "max", "75%"))),
                "80%",
                "above the maximum of 75%");
        assertContains(
                failure(mojo, "thresholds", List.of(Map.of("metric", "fullestCore", "max", "75"))),
                "such as 0.8 or 80%");
    }

    @Test
    @InjectMojo(goal = "map-snn")
    void aThresholdNeedsTheCostsOfWork(MapSnnMojo mojo) {
        network("net.snn.yaml", CHAIN);
        assertContains(
                failure(mojo, "thresholds", List.of(Map.of("metric", "stepEnergy", "max", "1"))),
                "The threshold 'stepEnergy max 1' needs",
                "add 'work'");
        write(folder, "tiny.target.yaml", "extends: small\nwork: {synapse: {energy: 1, time: 1}}\n");
        assertContains(failure(mojo), "'work' lacks the key");
    }

    @Test
    void compareKeepsItsColumnsAndAddsTheStepsAtTheEnd() throws Exception {
        recordedPair();
        run(new CompareMojo(), "partitioner", "overlap");
        assertContains(
                text("net/tiny/compare.csv"),
                "energyLatencyProduct,seconds,note,messages,stepTime,stepEnergy,energyDelayProduct\n");
    }

    @Test
    void sanaFeGetsTheSpikesTheCostsAndTheTiles() throws Exception {
        recordedPair();
        assertContains(failure(new ExportMojo(), "format", "sanafe"), "has not been mapped", "snn:map-snn");
        Path assignment = write(folder, "a.csv", "neuron,x,y\n0,2,0\n1,2,0\n2,1,3\n3,1,3\n4,0,0\n");
        run(
                new ExportMojo(),
                "format",
                "sanafe",
                "assignment",
                assignment.toFile(),
                "output",
                folder.resolve("sim").toFile());
        assertContains(log, "'in.1' is called 'in_1'", "sim arch.yaml network.yaml 4");
        assertContains(
                Files.readString(folder.resolve("sim/network.yaml")),
                "- 0: {spikes: [1, 0, 1]}\n        - 1: {spikes: [0, 0, 1]}",
                "- 2: {poisson: 2.500000000e-01}",
                "- in_1.1 -> out.2: {weight: 0}",
                "- in_1.1: {core: '2.0', soma: 'replay[1]'",
                "- out.0: {core: '1.3', soma: 'replay[0]'");
        assertContains(
                Files.readString(folder.resolve("sim/arch.yaml")),
                "tile[0..3]",
                "core[0..3]",
                "latency_sync: 1.800000000e-06",
                "energy_east_hop: 4.700000000e-12",
                "latency_message_in: 1.600000000e-08");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "routing: xy-multicast|multicast",
                "deadCores: [[0, 0]]|dead cores",
                "chips: {width: 2, height: 1, linkEnergy: 1, linkLatency: 1}|several chips",
                "work: null|add 'work'"
            })
    void sanaFeRefusesByNameWhatItLacks(String key, String phrase) {
        recordedPair();
        write(folder, "tiny.target.yaml", LOIHI + key);
        assertContains(failure(new ExportMojo(), "format", "sanafe"), phrase);
    }

    @Test
    @InjectMojo(goal = "map-snn")
    void assumedRatesOnlyCompareMappings(MapSnnMojo mojo) throws Exception {
        write(folder, "tiny.target.yaml", LOIHI);
        network("net.snn.yaml", "input: 30\nlayers: [dense: {units: 9}]\n");
        run(mojo, "objective", "stepTime");
        assertContains(log, "Rates are assumed, so time and energy only compare mappings");
        assertFalse(log.toString().contains("lower bound"));
        String report = text("net/tiny/report.html");
        assertContains(report, "<th class=\"number\">stepTime</th>");
        assertFalse(report.contains("(binds)"));
        JsonNode metrics = json("net/tiny/metrics.json");
        JsonNode stages = metrics.at("/pipeline/steps");
        assertEquals(
                metrics.at("/metrics/stepTime").asDouble(),
                stages.get(stages.size() - 1).get("objective").asDouble());
    }

    @Test
    @InjectMojo(goal = "map-snn")
    void oneUnrecordedOutputLeavesTheFigureAsItIs(MapSnnMojo mojo) throws Exception {
        write(folder, "tiny.target.yaml", LOIHI);
        byte[] spikes = new byte[2 * 40];
        Arrays.fill(spikes, (byte) 1);
        write(folder, "resources/snn/a.npy", Fixtures.npy("|u1", false, "2, 40", spikes));
        network(
                "net.snn.yaml",
                "input: 40\nlayers: [dense: {units: 1, name: '10'}]\nrates: {populations: {input: a.npy}}\n");
        run(mojo);
        assertContains(log, "The mean rate stands in for population '10'");
        assertFalse(log.toString().contains("lower bound") || log.toString().contains("[10]"));
    }

    @Test
    @InjectMojo(goal = "map-snn")
    void theOnlyOrderOfAxesThatFitsIsNamed(MapSnnMojo mojo) throws Exception {
        write(folder, "resources/snn/a.npy", Fixtures.npy("|u1", false, "4, 3, 2, 5", new byte[120]));
        String net = "input: [2, 3, 4]\nlayers: [dense: {units: 1}]\nrates: {populations: {input: %s}}\n";
        network("net.snn.yaml", net.formatted("a.npy"));
        assertContains(failure(mojo), "neuronAxes: [2, 1, 0]}");
        network("net.snn.yaml", net.formatted("{file: a.npy, neuronAxes: [2, 1, 0]}"));
        run(mojo);
        assertEquals(
                "measured",
                json("net/tiny/metrics.json").at("/network/rates/origins/input").asText());
    }

    @Test
    @InjectMojo(goal = "map-snn")
    void chipsWithoutLinkCostsTakeTheMeshsOwn(MapSnnMojo mojo) throws Exception {
        write(
                folder,
                "tiny.target.yaml",
                "extends: loihi\nchips: {count: auto}\nmesh: {width: 2, height: 2}\ncore: {neurons: 2}\n");
        network("net.snn.yaml", CHAIN);
        run(mojo);
        assertContains(log, "WARNING", "no linkEnergy and no linkLatency");
        JsonNode target = json("net/tiny/metrics.json").get("target");
        assertEquals(target.at("/cost/linkLatency"), target.at("/chips/linkLatency"));
        assertEquals(4, target.at("/chips/linkEnergy/y").asDouble());
    }
}

package io.github.snnmap.maven;

import static io.github.snnmap.testing.Checks.assertContains;
import static io.github.snnmap.testing.Checks.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.github.snnmap.testing.Fixtures;
import java.nio.file.Files;
import java.nio.file.Path;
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
                log, "On the chip: stepTime 1,8", "lower bound: [out] count at their mean rate", "traffic energy");
        assertContains(
                text("net/tiny/report.html"),
                "Steps on the chip",
                "The time of each of 4 steps",
                "lower bound",
                "sets the pace");
        assertContains(
                text("net/tiny/cores.csv"),
                "trafficOut,synapticOperations,spikes,messagesIn,messagesOut,receivingTime,updatingTime,words,wordsLimit\n",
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
}

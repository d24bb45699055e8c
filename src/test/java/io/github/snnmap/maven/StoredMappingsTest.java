package io.github.snnmap.maven;

import static io.github.snnmap.testing.Checks.assertContains;
import static io.github.snnmap.testing.Checks.write;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.snnmap.aim.Metric;
import io.github.snnmap.gate.StoredMapping;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.network.Network;
import io.github.snnmap.optimize.problem.Effort;
import io.github.snnmap.plan.Plan;
import io.github.snnmap.testing.Fixtures;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.maven.api.plugin.testing.InjectMojo;
import org.apache.maven.api.plugin.testing.MojoTest;
import org.junit.jupiter.api.Test;

@MojoTest
class StoredMappingsTest extends GoalTestBase {
    private static final String STORED = "snn-baseline.mappings/net/tiny.json";
    private static final List<Map<String, String>> GATE =
            List.of(Map.of("metric", "energy", "maxRegression", "2%"), Map.of("metric", "neuronsMoved", "max", "0"));

    private void updateBaseline(Object... parameters) throws Exception {
        run(new UpdateBaselineMojo(), parameters);
    }

    @Test
    @InjectMojo(goal = "map-snn")
    void aBuildStartsFromTheStoredMappingWhateverItsSeed(MapSnnMojo mojo) throws Exception {
        network("net.snn.yaml", CHAIN);
        updateBaseline();
        String before = text("net/tiny/assignment.csv");
        run(mojo, "seed", 7L, "thresholds", GATE);
        assertEquals(before, text("net/tiny/assignment.csv"));
        String sentence = "Started from " + STORED + ": 0 of 12 neurons moved.";
        assertContains(log, sentence);
        assertContains(text("summary.md"), sentence);
        assertContains(text("net/tiny/report.html"), sentence);
        assertEquals(
                STORED, json("net/tiny/metrics.json").at("/pipeline/start/from").asText());

        run(mojo, "start", "none");
        assertContains(log, "neuronsMoved was not checked");
        run(mojo, "start", null, "objective", "connectivity", "thresholds", List.of());
        assertContains(log, "Mapped afresh", "since that is for the objective energyLatencyProduct");
    }

    @Test
    @InjectMojo(goal = "map-snn")
    void aRegressionNamesThePopulationThatCausedIt(MapSnnMojo mojo) throws Exception {
        String chain =
                "populations: {a: 4, b: 4, c: 4}\nprojections: [{from: a, to: b, fanIn: 4}, {from: b, to: c, fanIn: 4}]\n";
        network("net.snn.yaml", chain + "rates: {default: 0.5}");
        updateBaseline();
        network("net.snn.yaml", chain + "rates: {default: 0.5, populations: {b: 1.5}}");
        assertContains(failure(mojo, "thresholds", GATE.subList(0, 1)), "worse than the baseline");
        String cause = "rate +200% (0.5 to 1.5)";
        assertContains(text("summary.md"), "What changed against the baseline\n\n- 'b': " + cause, "'c': load +200%");
        assertContains(text("net/tiny/report.html"), cause);
        assertContains(log, "'b': " + cause);
    }

    @Test
    @InjectMojo(goal = "map-snn")
    void neuronsAreFoundAgainByName(MapSnnMojo mojo) throws Exception {
        Path edges = write(folder, "net.csv", "source,target\nant,bee\nbee,cat\ncat,=dog\n=dog,eel\n");
        updateBaseline("network", edges.toFile());
        Path old = Files.copy(output("net/tiny/assignment.csv"), folder.resolve("old.csv"));
        write(folder, "net.csv", "source,target\n=dog,eel\nasp,eel\ncat,=dog\nbee,cat\n");
        for (String start : Arrays.asList(null, old.toString())) {
            run(mojo, "network", edges.toFile(), "start", start);
            JsonNode facts = json("net/tiny/metrics.json").at("/pipeline/start");
            assertEquals(
                    List.of(4, 1),
                    List.of(
                            facts.path("neuronsMatched").asInt(),
                            facts.path("neuronsAdded").asInt()));
        }
    }

    @Test
    void aLayerKeepsItsNeuronsByRowColumnAndChannel() {
        String layer = "input: [2, 2, 1]\nlayers: [conv: {filters: %d, kernel: 1}]\n";
        Network before = Fixtures.load(network("net.snn.yaml", layer.formatted(2)));
        Network after = Fixtures.load(network("net.snn.yaml", layer.formatted(3)));
        Target target = Fixtures.target(4, 3, 9, 9, 9);
        StoredMapping stored = StoredMapping.of(
                new Metrics(Mapping.of(before, IntStream.range(0, 12).toArray()), target),
                Plan.of(Effort.FAST, Metric.ENERGY, 1));
        assertArrayEquals(
                new int[] {0, 1, 2, 3, 4, 5, -1, 6, 7, -1, 8, 9, -1, 10, 11, -1},
                stored.matchedTo(after, target.mesh(), Plan.of(Effort.FAST, Metric.ENERGY, 1), "")
                        .cores());
    }

    @Test
    @InjectMojo(goal = "map-snn")
    void aDamagedMappingIsRefusedAndOtherLineEndingsAreRead(MapSnnMojo mojo) throws Exception {
        network("net.snn.yaml", CHAIN);
        updateBaseline();
        String good = Files.readString(folder.resolve(STORED));
        String baseline = Files.readString(folder.resolve("snn-baseline.json"));
        write(folder, STORED, good.replace("\n", "\r\n"));
        run(mojo);
        assertContains(log, "0 of 12 neurons moved");
        int data = good.indexOf("H4sI") + 20;
        for (String damaged : List.of(
                "",
                "null",
                good.substring(0, good.length() / 2),
                "<<<<<<< HEAD\n" + good,
                good.replace("\n6\n", "\n7\n"),
                good.replace("\n6\n", "\n2000000000\n"),
                good.replace("\"objective\"", "\"aim\""),
                good.substring(0, data) + (good.charAt(data) == 'A' ? 'B' : 'A') + good.substring(data + 1))) {
            write(folder, STORED, damaged);
            assertContains(failure(mojo), "tiny.json: this is no readable mapping", "-Dsnn.start=none");
            assertContains(failure(new UpdateBaselineMojo()), "no readable mapping");
            assertEquals(baseline, Files.readString(folder.resolve("snn-baseline.json")));
        }
        Files.delete(folder.resolve(STORED));
        assertContains(failure(mojo), "it is missing");
        updateBaseline("start", "none");
        assertEquals(good, Files.readString(folder.resolve(STORED)));
    }

    @Test
    void anUpdateThatCannotWriteOneFileChangesNone() throws Exception {
        network("net.snn.yaml", CHAIN);
        updateBaseline();
        List<String> before = List.of(
                Files.readString(folder.resolve(STORED)), Files.readString(folder.resolve("snn-baseline.json")));
        network("net.snn.yaml", CHAIN.replace("0.5", "0.7"));
        network("other.snn.yaml", CHAIN);
        write(folder, "snn-baseline.mappings/other", "a file where a folder is needed");
        assertContains(failure(new UpdateBaselineMojo()), "cannot be written");
        assertEquals(
                before,
                List.of(
                        Files.readString(folder.resolve(STORED)),
                        Files.readString(folder.resolve("snn-baseline.json"))));
    }

    @Test
    @InjectMojo(goal = "map-snn")
    void theStoredMappingIsAnInputOfTheBuild(MapSnnMojo mojo) throws Exception {
        network("net.snn.yaml", CHAIN);
        updateBaseline();
        run(mojo);
        run(mojo);
        assertContains(log, "nothing has changed");
        Files.writeString(folder.resolve(STORED), Files.readString(folder.resolve(STORED)) + "\n");
        run(mojo);
        assertFalse(log.toString().contains("nothing has changed"));
    }

    @Test
    @InjectMojo(goal = "map-snn")
    void theLastOutputCanBeTheStart(MapSnnMojo mojo) throws Exception {
        network("net.snn.yaml", CHAIN);
        run(mojo);
        network("net.snn.yaml", CHAIN.replace("b: 6", "b: 7"));
        run(mojo, "start", "target/snn/net/tiny/assignment.csv");
        assertEquals(
                12,
                json("net/tiny/metrics.json")
                        .at("/pipeline/start/neuronsMatched")
                        .asInt());
        assertEquals(14, text("net/tiny/assignment.csv").lines().count());
        assertContains(failure(mojo, "partitioner", "overlap"), "cannot start from");
        assertTrue(Files.exists(output("net/tiny/assignment.csv")));
    }
}

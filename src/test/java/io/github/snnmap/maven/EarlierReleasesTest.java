package io.github.snnmap.maven;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.snnmap.storage.Json;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.maven.api.plugin.testing.InjectMojo;
import org.apache.maven.api.plugin.testing.MojoTest;
import org.junit.jupiter.api.Test;

/** The files under each release-* are as that release read or wrote them, and must never be edited. */
@MojoTest
class EarlierReleasesTest extends GoalTestBase {
    private static File stored(String name) {
        return Path.of("src/test/resources/release-0.1.0", name)
                .toAbsolutePath()
                .toFile();
    }

    @Test
    @InjectMojo(goal = "evaluate")
    void aStoredAssignmentScoresAsItsBaselineSays(EvaluateMojo mojo) throws Exception {
        run(
                mojo,
                "network",
                stored("net.snn.yaml"),
                "target",
                stored("board.target.yaml").toString(),
                "assignment",
                stored("assignment.csv"),
                "baseline",
                stored("snn-baseline.json"),
                "thresholds",
                List.of(Map.of("metric", "energy", "maxRegression", "0%")));
        JsonNode before =
                Json.read(stored("snn-baseline.json").toPath(), JsonNode.class).at("/entries/0/metrics");
        JsonNode now = json("stored/board/metrics.json").path("metrics");
        assertEquals(15, before.size());
        for (Map.Entry<String, JsonNode> metric : before.properties()) {
            assertEquals(metric.getValue().asDouble(), now.path(metric.getKey()).asDouble(), 1e-9, metric.getKey());
        }
        assertEquals(
                Files.readAllLines(stored("assignment.csv").toPath()),
                Files.readAllLines(output("stored/board/assignment.csv")));
    }

    @Test
    @InjectMojo(goal = "map-snn")
    void aStoredBaselineStillGatesAPreset(MapSnnMojo mojo) throws Exception {
        run(
                mojo,
                "network",
                stored("net.snn.yaml"),
                "target",
                "loihi",
                "baseline",
                stored("snn-baseline.json"),
                "thresholds",
                List.of(Map.of("metric", "coresUsed", "maxRegression", "0%")));
        assertEquals(
                "passed",
                json("stored/loihi/metrics.json").at("/thresholds/0/status").asText());
    }

    @Test
    @InjectMojo(goal = "map-snn")
    void storedMappingsOfResidualAndPrunedModelsMoveNoNeuron(MapSnnMojo mojo) throws Exception {
        Path release = Path.of("src/test/resources/release-0.2.0").toAbsolutePath();
        for (String file : List.of("residual.snn.yaml", "pruned.nir")) {
            run(
                    mojo,
                    "network",
                    release.resolve(file).toFile(),
                    "target",
                    release.resolve("tight.target.yaml").toString(),
                    "baseline",
                    release.resolve("snn-baseline.json").toFile(),
                    "thresholds",
                    List.of(Map.of("metric", "energyLatencyProduct", "maxRegression", "0.001%")));
            JsonNode now = json(file.substring(0, file.indexOf('.')) + "/tight/metrics.json");
            assertEquals(now.at("/network/neurons"), now.at("/pipeline/start/neuronsMatched"));
            assertEquals(0, now.at("/metrics/neuronsMoved").asInt(-1));
            assertEquals("passed", now.at("/thresholds/0/status").asText());
        }
    }
}

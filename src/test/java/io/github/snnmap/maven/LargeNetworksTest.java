package io.github.snnmap.maven;

import static io.github.snnmap.testing.Checks.assertContains;
import static io.github.snnmap.testing.Checks.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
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

/** Relays, and grids of chips that the plugin chooses. */
@MojoTest
class LargeNetworksTest extends GoalTestBase {
    private static final String WIDE =
            "populations: {a: 5, b: 2}\nprojections: [{from: a, to: b, connect: all-to-all}]\nrates: {default: 0.1}\n";
    private static final String AUTO = """
            name: tiny
            extends: small
            mesh: {width: 2, height: 2}
            core: {neurons: 1}
            chips: {count: auto, linkEnergy: 35, linkLatency: 53}
            """;

    @Test
    @InjectMojo(goal = "map-snn")
    void relaysAppearInEveryOutput(MapSnnMojo mojo) throws Exception {
        network("net.snn.yaml", WIDE);
        write(folder, "tiny.target.yaml", "extends: loihi\ncore: {axons: 3}\n");
        assertContains(failure(mojo), "has 5 inbound axons", "splitNeurons");
        run(mojo, "splitNeurons", true);
        assertEquals("neuron,feeds,sources\n7,5,0..2\n8,6,0..2\n9,5,3..4\n10,6,3..4\n", text("net/tiny/relays.csv"));
        assertContains(text("net/tiny/assignment.csv"), "\n10,b.relays,3,");
        assertContains(log, "4 relays", "adds a step of delay", "partial sums");
        JsonNode metrics = json("net/tiny/metrics.json");
        assertEquals("assumed", metrics.at("/network/rates/origins/b.relays").asText());
        assertTrue(project.getAttachedArtifacts().stream()
                .anyMatch(artifact -> artifact.getClassifier().equals("net-tiny-relays")));

        Path copy = Files.copy(output("net/tiny/assignment.csv"), folder.resolve("copy.csv"));
        run(new EvaluateMojo(), "splitNeurons", true, "assignment", copy.toFile());
        assertEquals(
                metrics.at("/metrics/stepTime"), json("net/tiny/metrics.json").at("/metrics/stepTime"));
        run(new InspectMojo(), "splitNeurons", true);
        assertContains(log, "b.relays: 4 relays");
        run(new ExportMojo(), "splitNeurons", true);
        assertEquals(11, Fixtures.load(output("net/net.snn")).neuronCount());
        run(new UpdateBaselineMojo(), "splitNeurons", true);
        run(mojo);
        assertContains(log, "0 of 11 neurons moved");
    }

    @ParameterizedTest
    @CsvSource({"2,1,1", "6,2,1", "14,2,2", "18,3,2", "26,4,2"})
    void theGridIsTheSmallestAndSquarest(int neurons, int width, int height) throws Exception {
        write(folder, "tiny.target.yaml", AUTO);
        network(
                "net.snn.yaml",
                "populations: {a: 1, b: " + neurons + "}\nprojections: [{from: a, to: b, connect: all-to-all}]\n");
        run(new UpdateBaselineMojo());
        JsonNode target = json("net/tiny/metrics.json").path("target");
        assertEquals(
                List.of(width, height),
                List.of(
                        target.at("/chips/width").asInt(1),
                        target.at("/chips/height").asInt(1)));
    }

    @Test
    @InjectMojo(goal = "map-snn")
    void aBaselineStaysComparableAndChipsUsedCanBeGated(MapSnnMojo mojo) throws Exception {
        write(folder, "tiny.target.yaml", AUTO);
        network("net.snn.yaml", CHAIN);
        run(new UpdateBaselineMojo());
        network("net.snn.yaml", CHAIN.replace("b: 6", "b: 9"));
        assertContains(
                failure(mojo, "thresholds", List.of(Map.of("metric", "chipsUsed", "maxRegression", "0%"))),
                "chipsUsed is 4",
                "the baseline's 3");

        JsonNode metrics = json("net/tiny/metrics.json");
        Path copy = Files.copy(output("net/tiny/assignment.csv"), folder.resolve("copy.csv"));
        run(new EvaluateMojo(), "assignment", copy.toFile());
        assertEquals(metrics.path("target"), json("net/tiny/metrics.json").path("target"));
        assertEquals(
                metrics.at("/metrics/energy").asDouble(),
                json("net/tiny/metrics.json").at("/metrics/energy").asDouble(),
                1e-9);
    }

    @Test
    void countAndAFixedGridExcludeEachOther() {
        network("net.snn.yaml", CHAIN);
        write(folder, "tiny.target.yaml", AUTO.replace("auto", "auto, width: 2"));
        assertContains(failure(new InspectMojo()), "chooses the grid itself");
        write(folder, "tiny.target.yaml", AUTO.replace("auto", "4"));
        assertContains(failure(new InspectMojo()), "'auto'");
    }
}

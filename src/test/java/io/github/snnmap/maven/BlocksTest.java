package io.github.snnmap.maven;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.input.chip.Targets;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.network.Network;
import io.github.snnmap.storage.TargetJson;
import io.github.snnmap.testing.Checks;
import io.github.snnmap.testing.Fixtures;
import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.maven.api.plugin.testing.InjectMojo;
import org.apache.maven.api.plugin.testing.MojoTest;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@MojoTest
class BlocksTest extends GoalTestBase {
    private static final String NET = """
input: [10, 10, 2]
layers:
  - conv: {filters: 8, kernel: 3}
  - dense: {units: 12}
rates: {default: 0.1}
""";
    private static final String BOARD = "board.target.yaml";

    @BeforeEach
    void declare() {
        network("net.snn.yaml", NET);
        board("");
    }

    private void board(String more) {
        Checks.write(folder, BOARD, "extends: nengo-loihi\ncore: {neurons: 128}\n" + more);
    }

    private List<String> lines(String file) throws IOException {
        return text("net/board/" + file).lines().toList();
    }

    @Test
    @InjectMojo(goal = "map-snn")
    void blocksAreWrittenAttachedAndReported(MapSnnMojo mojo) throws Exception {
        run(mojo, "target", BOARD, "objective", "coresUsed");
        assertEquals(
                List.of("population,shape,block,cores", "conv1,8x8x8,4x4x8,4", "dense1,12,12,1"), lines("blocks.csv"));
        assertTrue(lines("connections.csv").get(0).startsWith("from,to,form,kernel,stride,padding,"));
        assertTrue(lines("connections.csv").get(1).startsWith("input,conv1,convolution,3x3,1x1,valid,"));
        assertTrue(lines("connections.csv").get(2).startsWith("conv1,dense1,dense,,,,"));
        assertEquals("0,input,0,,,", lines("assignment.csv").get(1));
        assertTrue(lines("assignment.csv").get(201).matches("200,conv1,0,\\d+,\\d+,\\d+"));
        assertTrue(lines("cores.csv").get(0).contains(",updatingTime,words,wordsLimit"));
        // The dense layer has 512 axons of 12 weights, at 2 words each.
        assertTrue(lines("cores.csv").stream()
                .anyMatch(row -> row.contains(",12,128,512,4096,6144,,") && row.contains(",1024,16384")));
        Checks.assertContains(log, "conv1 (8x8x8): 4 blocks of 4x4x8; the fullest core uses 100% of its neurons");
        Checks.assertContains(text("net/board/report.html"), "4x4x8");
        Checks.assertContains(text("net/board/routes.csv"), ",200..231 ");
        assertTrue(project.getAttachedArtifacts().stream()
                .anyMatch(artifact -> artifact.getClassifier().equals("net-board-blocks")));
        JsonNode metrics = json("net/board/metrics.json");
        assertEquals(724, metrics.at("/network/neurons").asInt());
        // Only conv1 sends packets. Each of its blocks also gets the messages of 6 x 6 pixels from the host.
        assertEquals(51.2, metrics.at("/metrics/connectivity").asDouble(), 1e-9);
        assertEquals(51.2 + 4 * 72 * 0.1, metrics.at("/metrics/messages").asDouble(), 1e-9);
        Checks.write(folder, "again.target.yaml", metrics.get("target").toString());
        assertEquals(
                metrics.get("target").toString(),
                TargetJson.of(Targets.resolve("again.target.yaml", folder, new ReadContext()))
                        .toString());
    }

    @Test
    @InjectMojo(goal = "evaluate")
    void aHandWrittenTableIsScored(EvaluateMojo mojo) throws Exception {
        File mine = Checks.write(folder, "mine.csv", "population,block\ndense1,5\nconv1,8 x 8 x 1\n")
                .toFile();
        run(mojo, "target", BOARD, "blocks", mine);
        assertEquals(
                List.of("conv1,8x8x8,8x8x1,8", "dense1,12,5,3"),
                lines("blocks.csv").subList(1, 3));
        // Its own assignment, with the inputs' empty rows, scores the same.
        JsonNode before = json("net/board/metrics.json").get("metrics");
        run(
                mojo,
                "target",
                BOARD,
                "blocks",
                null,
                "assignment",
                output("net/board/assignment.csv").toFile());
        assertEquals(
                before.get("energy").asDouble(),
                json("net/board/metrics.json").at("/metrics/energy").asDouble(),
                1e-9);
    }

    @Test
    @InjectMojo(goal = "evaluate")
    void faultyTablesAreRefused(EvaluateMojo mojo) {
        Map.of(
                        "conv1,8x8x8\ndense1,12",
                        "a block of 'conv1', has 512 neurons, and takes 128",
                        "conv1,4x4x8",
                        "no row for 'dense1'",
                        "conv1,128\ndense1,12",
                        "one size for each axis",
                        "conv1,4x0x8\ndense1,12",
                        "is no shape",
                        "conv,4x4x8",
                        "Did you mean 'conv1'?",
                        "input,1x1x1",
                        "keeps on the host")
                .forEach((rows, phrase) -> Checks.assertContains(
                        failure(
                                mojo,
                                "target",
                                BOARD,
                                "blocks",
                                Checks.write(folder, "mine.csv", "population,block\n" + rows + "\n")
                                        .toFile()),
                        phrase));
    }

    @Test
    void theValidatorRefusesWhatIsNoBlock() {
        Network network =
                Fixtures.load(folder.resolve("resources/snn/net.snn.yaml")).withInputsOnHost();
        Target target = Targets.preset("nengo-loihi");
        int[] cores = IntStream.range(0, network.neuronCount())
                .map(neuron -> neuron / 256)
                .toArray();
        assertEquals(List.of(), Fixtures.violations(network, target, cores));
        cores[300] = 0;
        Checks.assertContains(Fixtures.violations(network, target, cores), "'conv1' is not cut into blocks");
        Checks.assertContains(Fixtures.violations(network, target, new int[cores.length]), "both 'conv1' and 'dense1'");
    }

    @Test
    @InjectMojo(goal = "map-snn")
    void pinsDeadCoresAndAutomaticChipsHold(MapSnnMojo mojo) throws Exception {
        board(
                "mesh: {width: 2, height: 2}\ndeadCores: [[0, 0]]\nchips: {count: auto, linkEnergy: 9, linkLatency: 9}\n");
        network("net.snn.yaml", NET + "pins: {dense1: {x: 1, y: 1}}\n");
        for (String objective : List.of("energy", "stepTime")) {
            run(mojo, "target", BOARD, "objective", objective);
            assertEquals(
                    2, json("net/board/metrics.json").at("/metrics/chipsUsed").asInt());
            assertTrue(lines("assignment.csv").get(724).endsWith(",1,1"));
            assertTrue(lines("cores.csv").stream().noneMatch(row -> row.startsWith("0,")));
        }
    }

    @Test
    @InjectMojo(goal = "map-snn")
    void refusalsNameThePopulationAndTheLimit(MapSnnMojo mojo) {
        Checks.assertContains(
                failure(mojo, "target", BOARD, "partitioner", "overlap"), "cannot make blocks", "core.holds: block");
        network("net.snn.yaml", NET + "pins: {conv1: {x: 1, y: 1}}\n");
        Checks.assertContains(
                failure(mojo, "target", BOARD, "partitioner", null),
                "need at least 4 cores, by the limit of 128 neurons a core",
                "widen");
        network("net.snn.yaml", NET + "pins: {input: {x: 1, y: 1}}\n");
        Checks.assertContains(failure(mojo, "target", BOARD), "inputs: host", "'input' pinned");
        network("net.snn.yaml", "input: 5000\nlayers: [dense: {units: 2}]\n");
        Checks.assertContains(
                failure(mojo, "target", BOARD), "no block of 'dense1'", "5,000 inbound axons", "core.axons");
        Checks.write(folder, BOARD, "extends: nengo-loihi\ncore: {holds: any}\n");
        Checks.assertContains(failure(mojo, "target", BOARD), "line 2", "'holds: block'");
    }

    @Test
    @InjectMojo(goal = "inspect")
    void inspectSaysTheSameWithoutMapping(InspectMojo mojo) throws Exception {
        run(mojo, "target", BOARD);
        Checks.assertContains(
                log, "input: on the host", "4 blocks of 4x4x8", "It fits: a mapping on 5 cores was found");
        network("net.snn.yaml", "input: 5000\nlayers: [dense: {units: 2}]\n");
        run(mojo, "target", BOARD);
        Checks.assertContains(log, "no block of 'dense1'", "5,000 inbound axons");
    }

    @Test
    @InjectMojo(goal = "update-baseline")
    void aBaselineKeepsItsBlocksWhileTheyFit(UpdateBaselineMojo mojo) throws Exception {
        run(mojo, "target", BOARD, "objective", "coresUsed");
        List<String> blocks = lines("blocks.csv");
        run(mojo, "target", BOARD, "seed", 5L);
        assertEquals(
                0, json("net/board/metrics.json").at("/metrics/neuronsMoved").asInt(-1));
        String[] last = lines("assignment.csv").get(724).split(",", -1);
        board("deadCores: [[" + last[4] + ", " + last[5] + "]]\n");
        run(mojo, "target", BOARD);
        assertEquals(blocks, lines("blocks.csv"));
        assertEquals(
                12, json("net/board/metrics.json").at("/metrics/neuronsMoved").asInt());
        Checks.write(folder, BOARD, "extends: nengo-loihi\ncore: {neurons: 128, fill: 50%}\n");
        run(mojo, "target", BOARD);
        assertEquals(9, json("net/board/metrics.json").at("/metrics/coresUsed").asInt());
    }

    @Test
    @InjectMojo(goal = "export")
    void sanaFeHasNoHost(ExportMojo mojo) {
        Checks.assertContains(failure(mojo, "target", BOARD, "format", "sanafe"), "inputs: host");
    }
}

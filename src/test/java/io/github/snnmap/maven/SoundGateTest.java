package io.github.snnmap.maven;

import static io.github.snnmap.testing.Checks.assertContains;
import static io.github.snnmap.testing.Checks.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Ways in which the gate could pass without checking, or hide a change. Those that need Maven itself are in it/pull-request. */
class SoundGateTest extends GoalTestBase {
    private static final List<Map<String, String>> NO_MOVES = List.of(Map.of("metric", "neuronsMoved", "max", "0"));

    private void map(Object... parameters) throws Exception {
        run(
                new MapSnnMojo(null),
                Stream.concat(Stream.of("attach", false), Stream.of(parameters)).toArray());
    }

    private String refusal(Object... parameters) {
        return failure(
                new MapSnnMojo(null),
                Stream.concat(Stream.of("attach", false), Stream.of(parameters)).toArray());
    }

    private double metric(String key) throws IOException {
        return json("net/tiny/metrics.json").at("/metrics/" + key).asDouble();
    }

    @Test
    void neuronsThatMoveAreCountedWhateverMadeThemMove() throws Exception {
        network("net.snn.yaml", CHAIN);
        write(folder, "tiny.target.yaml", "extends: loihi\nmesh: {width: 4, height: 2}\ncore: {neurons: 6}\n");
        run(new UpdateBaselineMojo(), "objective", "stepTime");
        List<String> stored = text("net/tiny/assignment.csv").lines().toList();
        for (Object[] change : new Object[][] {{"objective", "coresUsed"}, {"partitioner", "sequential"}}) {
            assertContains(refusal(change[0], change[1], "thresholds", NO_MOVES), "neuronsMoved is ");
            assertEquals(
                    (double) text("net/tiny/assignment.csv")
                            .lines()
                            .filter(row -> !stored.contains(row))
                            .count(),
                    metric("neuronsMoved"));
        }
        write(folder, "snn-baseline.mappings/net/tiny.json", "damaged");
        map("partitioner", "sequential");
        assertContains(log, "WARNING neuronsMoved is not counted.");
    }

    @Test
    void aNewFolderThatMatchesAPatternIsAChange() throws Exception {
        network(
                "net.snn.yaml",
                "populations: {a: 2, b: 2}\nprojections: [{from: a, to: b, fanIn: 1}]\nrates: {populations: {a: {file: 'run*/s.csv', duration: 1 s}}}");
        network("run1/s.csv", "neuron,time (ms)\n0,1\n1,2\n");
        map();
        double before = metric("messages");
        map();
        assertContains(log, "nothing has changed");
        network("run2/s.csv", "neuron,time (ms)\n0,3\n0,4\n0,5\n1,6\n");
        map();
        assertTrue(metric("messages") > before, log.toString());
    }

    @Test
    void anUpdateThatFailsStoresNothing() throws Exception {
        network("net.snn.yaml", CHAIN);
        run(new UpdateBaselineMojo());
        Path baseline = folder.resolve("snn-baseline.json");
        String before = Files.readString(baseline);
        network("net.snn.yaml", CHAIN.replace("0.5", "0.9"));
        network("other.snn.yaml", CHAIN.replace("a: 6", "a: 600"));
        assertContains(failure(new UpdateBaselineMojo()), "'other' does not fit");
        assertEquals(before, Files.readString(baseline));
    }

    @Test
    void aRenamedModuleKeepsItsOwnBaselineButTakesNoOthersFromASharedOne() throws Exception {
        network("net.snn.yaml", CHAIN);
        List<Map<String, String>> gate = List.of(Map.of("metric", "energy", "maxRegression", "0%"));
        project.setFile(folder.resolve("one/pom.xml").toFile());
        write(folder, "one/tiny.target.yaml", "extends: ../tiny.target.yaml");
        File shared = folder.resolve("shared.json").toFile();
        run(new UpdateBaselineMojo());
        run(new UpdateBaselineMojo(), "baseline", shared);
        project.setArtifactId("another");
        map("thresholds", gate);
        assertContains(refusal("thresholds", gate, "baseline", shared), "has no entry for 'net'");
    }

    @Test
    void aFrequencyGivesTheSameStepHoweverItIsTyped() throws Exception {
        write(folder, "tiny.target.yaml", "extends: loihi\n");
        network("net.snn.yaml", CHAIN.replace("0.5", "0.5, unit: spikes per step"));
        map();
        double time = metric("stepTime");
        for (String rate : List.of("500, unit: spikes/s", "0.5, unit: kHz", "30000, unit: 1/min")) {
            network("net.snn.yaml", CHAIN.replace("0.5", rate));
            map();
            assertEquals(time, metric("stepTime"), 1e-9, rate);
            assertFalse(log.toString().contains("WARNING"), log.toString());
        }
        network("net.snn.yaml", CHAIN.replace("0.5", "0.5, unit: spikes/digit"));
        map();
        assertContains(log, "WARNING The rates of 'net' are in 'spikes/digit', which is no unit that the plugin knows");
    }

    @Test
    void draftsOfAKilledRunAndTheResultsOfARenamedTargetGo() throws Exception {
        network("net.snn.yaml", CHAIN);
        map();
        map("target", "small");
        String id = UUID.randomUUID() + ".tmp";
        List<Path> abandoned = List.of(
                write(folder, "target/snn/net/small/." + id, ""),
                write(folder, ".999999999_" + id, ""),
                write(folder, "target/snn/." + ProcessHandle.current().pid() + "_" + id, ""));
        Files.setLastModifiedTime(abandoned.get(2), FileTime.fromMillis(0));
        Path inProgress =
                write(folder, "target/snn/net/." + ProcessHandle.current().pid() + "_" + id, "");
        write(folder, "tiny.target.yaml", "name: board\nextends: small\n");
        map();
        assertEquals(List.of(), abandoned.stream().filter(Files::exists).toList());
        assertEquals(
                List.of(true, true, true, false),
                Stream.of(inProgress, output("net/board/cores.csv"), output("net/small/cores.csv"), output("net/tiny"))
                        .map(Files::exists)
                        .toList());
    }

    @Test
    void aNameCannotForgeALineOfTheLog() throws Exception {
        String name = "\"a\\n::error::\\e[2J\\u202e\"";
        network("net.snn.yaml", "name: " + name + "\ninput: 600\nlayers: [dense: {units: 2, name: " + name + "}]");
        String message = refusal();
        assertContains(message, "a\\u000a::error::\\u001b[2J\\u202e");
        run(new InspectMojo());
        assertFalse(
                Pattern.compile("(?m)^::error|[\\e\\x{202e}]")
                        .matcher(log + message)
                        .find(),
                log.toString());
    }
}

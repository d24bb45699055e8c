package io.github.snnmap.maven;

import static io.github.snnmap.testing.Checks.assertContains;
import static io.github.snnmap.testing.Checks.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.maven.api.plugin.testing.InjectMojo;
import org.apache.maven.api.plugin.testing.MojoTest;
import org.junit.jupiter.api.Test;

@MojoTest
class OtherGoalsTest extends GoalTestBase {
    private static final String PAIR = "1 4 1\n2 1 4\n";

    @Test
    @InjectMojo(goal = "evaluate")
    void evaluateScoresAnAssignmentAndLeavesItAsItIs(EvaluateMojo mojo) throws Exception {
        network("net.hgr", PAIR);
        String edited = "neuron,x,y,note\n3,2,2,moved\n0,0,0\n1,0,0\n2,0,0\n";
        File file = write(folder, "target/snn/net/tiny/assignment.csv", edited).toFile();
        assertContains(
                failure(mojo, "assignment", file, "thresholds", List.of(Map.of("metric", "energy", "max", "44"))),
                "energy is 45 pJ, above");
        assertEquals(edited, text("net/tiny/assignment.csv"));
        assertContains(text("net/tiny/report.html"), "given assignment");
    }

    @Test
    @InjectMojo(goal = "evaluate")
    void evaluateRefusesWhatIsNotValid(EvaluateMojo mojo) {
        network("net.hgr", PAIR);
        assertContains(failure(mojo), "exactly one of");
        Function<String, String> refusal = rows -> failure(
                mojo,
                "assignment",
                write(folder, "a.csv", rows.replace('/', '\n')).toFile());
        assertContains(
                refusal.apply("neuron,core/0,1/1,1/2,1/3,1"),
                "a.csv is not valid",
                "core (1, 0) has 4 neurons, and takes 3");
        assertContains(refusal.apply("neuron,x,y/0,0,0/0,1,1"), "line 3: neuron 0 is listed a second time");
        assertContains(refusal.apply("neuron,x,y/0,0,0"), "lacks 3 of 4 neurons");
        assertContains(refusal.apply("neuron,x,y/0,3,0"), "'x' is '3'");
        assertContains(refusal.apply("neuron,core,x,y/0,0,1,0"), "Make them agree");
    }

    @Test
    @InjectMojo(goal = "evaluate")
    void evaluatePlacesAPartition(EvaluateMojo mojo) throws Exception {
        network("net.hgr", PAIR);
        run(mojo, "partition", write(folder, "net.part.3", "7\n2\n2\n0\n").toFile());
        assertEquals(3, json("net/tiny/metrics.json").at("/metrics/coresUsed").asInt());
        assertEquals(13.8, json("net/tiny/metrics.json").at("/metrics/energy").asDouble(), 1e-9);
        assertContains(
                failure(mojo, "partition", write(folder, "p", "1\n1\n1\n1\n").toFile()),
                "the part of neuron 0 has 4 neurons");
        assertContains(failure(mojo, "partition", write(folder, "p", "1\n1\n").toFile()), "ends after 2 parts");
    }

    @Test
    @InjectMojo(goal = "export")
    void exportWritesButNeverOverTheSource(ExportMojo mojo) throws Exception {
        Path source = network("net.hgr", PAIR);
        run(mojo, "format", "csv");
        assertEquals("source,target,rate\n0,3,2\n", text("net/net.csv"));
        assertContains(failure(mojo, "format", null, "output", source.toFile()), "would overwrite");
    }

    @Test
    @InjectMojo(goal = "export")
    void thePythonFileNeedsNoNetworkAndReplacesOnlyAnUneditedCopy(ExportMojo mojo) throws Exception {
        run(mojo, "format", "python");
        String module = text("snnmap.py");
        assertContains(module, "def write_pynn(");

        Path copy = write(folder, "snnmap.py", module.replace("\n", "\r\n"));
        run(mojo, "output", folder.toFile());
        assertEquals(module, Files.readString(copy));
        Files.writeString(copy, module + "mine = 1");
        assertContains(failure(mojo), "would overwrite", "has been edited");
        assertEquals(module + "mine = 1", Files.readString(copy));

        Path script = write(folder, "train.py", "import torch");
        assertContains(failure(mojo, "format", null, "output", script.toFile()), "this plugin did not write");
        assertEquals("import torch", Files.readString(script));
        assertContains(
                failure(
                        mojo,
                        "format",
                        "python",
                        "output",
                        folder.resolve("a.py.gz").toFile()),
                "ends in .py");
    }

    @Test
    @InjectMojo(goal = "inspect")
    void inspectSaysWhatFits(InspectMojo mojo) throws Exception {
        network("a.snn.yaml", CHAIN);
        network("b.snn.yaml", "populations: {a: 99}\nprojections: []");
        run(mojo);
        assertContains(
                log,
                "a: 12 neurons",
                "fan-in at most 2",
                "3 neurons a core: at least 4 cores",
                "It fits",
                "needs at least 33 cores");
        assertFalse(Files.exists(output("")));
    }

    @Test
    @InjectMojo(goal = "compare")
    void compareRunsTheListedCombinations(CompareMojo mojo) throws Exception {
        network("a.snn.yaml", CHAIN);
        run(mojo, "partitioner", "sequential, overlap", "refiner", "force");
        List<String> rows = text("a/tiny/compare.csv").lines().toList();
        assertEquals(
                "partitioner,placer,refiner,connectivity,coresUsed,energy,averageLatency,maxCongestion,energyLatencyProduct,seconds,note,messages",
                rows.get(0));
        assertEquals(2 + 2 * 3, rows.size());
        assertContains(log, "<partitioner>overlap</partitioner>");
        assertContains(text("a/tiny/compare.html"), "&lt;partitioner&gt;overlap");
    }

    @Test
    @InjectMojo(goal = "update-baseline")
    void anUpdateKeepsTheEntryOfANetworkThatFailed(UpdateBaselineMojo mojo) throws Exception {
        network("a.snn.yaml", CHAIN);
        network("b.snn.yaml", CHAIN);
        run(mojo);
        String stored = Files.readString(folder.resolve("snn-baseline.json"));
        network("a.snn.yaml", "oops");
        assertContains(failure(mojo), "a.snn.yaml");
        assertContains(stored, "\"network\": \"a\"", "\"network\": \"b\"");
        assertEquals(stored, Files.readString(folder.resolve("snn-baseline.json")));
    }
}

package io.github.snnmap.maven;

import static io.github.snnmap.testing.Checks.assertContains;
import static io.github.snnmap.testing.Checks.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.maven.api.plugin.testing.InjectMojo;
import org.apache.maven.api.plugin.testing.MojoParameter;
import org.apache.maven.api.plugin.testing.MojoTest;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.w3c.dom.Element;

@MojoTest
class MapSnnMojoTest extends GoalTestBase {
    private static final String UNCHANGED = "nothing has changed";

    @Test
    @InjectMojo(goal = "map-snn")
    void writesAndAttachesEverything(MapSnnMojo mojo) throws Exception {
        network("net.hgr", "2 4\n1 2 3 4\n2 4\n");
        run(mojo, "partitioner", "sequential", "placer", "hilbert");
        assertEquals(
                "neuron,population,index,core,x,y\n0,neurons,0,0,0,0\n1,neurons,1,0,0,0\n2,neurons,2,0,0,0\n3,neurons,3,1,1,0\n",
                text("net/tiny/assignment.csv"));
        assertContains(text("net/tiny/cores.csv"), "\n0,0,0,3,3,1,4096,2,16384,3,,0,2,2,3,1,3,,,,,0,\n");
        assertEquals("core,x,y,neurons,destinations\n0,0,0,0..1,1\n", text("net/tiny/routes.csv"));
        JsonNode metrics = json("net/tiny/metrics.json");
        assertEquals(
                List.of("formatVersion", "network", "target", "pipeline", "metrics", "thresholds"),
                metrics.properties().stream().map(Map.Entry::getKey).toList());
        assertEquals(13.8, metrics.at("/metrics/energy").asDouble(), 1e-9);
        assertEquals("assumed", metrics.at("/network/rates/origins/neurons").asText());
        assertContains(
                text("net/tiny/timings.json"), "load", "partition", "place", "refine", "metrics", "write", "total");
        assertContains(log, "4 neurons", "sequential + hilbert + force: 2 cores", "rate 1 was assumed", "Report: ");
        assertContains(text("net/tiny/report.html"), "rate 1 was assumed");
        assertContains(text("TEST-snn.xml"), "tests=\"1\" failures=\"0\"", "name=\"mapping\"");
        assertEquals(
                List.of("net-tiny-assignment", "net-tiny-routes", "net-tiny-metrics"),
                project.getAttachedArtifacts().stream()
                        .map(artifact -> artifact.getClassifier())
                        .toList());
    }

    @Test
    @InjectMojo(goal = "map-snn")
    @MojoParameter(name = "skip", value = "true")
    void skipDoesNothing(MapSnnMojo mojo) throws Exception {
        run(mojo);
        assertFalse(Files.exists(output("")));
    }

    @Test
    @InjectMojo(goal = "map-snn")
    void listsEveryViolationAfterWriting(MapSnnMojo mojo) throws Exception {
        network("one.snn.yaml", CHAIN);
        network("two.snn.yaml", CHAIN);
        List<Map<String, String>> thresholds = List.of(
                Map.of("metric", "coresUsed", "max", "1"),
                Map.of("network", "two", "metric", "coresUsed", "min", "10"));
        assertContains(
                failure(mojo, "thresholds", thresholds),
                "3 problems",
                "one on tiny: coresUsed is ",
                "above the maximum of 1",
                "below the minimum of 10");
        assertEquals(
                "failed",
                json("two/tiny/metrics.json").at("/thresholds/1/status").asText());
        run(mojo, "failOnViolation", false);
        assertContains(log, "WARNING one on tiny: coresUsed");
    }

    @Test
    @InjectMojo(goal = "map-snn")
    void mapsAgainOnlyAfterAChange(MapSnnMojo mojo) throws Exception {
        network("net.snn.yaml", "model: edges.csv");
        network("edges.csv", "pre,post\n0,1\n1,2\n2,3\n");
        run(mojo);
        String report = text("net/tiny/report.html");
        String metrics = text("net/tiny/metrics.json");
        Files.delete(output("net/tiny/metrics.json"));
        run(mojo, "threads", 1);
        assertContains(log, UNCHANGED, "rate 1 was assumed");
        assertEquals(List.of(report, metrics), List.of(text("net/tiny/report.html"), text("net/tiny/metrics.json")));
        List<Executable> changes = List.of(
                () -> network("edges.csv", "pre,post\n0,1\n1,2\n2,0\n"),
                () -> write(folder, "tiny.target.yaml", "extends: small\n"),
                () -> Files.writeString(
                        output("net/tiny/assignment.csv"),
                        text("net/tiny/assignment.csv").replace("\n1,", "\n7,")),
                () -> Files.writeString(
                        output("net/tiny/.stamp.json"),
                        text("net/tiny/.stamp.json").replace("\"neurons\":3,", "\"neurons\":4,")),
                () -> Files.writeString(output("net/tiny/timings.json"), "{"));
        for (var change : changes) {
            Assertions.assertDoesNotThrow(change);
            run(mojo);
            assertFalse(log.toString().contains(UNCHANGED));
        }
        run(mojo, "seed", 2L);
        assertFalse(log.toString().contains(UNCHANGED));
        run(mojo, "pluginVersion", "99");
        assertFalse(log.toString().contains(UNCHANGED));
    }

    @Test
    @InjectMojo(goal = "map-snn")
    void aFailureLeavesNothingStaleAndHidesNoOtherNetwork(MapSnnMojo mojo) throws Exception {
        network("a.snn.yaml", CHAIN);
        Path other = network("b.snn.yaml", CHAIN);
        network("c.snn.yaml", CHAIN);
        run(mojo);
        network("a.snn.yaml", "populations: {a: 99}\nprojections: []");
        Files.delete(other);
        assertContains(failure(mojo), "a.snn.yaml: 'a' does not fit target 'tiny'");
        assertEquals(
                List.of(false, false, true),
                Stream.of("a", "b", "c")
                        .map(name -> Files.exists(output(name + "/tiny/metrics.json")))
                        .toList());
        assertContains(text("summary.md"), "Not mapped", "## c on tiny");
        assertContains(failure(mojo, "effort", "bset"), "Did you mean 'best'?");
        assertEquals(
                List.of(false, false),
                Stream.of("c/tiny/report.html", "summary.md")
                        .map(this::output)
                        .map(Files::exists)
                        .toList());
    }

    @Test
    @InjectMojo(goal = "map-snn")
    void badConfigurationGetsOneMessage(MapSnnMojo mojo) {
        assertContains(failure(mojo), "No network was found in", "-Dsnn.network");
        network("net.snn.yaml", CHAIN);
        assertContains(failure(mojo, "target", "lareg"), "Did you mean 'large'?");
        assertContains(
                failure(mojo, "thresholds", List.of(Map.of("network", "nte", "metric", "energy", "max", "1"))),
                "Unknown network 'nte'. Did you mean 'net'?");
        assertContains(
                failure(mojo, "thresholds", List.of(Map.of("target", "big", "metric", "energy", "max", "1"))),
                "Unknown target 'big'");
        assertContains(failure(mojo, "timeLimit", "soon"), "such as 30s");
        assertContains(failure(mojo, "placer", "hilbret"), "Did you mean 'hilbert'?");
        network("deep/Net.hgr", "1 2\n1 2\n");
        assertContains(failure(mojo), "Two networks are called", "Net.hgr", "net.snn.yaml");
    }

    @Test
    @InjectMojo(goal = "map-snn")
    void namesStayTextAndInsideTheOutputFolder(MapSnnMojo mojo) throws Exception {
        String name = "../../<b>|*x*&\"";
        network("n.snn.yaml", "name: '" + name + "'\npopulations: {'=1+1,</script>': 2}\nprojections: []");
        run(mojo, "thresholds", List.of(Map.of("metric", "energy", "max", "1")));
        String result = "_._..__b___x_&_/tiny/";
        assertContains(text(result + "assignment.csv"), "0,\"'=1+1,</script>\",0,");
        assertEquals(2, text(result + "report.html").split("</script>", -1).length - 1);
        assertFalse(text(result + "report.html").contains("<b>|")
                || text("index.html").contains("<b>"));
        assertContains(text("summary.md"), "&lt;b&gt;\\|\\*x\\*&amp;");
        Element testCase = (Element) DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(output("TEST-snn.xml").toFile())
                .getElementsByTagName("testcase")
                .item(0);
        assertEquals("snn." + name + ".tiny", testCase.getAttribute("classname"));
        assertEquals(name, json(result + "metrics.json").at("/network/name").asText());
    }

    @Test
    @InjectMojo(goal = "map-snn")
    void candidatesMakeAnEnsemble(MapSnnMojo mojo) throws Exception {
        network("net.snn.yaml", CHAIN);
        run(
                mojo,
                "candidates",
                List.of(Map.of("partitioner", "sequential", "refiner", "none"), Map.of("placer", "hilbert")),
                "objective",
                "connectivity");
        assertEquals(
                "overlap + hilbert + force",
                json("net/tiny/metrics.json").at("/pipeline/name").asText());
    }
}

package io.github.snnmap.maven;

import static io.github.snnmap.testing.Checks.assertContains;
import static io.github.snnmap.testing.Checks.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.fasterxml.jackson.databind.JsonNode;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.github.snnmap.text.Units;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What the reviewer of a change is shown. */
class ReviewTest extends GoalTestBase {
    private static final String LAYERS = "input: 40\nlayers: [%s]\nrates: {default: 0.2, stepsPerInference: 30}\n";

    @BeforeEach
    void createTarget() {
        write(
                folder,
                "tiny.target.yaml",
                "extends: loihi\nmesh: {width: 4, height: 2}\ncore: {neurons: 30}\nobjective: stepTime\n");
    }

    private void layers(int... units) {
        network(
                "net.snn.yaml",
                LAYERS.formatted(IntStream.of(units)
                        .mapToObj(size -> "dense: {units: " + size + "}")
                        .collect(Collectors.joining(", "))));
    }

    private static Object[] quick(Object... parameters) {
        return Stream.concat(Stream.of("attach", false, "effort", "fast"), Stream.of(parameters))
                .toArray();
    }

    private List<Map<String, String>> table(String name) throws IOException {
        List<List<String>> rows = CsvReader.builder().ofCsvRecord(text(name)).stream()
                .map(CsvRecord::getFields)
                .toList();
        return rows.stream()
                .skip(1)
                .map(row ->
                        IntStream.range(0, row.size()).boxed().collect(Collectors.toMap(rows.get(0)::get, row::get)))
                .toList();
    }

    @Test
    void aRenewedBaselineDoesNotHideAChangeAgainstTheReference() throws Exception {
        layers(20, 5);
        run(new UpdateBaselineMojo(), "effort", "fast");
        File base = Files.copy(folder.resolve("snn-baseline.json"), folder.resolve("base.json"))
                .toFile();
        double before = json("net/tiny/metrics.json").at("/metrics/stepTime").asDouble();
        layers(80, 5);
        run(new UpdateBaselineMojo(), "effort", "fast");
        double now = json("net/tiny/metrics.json").at("/metrics/stepTime").asDouble();
        String change = "+" + Math.round(100 * (now / before - 1)) + "%";
        assertContains(log, "net on tiny, old and new:", " (" + change + ")", "synapticReuse: ");
        List<Map<String, String>> gate = List.of(Map.of("metric", "stepTime", "maxRegression", "0%"));
        run(new MapSnnMojo(null), quick("reference", base, "thresholds", gate));
        assertContains(
                text("summary.md"),
                "| net | tiny | passed | " + Units.time(now) + " (" + change + ")",
                "'dense1': size +300% (20 to 80)",
                "stepTime is " + Units.time(now) + ", no worse than the baseline's " + Units.time(now));
        assertContains(
                text("net/tiny/report.html"), change + " against the reference", "objective stepTime", "on 1 chip");
        assertEquals(before, Double.parseDouble(table("results.csv").get(0).get("referenceValue")));
        for (Path useless : List.of(folder.resolve("absent.json"), write(folder, "empty.json", ""))) {
            run(new MapSnnMojo(null), quick("reference", useless.toFile(), "thresholds", gate));
            assertContains(log, "WARNING No changes are shown against the reference.");
        }
    }

    @Test
    void aMisfitIsARowAndMayBeTolerated() throws Exception {
        layers(20);
        network("zebra.snn.yaml", CHAIN.replace("a: 6", "a: 600"));
        assertContains(failure(new MapSnnMojo(null), quick()), "'zebra' does not fit");
        run(new MapSnnMojo(null), quick("failOnMisfit", false));
        assertContains(log, "WARNING zebra on tiny is not mapped, so no threshold is checked for it.");
        assertEquals(
                List.of("zebra misfit", "net passed"),
                table("results.csv").stream()
                        .map(row -> row.get("network") + " " + row.get("status"))
                        .toList());
        assertContains(
                text("summary.md"),
                "| Step time | Step energy | Inference time | Inference energy | Objective |",
                "| zebra | tiny | **misfit** |");
        assertContains(text("TEST-snn.xml"), "errors=\"0\" skipped=\"1\"");
        network("zebra.snn.yaml", CHAIN.replace("a: 6", "a: many"));
        assertContains(failure(new MapSnnMojo(null), quick("failOnMisfit", false)), "zebra.snn.yaml: line 1");
    }

    @Test
    void theTablesAddUpToTheMetrics() throws Exception {
        layers(20, 5);
        run(new MapSnnMojo(null), quick());
        JsonNode metrics = json("net/tiny/metrics.json").path("metrics");
        assertEquals(
                "population,neurons,synapses,cores,rate,synapticOperations,messages,stepEnergy,stepTimeShare",
                text("net/tiny/populations.csv").lines().findFirst().orElseThrow());
        List<Map<String, String>> populations = table("net/tiny/populations.csv");
        ToDoubleFunction<String> sum = key -> populations.stream()
                .mapToDouble(row -> Double.parseDouble(row.get(key)))
                .sum();
        assertEquals(
                List.of("0", "800", "100"),
                populations.stream().map(row -> row.get("synapses")).toList());
        assertEquals(metrics.path("stepEnergy").asDouble(), sum.applyAsDouble("stepEnergy"), 1e-6);
        assertEquals(1, sum.applyAsDouble("stepTimeShare"), 1e-9);
        assertEquals(
                "step,time,energy",
                text("net/tiny/steps.csv").lines().findFirst().orElseThrow());
        assertEquals(
                30 * Double.parseDouble(table("net/tiny/steps.csv").get(0).get("time")),
                metrics.path("inferenceTime").asDouble());
        assertEquals(
                30 * metrics.path("stepEnergy").asDouble(),
                metrics.path("inferenceEnergy").asDouble());
    }

    @Test
    void aThresholdOnInferencesNeedsTheirSteps() {
        network("net.snn.yaml", CHAIN);
        assertContains(
                failure(
                        new MapSnnMojo(null),
                        quick(
                                "thresholds",
                                List.of(Map.of("metric", "inferenceTime", "max", "1e9", "level", "warning")))),
                "inferenceTime cannot be checked",
                "rates.stepsPerInference");
    }

    @Test
    void aFailedGateSaysWhatToChange() throws Exception {
        network(
                "net.snn.yaml",
                "input: 10\nlayers: [dense: {units: 100}, dense: {units: 100}]\nrates: {default: 0.01, populations: {dense1: 0.9}}");
        failure(new MapSnnMojo(null), quick("thresholds", List.of(Map.of("metric", "stepTime", "max", "1"))));
        for (String shown : List.of(log.toString(), text("summary.md"))) {
            assertContains(
                    shown,
                    "'dense1': halving its spikes would lower stepTime by about",
                    "'dense2': halving its synapses");
        }
    }

    @Test
    void anInsertedLayerIsOneNewLayerAndARenamedOneKeepsItsCores() throws Exception {
        layers(20, 12, 5);
        run(new UpdateBaselineMojo(), "effort", "fast");
        network(
                "net.snn.yaml",
                LAYERS.formatted("dense: {units: 20, name: hidden}, dense: {units: 12}, dense: {units: 5, name: out}"));
        run(new MapSnnMojo(null), quick());
        assertContains(log, "0 of 77 neurons moved.");
        layers(20, 30, 12, 5);
        run(
                new MapSnnMojo(null),
                quick("reference", folder.resolve("snn-baseline.json").toFile()));
        assertContains(log, "of 77 neurons moved, and 30 are new", "'dense2' is new, with 30 neurons.");
        assertFalse(log.toString().contains("size "), log.toString());
    }

    @Test
    void theComparisonHasTheDefaultPipeline() throws Exception {
        layers(20, 5);
        run(new MapSnnMojo(null), quick());
        double time = json("net/tiny/metrics.json").at("/metrics/stepTime").asDouble();
        run(new CompareMojo(), "effort", "fast", "partitioner", "overlap");
        Map<String, String> best = table("net/tiny/compare.csv").get(0);
        assertEquals("default", best.get("partitioner"));
        assertEquals(time, Double.parseDouble(best.get("stepTime")));
        assertContains(log, "The default pipeline: name no partitioner");
    }
}

package io.github.snnmap.gate;

import static io.github.snnmap.testing.Checks.assertContains;
import static io.github.snnmap.testing.Checks.assertRefused;
import static io.github.snnmap.testing.Checks.write;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.input.chip.Targets;
import io.github.snnmap.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GateTest {
    private static final Target SMALL = Targets.preset("small");

    @TempDir
    Path folder;

    private Baseline baseline() {
        return new Baseline(file(), new Baseline.Owner(null, module -> false), "snn:update-baseline");
    }

    private Path file() {
        return folder.resolve("snn-baseline.json");
    }

    private Verdict judge(Map<String, String> threshold, Target target, double value) {
        List<Threshold> thresholds = Threshold.parse(threshold);
        return new Gate(thresholds, baseline(), Optional.empty())
                .check("net", target, Map.of(thresholds.get(0).metric(), value), true)
                .get(0);
    }

    private void store(String network, Metric metric, double value) {
        Baseline baseline = baseline();
        baseline.update(
                List.of(new Baseline.Entry(network, SMALL, Map.of(metric, value), Map.of(), network + ".json", "")));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "max|2.5e5|250000|PASSED|energy is 250 nJ, within the maximum of 250 nJ",
                "max|2.5e5|250000.004|FAILED|energy is 250.000004 nJ, above the maximum of 250 nJ",
                "max|2.5e6|2500001|FAILED|energy is 2.500001 \u00b5J, above the maximum of 2.5 \u00b5J",
                "min|10|9.99999|FAILED|energy is 9.99999 pJ, below the minimum of 10 pJ",
                "min|10|12.34567|PASSED|energy is 12.3 pJ, within the minimum of 10 pJ"
            })
    void aViolationNeverLooksLikeAPass(String kind, String bound, double value, Verdict.Status status, String message) {
        Verdict verdict = judge(Map.of("metric", "energy", kind, bound), SMALL, value);
        assertEquals(List.of(status, message), List.of(verdict.status(), verdict.message()));
    }

    @ParameterizedTest
    @CsvSource({
        "coresUsed,50,51,PASSED",
        "coresUsed,50,52,FAILED",
        "energy,50,10,PASSED",
        "synapticReuse,50,48,FAILED",
        "synapticReuse,50,90,PASSED",
        "energy,0,0,PASSED",
        "energy,0,0.001,FAILED"
    })
    void aRegressionCountsInTheWorseDirection(String metric, double before, double now, Verdict.Status status) {
        store("net", Metric.named(metric), before);
        assertEquals(
                status,
                judge(Map.of("metric", metric, "maxRegression", "2%"), SMALL, now)
                        .status());
    }

    @Test
    void aSlightRegressionShowsItsDigits() {
        store("net", Metric.ENERGY, 100);
        Verdict verdict = judge(Map.of("metric", "energy", "maxRegression", "2 %", "level", "WARN"), SMALL, 102.00001);
        assertEquals(
                "energy is 102 pJ, 2.00001% worse than the baseline's 100 pJ, and may be at most 2% worse",
                verdict.message());
        assertEquals(Verdict.Status.WARNED, verdict.status());
    }

    @Test
    void aMissingOrForeignBaselineIsAnErrorWithItsRemedy() {
        Map<String, String> threshold = Map.of("metric", "energy", "maxRegression", "2%", "level", "warning");
        assertContains(judge(threshold, SMALL, 1), "status=error", "there is no baseline", "mvn snn:update-baseline");
        store("net", Metric.ENERGY, 1);
        assertContains(judge(threshold, Targets.preset("large"), 1), "status=error", "only on [small], not on 'large'");
        Target changed = Fixtures.target("small", Fixtures.mesh(8, 8), SMALL.limits(), SMALL.energy(), SMALL.latency());
        assertContains(judge(threshold, changed, 1), "status=error", "measured on other hardware");
    }

    @Test
    void anUpdateKeepsOtherEntriesAndNeverOverwritesADamagedFile() throws IOException {
        store("other", Metric.ENERGY, 7);
        store("net", Metric.ENERGY, 1);
        store("net", Metric.ENERGY, 2);
        assertEquals(
                List.of(OptionalDouble.of(7), OptionalDouble.of(2)),
                Stream.of("other", "net")
                        .map(name -> baseline().value(name, SMALL, Metric.ENERGY))
                        .toList());
        Files.writeString(file(), "<<<<<<< HEAD\n" + Files.readString(file()));
        assertRefused(() -> store("net", Metric.ENERGY, 3), "merge conflict");
    }

    @Test
    void aBaselineOfFormatVersion1Opens() {
        write(folder, "snn-baseline.json", """
                {"formatVersion": 1, "entries": [{"network": "net", "metrics": {"energy": 12.5}, "target": {"name": "small",
                 "mesh": {"width": 64, "height": 64}, "core": {"neurons": 1024, "axons": 4096, "synapses": 16384},
                 "cost": {"routerEnergy": 1.7, "linkEnergy": 3.5, "routerLatency": 2.1, "linkLatency": 5.3}}}]}""");
        assertEquals(OptionalDouble.of(12.5), baseline().value("net", SMALL, Metric.ENERGY));
    }

    @Test
    void aThresholdThatCouldNotWorkIsRefused() {
        assertRefused(() -> Threshold.parse(Map.of("metric", "enrgy", "max", "1")), "Did you mean 'energy'?");
        assertRefused(() -> Threshold.parse(Map.of("metric", "energy", "mx", "1")), "Did you mean 'max'?");
        assertRefused(() -> Threshold.parse(Map.of("metric", "energy")), "no bound");
        assertRefused(() -> Threshold.parse(Map.of("metric", "energy", "max", "NaN")), "Expected a number");
        assertRefused(
                () -> Threshold.parse(Map.of("metric", "energy", "maxRegression", "0.02")),
                "a percentage with its sign");
        assertRefused(() -> Threshold.parse(Map.of("metric", "energy", "min", "2", "max", "1")), "never pass");
    }
}

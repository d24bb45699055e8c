package io.github.snnmap.chip.speck;

import static io.github.snnmap.testing.Checks.assertContains;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.plan.Result;
import io.github.snnmap.testing.Fixtures;
import io.github.snnmap.testing.Samples;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The entries, limits and verdicts here are those of sinabs 904eb89: its memory_summary, get_constraints and get_valid_mapping. */
class SinabsFactsTest extends SpeckTestBase {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        [21, 13, 3]   | conv: {filters: 5, kernel: 3}                         |   384 |  2560
        [128, 128, 2] | conv: {filters: 16, kernel: 2, stride: 2}             |   128 | 65536
        [9, 9, 17]    | conv: {filters: 33, kernel: 5, padding: 2}            | 34816 |  8448
        [40, 40, 7]   | conv: {filters: 9, kernel: 16, stride: 8, padding: 7} | 28672 |   576
        [64, 33, 1]   | conv: {filters: 3, kernel: 1}                         |     4 | 12288
        [3, 3, 5]     | dense: {units: 100}                                   | 10240 |   100
        """)
    void aLayerHasSinabsEntries(String input, String layer, int kernel, int neuron) {
        Result result = map(chain(input, layer));
        assertEquals(List.of(kernel), numbers(result, "kernel"));
        assertEquals(List.of(neuron), numbers(result, "neuron"));
    }

    @Test
    void theCoresHaveSinabsLimits() {
        Target target = target();
        assertEquals(
                "16/64 16/64 16/64 32/32 32/32 64/16 64/16 16/16 16/16",
                IntStream.range(0, 9)
                        .mapToObj(core -> new Speck(target).limitsOf(target, core))
                        .map(limits -> limits.synapses() / 1024 + "/" + limits.neurons() / 1024)
                        .collect(Collectors.joining(" ")));
    }

    @Test
    void theSampleForNmnistFits() {
        assertIsNmnist(map(Fixtures.load(Samples.file("nir/cnn_sinabs.nir"))));
    }

    @Test
    void poolingsThatHaveNeuronsTakeNoCore() {
        assertIsNmnist(map(chain("[34, 34, 2]", """
            conv: {filters: 16, kernel: 5, stride: 2, padding: 1}, conv: {filters: 16, kernel: 3, padding: 1},
            pool: {size: 2}, conv: {filters: 8, kernel: 3, padding: 1}, pool: {size: 2},
            dense: {units: 256}, dense: {units: 10}""".replace('\n', ' '))));
    }

    private static void assertIsNmnist(Result result) {
        assertEquals(List.of(1024, 4096, 2048, 32768, 4096), numbers(result, "kernel"));
        assertEquals(List.of(4096, 4096, 512, 256, 10), numbers(result, "neuron"));
        assertEquals(5, result.metrics().get(Metric.CORES_USED));
        assertEquals(0.5, use(result).fullestCore());
    }

    @Test
    void aModelWithBranchesFits() {
        Result result = map(Fixtures.load(Path.of("it/speck/src/main/resources/snn/gestures.nir")));
        assertEquals(List.of("stem.1", "narrow.1", "wide.1", "joined.1", "classes.1"), column(result, "population"));
        assertEquals(List.of(64, 1536, 3072, 12288, 8448), numbers(result, "kernel"));
        assertEquals(List.of(1536, 768, 768, 2112, 11), numbers(result, "neuron"));
    }

    @Test
    void threeLayersCannotShareTheTwoLargestKernelMemories() {
        String refusal = refusal(chain("[16, 16, 2]", "conv: {filters: 64, kernel: 3, padding: 1}, ".repeat(4)));
        assertContains(
                refusal,
                "3 layers compete for cores 5 and 6: 'conv2' has 65,536 kernel and 16,384 neuron entries; 'conv3'",
                "'conv4'",
                "Make 1 of those");
        assertFalse(refusal.contains("conv1"));
    }

    @Test
    void aLayerMayFillItsCoreExactly() {
        Result result = map(chain("[66, 66, 2]", "conv: {filters: 64, kernel: 3, stride: 2}"));
        assertEquals(
                "conv1: core 0, with 2,048 of 16,384 kernel entries and 65,536 of 65,536 neuron entries; headroom 0%",
                use(result).chip().description().get(0));
        assertEquals(1, use(result).fullestCore());
    }
}

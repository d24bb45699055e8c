package io.github.snnmap.input;

import static io.github.snnmap.testing.Checks.assertContains;
import static io.github.snnmap.testing.Checks.assertRefused;
import static io.github.snnmap.testing.Checks.write;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Population;
import io.github.snnmap.network.RateOrigin;
import io.github.snnmap.network.Wiring;
import io.github.snnmap.results.Summary;
import io.github.snnmap.storage.Json;
import io.github.snnmap.testing.Fixtures;
import io.github.snnmap.testing.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SamplesTest {
    private static final Map<String, String> PHRASES = Map.of(
            "nir/bad_dangling_edge.nir", "Unknown node 'lif'. Did you mean 'lif1'?",
            "nir/bad_sizes.nir", "'fc2' gives 7 values, but 'lif2' has 38 neurons",
            "nir/bad_transposed.nir", "looks transposed",
            "nir/bad_lfs_pointer.nir", "git lfs pull",
            "nir/braille_subgraph.nir", "declares shape [12] but carries 38",
            "nir/zero_weights.nir", "every weight is zero");

    @TempDir
    Path folder;

    @TestFactory
    Stream<DynamicTest> eachSampleGivesItsCountsOrItsRefusal() throws IOException {
        return Json.read(Samples.file("expected.json"), JsonNode.class)
                .valueStream()
                .map(expected -> DynamicTest.dynamicTest(expected.get("file").asText(), () -> check(expected)));
    }

    private static void check(JsonNode expected) {
        String name = expected.get("file").asText();
        Path file = Samples.file(name);
        if (expected.has("refuse")) {
            assertRefused(() -> Fixtures.load(file), file.toString(), PHRASES.get(name));
            return;
        }
        ReadContext context = new ReadContext();
        Network network = Fixtures.load(file, context);
        JsonNode facts = Json.tree(Summary.NetworkFacts.of(network));
        for (String key : List.of("neurons", "axons", "synapses", "maxFanIn", "maxFanOut")) {
            assertEquals(expected.get(key).asLong(), facts.get(key).asLong(), key);
        }
        assertEquals(expected.get("populations"), facts.get("populations"));
        Wiring wiring = network.listSynapses();
        assertEquals(
                expected.get("selfLoops").asLong(),
                IntStream.range(0, wiring.axonCount())
                        .filter(axon -> wiring.destinations().find(wiring.setOf(axon), wiring.source(axon)) >= 0)
                        .count());
        assertContains(context.warnings(), PHRASES.getOrDefault(name, ""));
        if (expected.has("ratesHz")) {
            Path config = Stream.of("config.json", "config.simulation.json")
                    .map(file::resolveSibling)
                    .filter(Files::exists)
                    .findFirst()
                    .orElse(file);
            Network simulated = Fixtures.load(config);
            expected.get("ratesHz").properties().forEach(entry -> {
                Population population = simulated.population(entry.getKey());
                double[] rates = IntStream.range(population.first(), population.end())
                        .mapToDouble(simulated::firingRate)
                        .toArray();
                assertEquals(
                        entry.getValue().get("meanHz").asDouble(),
                        Arrays.stream(rates).average().orElseThrow(),
                        1e-6);
                assertEquals(
                        entry.getValue().get("maxHz").asDouble(),
                        Arrays.stream(rates).max().orElseThrow(),
                        1e-6);
                assertEquals(
                        entry.getValue().get("silent").asLong(),
                        Arrays.stream(rates).filter(rate -> rate == 0).count());
            });
        }
    }

    @ParameterizedTest
    @CsvSource({
        "cnn_sinabs.nir,1,cnn_sinabs.node1.npy,2.5552",
        "cnn_batch_axis.nir,1,cnn_sinabs.node1.npy,2.5552",
        "braille.nir,lif1.lif,braille.lif1.npy,0.012233"
    })
    void aRecordingGivesItsMeanAndTheOtherPopulationsGetIt(String model, String name, String recording, double mean) {
        ReadContext context = new ReadContext();
        Network network = Fixtures.load(
                write(
                        folder,
                        "a.snn.yaml",
                        "model: " + Samples.file("nir/" + model) + "\nrates:\n  populations:\n    " + name + ": "
                                + Samples.file("nir/" + recording)),
                context);
        Population recorded = network.population(name);
        assertEquals(
                mean,
                IntStream.range(recorded.first(), recorded.end())
                        .map(network.listSynapses()::firstAxon)
                        .mapToDouble(network::rate)
                        .average()
                        .orElseThrow(),
                mean * 1e-4);
        assertEquals(mean, network.rate(0), mean * 1e-4);
        assertEquals(
                List.of(RateOrigin.ASSUMED, RateOrigin.MEASURED),
                List.of(network.population("input").rateOrigin(), recorded.rateOrigin()));
        assertContains(context.warnings(), "no recording for populations 'input'");
    }

    @Test
    void aTruncatedNirFileIsRefusedAtAnyLength() throws IOException {
        byte[] whole = Files.readAllBytes(Samples.file("nir/braille.nir"));
        for (int length = 9; length < whole.length; length += 1709) {
            Path cut = write(folder, length + ".nir", Arrays.copyOf(whole, length));
            assertRefused(() -> Fixtures.load(cut), cut.toString(), "truncated");
        }
    }
}

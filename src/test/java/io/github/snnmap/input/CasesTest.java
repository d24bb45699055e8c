package io.github.snnmap.input;

import static io.github.snnmap.testing.Checks.assertContains;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Wiring;
import io.github.snnmap.testing.Fixtures;
import io.github.snnmap.testing.Samples;
import io.github.snnmap.text.UserException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.opentest4j.TestAbortedException;

/** Small files of the kinds that are easily misread, each with its right answer. They lie beside the samples. */
class CasesTest {
    @TestFactory
    Stream<DynamicTest> eachCaseHolds() throws IOException {
        return casesIn("../cases");
    }

    @TestFactory
    Stream<DynamicTest> eachCaseOfSpikingModelsAndTablesHolds() throws IOException {
        return casesIn("../cases/0.2.0");
    }

    @TestFactory
    Stream<DynamicTest> eachCaseOfModelsWithoutTimeAndOfOtherToolsFilesHolds() throws IOException {
        return casesIn("../cases/0.3.0");
    }

    private static Stream<DynamicTest> casesIn(String folder) throws IOException {
        Path answers;
        try {
            answers = Samples.file(folder + "/expected.json");
            assumeTrue(Files.exists(answers), "No " + answers);
        } catch (TestAbortedException absent) {
            // Surefire counts an aborted test as skipped, but an aborted factory not at all.
            return Stream.of(DynamicTest.dynamicTest(folder, () -> {
                throw absent;
            }));
        }
        return new ObjectMapper()
                .readTree(answers.toFile()).properties().stream()
                        .map(entry -> DynamicTest.dynamicTest(
                                entry.getKey(), () -> check(answers.resolveSibling(entry.getKey()), entry.getValue())));
    }

    private static void check(Path file, JsonNode expected) {
        ReadContext context = new ReadContext();
        Network network;
        try {
            network = Fixtures.load(file, context);
        } catch (UserException e) {
            assertTrue(expected.has("orRefusalNaming"), e.getMessage());
            assertContains(
                    String.valueOf(e.getMessage()).replace(file.toString(), ""),
                    expected.get("orRefusalNaming").asText());
            return;
        }
        assertTrue(
                expected.has("neurons")
                        || expected.has("warns")
                        || expected.has("rates")
                        || !expected.has("orRefusalNaming")
                        || file.toFile().getName().startsWith("hang-"),
                "Only a refusal is right");
        Wiring wiring = network.listSynapses();
        assertEquals(expected.path("neurons").asInt(network.neuronCount()), network.neuronCount());
        assertEquals(expected.path("synapses").asLong(wiring.synapseCount()), wiring.synapseCount());
        assertContains(context.warnings(), expected.path("warns").asText());
        for (JsonNode pair : expected.path("pairs")) {
            assertTrue(wiring.destinations()
                            .find(
                                    wiring.setOf(wiring.firstAxon(pair.get(0).asInt())),
                                    pair.get(1).asInt())
                    >= 0);
        }
        for (int neuron = 0; neuron < expected.path("rates").size(); neuron++) {
            JsonNode rate = expected.get("rates").get(neuron);
            assertEquals(
                    rate.isNull() ? network.firingRate(neuron) : rate.asDouble(), network.firingRate(neuron), 1e-9);
        }
    }
}

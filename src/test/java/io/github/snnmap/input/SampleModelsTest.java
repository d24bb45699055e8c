package io.github.snnmap.input;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.snnmap.network.Wiring;
import io.github.snnmap.storage.Json;
import io.github.snnmap.testing.Fixtures;
import io.github.snnmap.testing.Samples;
import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class SampleModelsTest {
    /** Larger networks need more heap than the tests have. */
    private static final int MOST_NEURONS = 1_000_000;

    @TestFactory
    Stream<DynamicTest> eachModelGivesItsCounts() throws IOException {
        return Json.read(Samples.file("models/expected.json"), JsonNode.class)
                .valueStream()
                .filter(expected -> expected.get("neurons").asInt() <= MOST_NEURONS)
                .map(expected -> DynamicTest.dynamicTest(expected.get("file").asText(), () -> {
                    Wiring wiring = Fixtures.load(Samples.file(
                                    "models/" + expected.get("file").asText()))
                            .listSynapses();
                    assertEquals(expected.get("neurons").asInt(), wiring.neuronCount());
                    assertEquals(expected.get("synapses").asLong(), wiring.synapseCount());
                }));
    }

    @Test
    void aKerasResNetHasTheWiringOfItsDescriptor() {
        Wiring trained =
                Fixtures.load(Samples.file("models/pretrainedResnet.h5")).listSynapses();
        Wiring described =
                Fixtures.load(Samples.file("../bench/resnet.snn.yaml")).listSynapses();
        assertEquals(described.axonCount(), trained.axonCount());
        for (int axon = 0; axon < trained.axonCount(); axon++) {
            assertEquals(described.source(axon), trained.source(axon));
            assertArrayEquals(
                    described.destinations().toArray(described.setOf(axon)),
                    trained.destinations().toArray(trained.setOf(axon)));
        }
    }
}

package io.github.snnmap.input;

import static io.github.snnmap.input.Hdf5Models.populations;
import static io.github.snnmap.testing.Checks.assertContains;
import static io.github.snnmap.testing.Checks.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.network.Network;
import io.github.snnmap.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LavaModelsTest {
    @TempDir
    Path folder;

    private final ReadContext context = new ReadContext();

    /** A layer with neurons, unless it only flattens. */
    private static Map<String, Object> block(String type, List<Integer> shape, Object... fields) {
        Map<String, Object> block = new HashMap<>(Map.of(
                "type",
                type,
                "shape",
                shape.stream().mapToLong(extent -> extent).toArray()));
        if (!type.equals("flatten")) {
            block.put("neuron/type", "CUBA");
        }
        for (int i = 0; i < fields.length; i += 2) {
            block.put((String) fields[i], fields[i + 1]);
        }
        return block;
    }

    private Network load(List<Map<String, Object>> blocks) throws IOException {
        Map<String, Object> content = new HashMap<>();
        IntStream.range(0, blocks.size())
                .forEach(number -> blocks.get(number)
                        .forEach((field, value) -> content.put("layer/" + number + "/" + field, value)));
        return Fixtures.load(Hdf5Models.hdf5(Files.createTempFile(folder, "lava", ".net"), content), context);
    }

    @Test
    void theOlderRecurrentTypeHasItsOwnNameForTheFeedback() throws IOException {
        Network network = load(List.of(block(
                "recurrent", List.of(2), "weight", new float[][] {{1, 0}, {0, 0}}, "recWeight", new float[][] {
                    {0, 0}, {1, 0}
                })));
        assertEquals(List.of("0>2", "2>3"), Fixtures.axons(network));
    }

    @Test
    void aChainOfDenseLayersNeedsNoInputLayerAndMayBeRecurrentComplexOrFlat() throws IOException {
        Network network = load(List.of(
                block(
                        "dense_rec",
                        List.of(2),
                        "weight",
                        new float[][] {{1, 0, 0}, {0, 0, 1}},
                        "weight_rec",
                        new float[][] {{0, 0}, {1, 0}}),
                block("dense", List.of(2), "weight/real", new float[][] {{1, 0}, {0, 0}}, "weight/imag", new float[][] {
                    {0, 0}, {0, 1}
                }),
                block("dense", List.of(1, 1, 1), "weight", new float[] {0, 4})));
        assertEquals("input 3, 0 2, 1 2, 2 1", populations(network));
        assertEquals(List.of("0>3", "2>4", "3>4,5", "4>6", "6>7"), Fixtures.axons(network));
    }

    @Test
    void imagesAreChannelsFirstAndPoolingKeepsAnOddEdge() throws IOException {
        Network network = load(List.of(
                block("input", List.of(1, 1, 4)),
                block("conv", List.of(1, 1, 3), "weight", new float[][][][][] {{{{{0}, {1}}}}}),
                block("pool", List.of(1, 1, 2), "kernelSize", new long[] {1, 2}),
                block("flatten", List.of(2, 1, 1)),
                block("dense", List.of(1), "weight", new float[][] {{1, 1}})));
        assertEquals("0 1x1x4, 1 1x1x3, 2 1x1x2, 4 1", populations(network));
        assertEquals(List.of("1>4", "2>5", "3>6", "4>7", "5>7", "6>8", "7>9", "8>9"), Fixtures.axons(network));
    }

    @Test
    void anInputBeforeAStrideIsAssumedWithAWarning() throws IOException {
        Network network = load(List.of(
                block("conv", List.of(1, 1, 2), "weight", new float[][][][] {{{{1, 1}}}}, "stride", new long[] {1, 2}),
                block("unpool", List.of(1, 1, 4), "kernelSize", new long[] {1, 2})));
        assertEquals(List.of("0>4", "1>4", "2>5", "3>5", "4>6,7", "5>8,9"), Fixtures.axons(network));
        assertContains(context.warnings(), "The smallest, 1x1x4, was assumed");
    }

    @Test
    void faultyLayersAreRefusedByPlace() {
        Map<String, Object> input = block("input", List.of(1, 2, 2));
        assertRefused(() -> load(List.of(input, block("concat", List.of(4)))), "/layer/1", "Unknown type 'concat'");
        assertRefused(() -> load(List.of(input, block("dense", List.of(1), "weight", new float[3]))), "takes 3 values");
        assertRefused(
                () -> load(List.of(input, block("conv", List.of(1, 1, 1), "weight", new float[1][1][1][1]))),
                "declares the shape 1x1x1");
        assertRefused(() -> load(List.of()), "not a Lava-DL network");
    }
}

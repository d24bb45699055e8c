package io.github.snnmap.chip.nengo;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.snnmap.hardware.Resource;
import io.github.snnmap.layers.Layer;
import io.github.snnmap.mapping.CoreLoads;
import io.github.snnmap.mapping.Cut;
import io.github.snnmap.mapping.PartGraph;
import io.github.snnmap.mapping.Partition;
import io.github.snnmap.network.Network;
import io.github.snnmap.testing.Checks;
import io.github.snnmap.testing.Fixtures;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each core's neurons, inbound axons, outbound entries and words, as the comments work them out. */
class NengoCounterTest {
    @TempDir
    Path folder;

    private List<List<Long>> counts(String descriptor, String... blocks) {
        return counts(Fixtures.load(Checks.write(folder, "net.snn.yaml", descriptor)), blocks);
    }

    static List<List<Long>> counts(Network whole, String... blocks) {
        Network network = whole.withInputsOnHost();
        Partition parts = Cut.partition(
                network,
                IntStream.range(0, blocks.length)
                        .mapToObj(index -> Cut.of(
                                network.blockedShape(index),
                                Stream.of(blocks[index].split("x"))
                                        .map(Integer::valueOf)
                                        .toList()))
                        .toList());
        CoreLoads loads = new NengoLoihi().count(new PartGraph(network, parts));
        return IntStream.range(0, parts.partCount())
                .mapToObj(part -> Stream.of(Resource.NEURONS, Resource.AXONS, Resource.OUTBOUND, Resource.WORDS)
                        .map(resource -> loads.load(resource, part))
                        .toList())
                .toList();
    }

    static List<Long> core(long neurons, long axons, long outbound, long words) {
        return List.of(neurons, axons, outbound, words);
    }

    @Test
    void aDenseLayerHasAnAxonAndEightBitsForEachInput() {
        // 70 weights are chunks of 64 and 6: 522 and 58 bits, or 9 + 1 words.
        // 30 weights are 250 bits, or 4 words. 2 take 1.
        assertEquals(
                List.of(core(70, 5, 70, 50), core(30, 5, 30, 20), core(2, 100, 0, 100)),
                counts("input: 5\nlayers: [dense: {units: 100}, dense: {units: 2}]", "70", "2"));
    }

    @Test
    void thePixelsOfAConvolutionShareTheirWeights() {
        // A block of 2 columns hears 4 pixels, through the taps {0}, {1, 0}, {2, 1} and {2}. A tap has 2 x 3 weights
        // of 8 + 6 bits, so the sets take 94, 178, 178 and 94 bits, or 2 + 3 + 3 + 2 words. The last layer is one
        // block, with one set of 3 x 2 weights, and costs each of the 2 pixels 2 entries.
        assertEquals(
                List.of(core(6, 4, 4, 10), core(6, 4, 4, 10), core(8, 4, 0, 2)),
                counts(
                        "input: [1, 6, 2]\nlayers: [conv: {filters: 3, kernel: [1, 3]}, conv: {filters: 2, kernel: 1}]",
                        "1x2x3",
                        "1x4x2"));
    }

    @Test
    void aSetIsRepeatedForEvery256Neurons() {
        // The pixels' first neurons are 0, 100, 200 and 300, so there are two sets. The largest index is 399 - 44,
        // of 9 bits. 100 weights of 17 bits are chunks of 1,098 and 622 bits, or 18 + 10 words.
        assertEquals(
                List.of(core(400, 4, 0, 56)),
                counts("input: [1, 4, 1]\nlayers: [conv: {filters: 100, kernel: 1}]", "1x4x100"));
    }

    @Test
    void withChannelsFirstThePixelsOfABlockAreNeighbours() {
        // The same kernel over 2 x 2 pixels: their first neurons are 0 to
        // 3, so there is one set, and 396 has 9 bits too.
        assertEquals(List.of(core(400, 4, 0, 28)), counts(image(2, 1, 1, 100), "100x2x2"));
    }

    @Test
    void aPoolingBeforeAConvolutionRepeatsItsWeights() {
        // A block of one pixel hears its window of 4, which all have the same 3 weights: 52 bits.
        assertEquals(Collections.nCopies(4, core(3, 4, 0, 1)), counts(image(4, 2, 1, 3), "3x1x1"));
        // As one block, the 4 taps of the joined kernel have a set each.
        assertEquals(List.of(core(12, 16, 0, 4)), counts(image(4, 2, 1, 3), "3x2x2"));
    }

    @Test
    void aDepthwiseKernelIsSparse() {
        // A block of one channel hears its 3 inputs, each with a word for its 1 or 2 weights.
        assertEquals(
                Collections.nCopies(2, core(2, 3, 0, 3)),
                counts("input: [1, 3, 2]\nlayers: [depthwise: {kernel: [1, 2]}]", "1x2x1"));
    }

    @Test
    void theInputsOfAPoolingWindowShareTheirWeightOnceItIsSplit() {
        String pooling = "input: [2, 5, 1]\nlayers: [pool: {size: 2}]";
        assertEquals(Collections.nCopies(2, core(1, 4, 0, 1)), counts(pooling, "1x1x1"));
        // The last column reaches nothing, and is left out of the connection.
        assertEquals(List.of(core(2, 8, 0, 8)), counts(pooling, "1x2x1"));
    }

    /** Channels first: a pooling without neurons, and a 1x1 kernel. */
    private static Network image(int side, int window, int channels, int filters) {
        Model model = new Model();
        Layer input = model.input("input", channels, side, side);
        model.neurons("output", model.conv(model.pool(input, window, window, 0), filters, 1, 1, 0));
        return model.network();
    }
}

package io.github.snnmap.chip.speck;

import static io.github.snnmap.testing.Checks.assertContains;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each limit on one layer: a chain that breaks only that, and chains that just keep them. */
class LayerRulesTest extends SpeckTestBase {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        [129, 8, 1] | conv: {filters: 1, kernel: 1, stride: 4} | 'conv1' has an input of 129x8, and a core takes at most 128x128.
        [8, 65, 1] | conv: {filters: 1, kernel: 1} | 'conv1' has an output of 8x65, and a core takes at most 64x64.
        2 | dense: {units: 1025} | 'dense1' has an output of 1,025 channels, and a core takes at most 1,024.
        1025 | dense: {units: 2} | 'dense1' has an input of 1,025 channels, and a core takes at most 1,024.
        [8, 8, 1] | conv: {filters: 1, kernel: [3, 2]} | 'conv1' has a kernel of 3x2, and a kernel must be square.
        [4, 6, 2] | conv: {filters: 2, kernel: 1}, dense: {units: 2} | 'dense1' has a kernel of 4x6, its whole input, and a kernel must be square.
        [20, 20, 1] | conv: {filters: 1, kernel: 17} | 'conv1' has a kernel of 17x17, and a core takes at most 16x16.
        [17, 17] | dense: {units: 2} | 'dense1' has a kernel of 17x17, its whole input, and a core takes at most 16x16. Pool that input; or, if it is the network's, make it flat.
        [9, 9, 1] | conv: {filters: 1, kernel: 3, stride: [1, 3]} | 'conv1' has a stride of 1x3, and a stride must be 1, 2, 4 or 8.
        [9, 9, 1] | conv: {filters: 1, kernel: 9, padding: 8} | 'conv1' has a padding of 8x8, and a core takes 0 to 7.
        [8, 8, 1] | conv: {filters: 1, kernel: 2, padding: same} | 'conv1' pads one side more than the other, and a core pads both alike: a padding of 0x0 gives 7x7, not 8x8. State the padding as a number.
        [8, 8, 4] | depthwise: {kernel: 3, name: d} | 'd' has 4 groups, and a core has 1. Use a full kernel with zeros.
        [9, 9, 1] | conv: {filters: 2, kernel: 1}, pool: {size: 3} | 'conv1' is pooled by 3x3, and a pooling must be 1x1, 2x2 or 4x4.
        [8, 8, 1] | conv: {filters: 2, kernel: 1}, pool: {size: [2, 1]} | 'conv1' is pooled by 2x1, and a pooling must be 1x1, 2x2 or 4x4.
        [8, 8, 1] | conv: {filters: 2, kernel: 1}, pool: {size: 4}, pool: {size: 2} | 'conv1' is pooled by 8x8 in all, and a pooling must be 1x1, 2x2 or 4x4.
        [8, 8, 1] | conv: {filters: 2, kernel: 1}, pool: {size: 2, stride: 1} | 'conv1' is pooled by 2x2 with a stride of 1x1, and a pooling's stride must be its size, with no dilation.
        [8, 8, 1] | conv: {filters: 2, kernel: 1}, pool: {size: 2, padding: 1} | 'conv1' is pooled by 2x2 with padding, and a pooling has none.
        [8, 8, 3] | pool: {size: 2}, conv: {filters: 2, kernel: 1} | 'input' has a size of 3 channels, and the DVS layer, which would pool it, takes at most 2.
        4 | dense: {units: 3, recurrent: true} | 'dense1' feeds back to 'dense1'. Recurrence can deadlock the chip, and sinabs does not support it.
        [8, 8, 2] | pool: {size: 2} | It has no convolution or dense layer for a core to run.
        257 | dense: {units: 129} | 'dense1' has 65,792 kernel entries, and the largest core takes 65,536. Give it fewer channels, fewer filters or a smaller kernel.
        [33, 33, 1] | conv: {filters: 17, kernel: 1} | 'conv1' has 69,632 neuron entries, and the largest core takes 65,536. Give it fewer filters, a stride or a smaller input.
        [21, 21, 33] | conv: {filters: 17, kernel: 5} | 'conv1' has 33,792 kernel and 17,408 neuron entries, and no core takes both: its kernel needs cores 5 and 6, with at most 16,384 neuron entries. Give it fewer filters.
        """)
    void aBrokenRuleIsNamedWithItsFigureAndLimit(String input, String layers, String expected) {
        assertEquals(expected, refusal(chain(input, layers)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        2           | dense: {units: 1024}, dense: {units: 2}                                        | 2
        [16, 16]    | dense: {units: 2}                                                              | 1
        [9, 9, 1]   | conv: {filters: 2, kernel: 3, stride: [1, 4], padding: [0, 1]}                 | 1
        [9, 9, 2]   | conv: {filters: 2, kernel: 3, padding: same}, pool: {size: 2}, pool: {size: 2} | 1
        [8, 8, 2]   | pool: {size: 2}, conv: {filters: 2, kernel: 1}, globalPool, dense: {units: 2}  | 2
        """)
    void whatJustKeepsTheRulesFits(String input, String layers, int cores) {
        assertEquals(cores, map(chain(input, layers)).mapping().partCount());
    }

    @Test
    void nineLayersFitAndTenDoNot() {
        assertEquals(
                9, map(chain("2", "dense: {units: 2}, ".repeat(9))).mapping().partCount());
        assertEquals(
                "It has 10 layers, each of which takes a core, and the chip has 9 cores.",
                refusal(chain("2", "dense: {units: 2}, ".repeat(10))));
    }

    @Test
    void oneRefusalHasEveryFault() {
        assertContains(
                refusal(chain(
                        "[9, 9, 1]",
                        "conv: {filters: 2, kernel: [1, 2], stride: 3}, pool: {size: 3}, dense: {units: 1025}, "
                                + "dense: {units: 256}, ".repeat(8))),
                "'conv1' has a kernel of 1x2",
                "'conv1' has a stride of 3x3",
                "'conv1' is pooled by 3x3",
                "'dense1' has an output of 1,025 channels",
                "'dense2' has an input of 1,025 channels",
                "'dense2' has 262,400 kernel entries",
                "7 layers compete for cores 5 and 6",
                "It has 10 layers");
    }

    @Test
    void aNetworkWithoutLayersIsRefused() {
        assertContains(
                refusal(load("populations: {a: 6, b: 6}\nprojections: [{from: a, to: b, connect: all-to-all}]")),
                "lists synapses or projections",
                "Give the trained model");
    }
}

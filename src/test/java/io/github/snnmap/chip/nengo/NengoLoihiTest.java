package io.github.snnmap.chip.nengo;

import static io.github.snnmap.chip.nengo.NengoCounterTest.core;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.input.chip.Targets;
import io.github.snnmap.layers.Layer;
import io.github.snnmap.layers.geometry.Slide;
import io.github.snnmap.layers.geometry.TransposedSlide;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.optimize.problem.Effort;
import io.github.snnmap.plan.Plan;
import io.github.snnmap.testing.Checks;
import io.github.snnmap.testing.Fixtures;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Each core's figures are those of {@code block.utilization()} in nengo-loihi e564f66, whose allocator took these networks. */
class NengoLoihiTest {
    private final Model model = new Model();

    private List<List<Long>> counts(String... blocks) {
        return NengoCounterTest.counts(model.network(), blocks);
    }

    /** Some cells of the row of {@code connections.csv} that joins two populations. */
    private String row(String from, String to, String... columns) {
        Map<String, String> row = ConnectionTableTest.rows(model.network().withInputsOnHost()).stream()
                .filter(cells -> from.equals(cells.get("from")) && to.equals(cells.get("to")))
                .findFirst()
                .orElseThrow();
        return Stream.of(columns).map(row::get).collect(Collectors.joining(","));
    }

    private List<String> warnings() {
        return new NengoLoihi().warnings(model.network().withInputsOnHost());
    }

    private Metrics mapped() {
        return Fixtures.map(
                        model.network().withInputsOnHost(),
                        Targets.preset("nengo-loihi"),
                        Plan.of(Effort.FAST, Metric.CORES_USED, 1),
                        1)
                .metrics();
    }

    private Layer image(int channels, int side) {
        return model.neurons("p0", model.conv(model.input("input", 2, side, side), channels, 3, 1, 1));
    }

    @Test
    void pixelsThatAStrideLeavesOverAreCropped() {
        Layer neurons = model.neurons("p0", model.conv(model.input("input", 2, 28, 28), 4, 3, 2, 0));
        neurons.feedFrom(model.conv(neurons, 4, 3, 1, 1));
        assertEquals(List.of(core(676, 898, 338, 302)), counts("4x13x13"));
        assertEquals("valid,2x27x27,784x28x1", row("input", "p0", "padding", "input", "steps"));
    }

    @Test
    void aStridedShortcutEndsInAnAxonThatIsUsed() {
        Layer image = image(4, 16);
        Layer middle = model.neurons("p1", model.conv(image, 8, 3, 2, 1));
        model.neurons("p2", model.conv(middle, 8, 3, 1, 1), model.conv(image, 8, 1, 2, 0));
        assertEquals(
                List.of(core(1024, 256, 962, 118), core(512, 256, 128, 324), core(512, 289, 0, 891)),
                counts("4x16x16", "8x8x8", "8x8x8"));
        assertEquals("4x15x15", row("p0", "p2", "input"));
        assertEquals("convolution,4x4,2x2,same,3x3", row("p0", "p1", "form", "kernel", "stride", "padding", "taps"));
        assertEquals(List.of(), warnings());
        // Along an axis, the kernels of 3 and 4 taps join 23 and 30 pairs.
        Checks.assertContains(new NengoLoihi().describe(mapped()), "too low", ": 41% of those from 'p0' to 'p1'.");
    }

    @Test
    void overlappingWindowsBeforeAPaddedKernelAreSparse() {
        model.neurons("p1", model.conv(model.pool(image(16, 16), 3, 2, 1), 16, 3, 1, 1));
        assertEquals("sparse,640000", row("p0", "p1", "form", "synapses"));
        Checks.assertContains(warnings(), "from 'p0' to 'p1' counts as sparse", "its rim");
        // It finds some more equal weights, and takes 15,248 words.
        List<List<Long>> counts = counts("16x16x4", "6x4x8");
        assertEquals(core(1024, 80, 4032, 533), counts.get(0));
        long most = counts.stream().mapToLong(core -> core.get(3)).max().orElseThrow();
        assertTrue(most >= 15_248 && most <= 16_384, most + " words");
    }

    @Test
    void aPoolingOfAnOddSideStillJoinsTheKernel() {
        model.neurons("p1", model.conv(model.pool(image(16, 15), 2, 2, 0), 16, 3, 1, 1));
        assertEquals(core(392, 196, 0, 1764), counts("16x8x8", "8x7x7").get(4));
        assertEquals(core(784, 196, 0, 14_896), counts("16x8x8", "16x7x7").get(4));
        assertEquals("6x6,2x2,same,16x14x14", row("p0", "p1", "kernel", "stride", "padding", "input"));
    }

    @Test
    void aSeparableConvolutionIsOneKernel() {
        Layer depthwise = model.conv(image(16, 16), 16, 16, axis -> Slide.padded(16, 3, 1, 1, 1));
        model.neurons("p1", model.conv(depthwise, 16, 1, 1, 0));
        assertEquals(core(1024, 81, 0, 4864), counts("16x8x8", "16x8x8").get(4));
        assertEquals("convolution,3x3", row("p0", "p1", "form", "kernel"));
    }

    @Test
    void aTransposedConvolutionSharesItsWeights() {
        model.neurons("p1", model.conv(image(64, 8), 32, 1, axis -> new TransposedSlide(8, 4, 2, 1, 1, 16)));
        List<List<Long>> counts = counts("64x4x4", "4x16x16");
        assertEquals(core(1024, 25, 256, 2432), counts.get(0));
        assertEquals(core(1024, 64, 0, 10_944), counts.get(4));
        assertEquals("transposed,5x5,2x2,same,1x1", row("p0", "p1", "form", "kernel", "stride", "padding", "zeros"));
        assertEquals(12, mapped().mapping().partCount());
    }

    @Test
    void aPrunedMatrixStoresNoZeros() {
        model.neurons("p0", model.dense(model.input("input", 1000), 500, weight -> weight % 11 == 0));
        assertEquals(List.of(core(500, 1000, 0, 6000)), counts("500"));
        assertEquals("sparse,45455", row("input", "p0", "form", "synapses"));
        Metrics mapped = mapped();
        assertEquals(1, mapped.mapping().partCount());
        assertEquals(List.of(), new NengoLoihi().describe(mapped));
    }

    @Test
    void aKernelOverOneAxisHasOneRow() {
        model.neurons("p0", model.conv(model.input("input", 3, 40), 8, 5, 1, 2));
        assertEquals(List.of(core(320, 40, 0, 130)), counts("8x40"));
        assertEquals("1x5,3x1x40,8x1x40", row("input", "p0", "kernel", "input", "output"));
    }

    @Test
    void aPaddingThatNengoLacksIsNamedWithThoseThatItHas() {
        Layer image = model.neurons("p0", model.conv(model.input("input", 1, 7, 24), 2, 1, 1, 0));
        model.neurons(
                "p1",
                model.conv(
                        image, 2, 1, axis -> axis == 1 ? Slide.padded(7, 3, 2, 1, 1) : Slide.padded(24, 3, 1, 1, 0)));
        assertEquals("sparse", row("p0", "p1", "form"));
        Checks.assertContains(warnings(), "from 'p0' to 'p1'", "7x24 pixels into 4x22", "gives 4x24", "gives 3x22");
    }

    @Test
    void moreConnectionsThanFormatsAreNotPassedInSilence() {
        Layer neurons = model.input("p0", 2);
        for (int source = 0; source < 16; source++) {
            assertTrue(source == 0 || warnings().isEmpty());
            neurons.feedFrom(model.dense(model.input("input" + source, 3), 2, weight -> true));
        }
        Checks.assertContains(warnings(), "'p0' has 16 connections", "15 synapse formats");
    }

    @Test
    void aRefusalBlamesTheLimitThatCostsTheCoresAndNotTheFullest() {
        // Every block has all 4,096 axons, and memory for 30 neurons.
        model.neurons("p0", model.dense(model.input("input", 4096), 4096, weight -> true));
        Checks.assertRefused(this::mapped, "137 cores", "The limit that binds is 16,384 words");
    }
}

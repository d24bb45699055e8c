package io.github.snnmap.chip.speck;

import static io.github.snnmap.testing.Checks.assertContains;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.snnmap.layers.Convolution;
import io.github.snnmap.layers.Filters;
import io.github.snnmap.layers.Layer;
import io.github.snnmap.layers.LayerGraph;
import io.github.snnmap.layers.Weights;
import io.github.snnmap.layers.geometry.Slide;
import io.github.snnmap.network.Expansion;
import io.github.snnmap.network.Network;
import io.github.snnmap.run.Progress;
import io.github.snnmap.text.UserException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Graphs as the NIR reader builds them, in which each layer is a 1x1 convolution with two filters. */
class BranchesTest extends SpeckTestBase {
    private final LayerGraph graph = new LayerGraph();
    private final Layer input = graph.addPopulation("input", List.of(2, 8, 8));

    private static Layer fed(Layer layer, Layer... sources) {
        Stream.of(sources).forEach(layer::feedFrom);
        return layer;
    }

    private Layer kernel(int size, Filters filters, Layer... sources) {
        Slide slide = Slide.padded(sources[0].shape().get(1), size, size, 1, 0);
        return fed(
                graph.addLink(Convolution.of(List.of(), Convolution.Channels.FIRST, List.of(slide, slide), filters)),
                sources);
    }

    private Layer pool(int size, Layer... sources) {
        return kernel(size, Filters.depthwise(2), sources);
    }

    private Layer weights(Layer... sources) {
        return kernel(1, new Filters(2, 2, 1, Weights.FULL), sources);
    }

    private Layer neurons(String name, Layer... sources) {
        return fed(graph.addPopulation(name, sources[0].shape()), sources);
    }

    private Layer layer(String name, Layer... sources) {
        return neurons(name, weights(sources));
    }

    private Network network() {
        return Expansion.of(graph, "net", UserException::new, Progress.NONE);
    }

    private void assertFits(String... layers) {
        assertEquals(List.of(layers), column(map(network()), "population"));
    }

    @Test
    void aShortcutMayJoinInFrontOfWeights() {
        Layer a = layer("a", input);
        layer("c", a, layer("b", a));
        assertFits("a", "b", "c");
    }

    @Test
    void aShortcutMayNotJoinBehindThem() {
        Layer a = layer("a", input);
        neurons("b", a, weights(a));
        assertContains(refusal(network()), "'b' takes the spikes of 'a' with no weights between");
    }

    @Test
    void aLayerHasOneSetOfWeights() {
        Layer a = layer("a", input);
        neurons("c", weights(a), weights(layer("b", weights(a))));
        assertContains(
                refusal(network()), "'b' has 2 sets of weights in a row behind 'a'", "'c' adds up 2 sets of weights");
    }

    @Test
    void aCoreHasTwoDestinations() {
        Layer a = layer("a", input);
        Stream.of("b", "c", "d").forEach(name -> layer(name, a));
        assertEquals("'a' has 3 destinations, in layers 'b', 'c' and 'd', and a core has 2.", refusal(network()));
    }

    @Test
    void theHostHasAnyNumber() {
        Stream.of("a", "b", "c").forEach(name -> layer(name, input));
        assertFits("a", "b", "c");
    }

    @Test
    void theDvsLayerHasTwoDestinationsAndOnePooling() {
        Layer pooled = pool(2, input);
        layer("a", pooled);
        layer("b", pooled);
        layer("c", input);
        assertContains(
                refusal(network()), "'input' has 3 destinations", "the DVS layer has 2", "'input' is not pooled alike");
    }

    @Test
    void onlyTheDvsLayersSpikesCanBeAddedToALayers() {
        Layer pooled = pool(2, input);
        layer("b", pooled, layer("a", pooled));
        assertFits("a", "b");
        assertContains(new Speck(target()).warnings(network().withInputsOnHost()), "The DVS layer pools 'input'");
    }

    @Test
    void theHostsSpikesCannot() {
        layer("b", input, layer("a", input));
        assertContains(refusal(network()), "'b' adds the input to other spikes");
    }

    @Test
    void eachBranchMayHaveItsOwnPooling() {
        Layer a = layer("a", input);
        layer("b", pool(1, a));
        layer("c", pool(4, a));
        assertFits("a", "b", "c");
    }

    @Test
    void aBranchMayNotLeaveAheadOfTheOthersPooling() {
        Layer a = layer("a", input);
        layer("b", a);
        Layer pooled = pool(2, layer("c", pool(2, a)));
        layer("d", pooled);
        pool(2, pooled);
        assertContains(
                refusal(network()),
                "'a' has a branch that leaves ahead",
                "'c' has a branch that leaves ahead",
                "SumPool2d(1)");
    }

    @Test
    void aPoolingStandsBehindNeuronsAndBeforeASum() {
        Layer a = layer("a", input);
        Layer c = layer("c", pool(2, a, layer("b", input)));
        neurons("d", pool(2, weights(c)));
        assertContains(
                refusal(network()),
                "'a' is pooled by 2x2 behind a sum",
                "'b' is pooled by 2x2 behind a sum",
                "'d' has a pooling between its weights and its neurons");
    }

    @Test
    void aLoopThroughTwoLayersIsRefused() {
        Layer a = layer("a", input);
        a.feedFrom(weights(layer("b", a)));
        assertContains(refusal(network()), "'b' feeds back to 'a'");
    }

    @Test
    void thereIsOneInput() {
        layer("a", input);
        layer("b", graph.addPopulation("other", input.shape()));
        assertContains(refusal(network()), "It has the inputs 'input' and 'other', and sinabs takes one");
    }
}

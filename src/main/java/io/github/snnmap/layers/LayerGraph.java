package io.github.snnmap.layers;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Layers, some of which are populations. Two neurons have a synapse where a path of non-zero weights joins them with
 * no neuron between. Populations are numbered in the order in which their layers were added, and may be fed by any
 * layer; any other layer must be added after those of its sources that are no populations. Readers check sizes first,
 * since only they can say where a fault is.
 */
public final class LayerGraph {

    private final List<Layer> layers = new ArrayList<>();

    public Layer addPopulation(String name, List<Integer> shape) {
        Layer layer = addSum(shape);
        layer.populate(name, shape);
        return layer;
    }

    /** A layer that only adds up its sources, or gives one source another shape. */
    public Layer addSum(List<Integer> shape) {
        return add(shape, null);
    }

    public Layer addLink(Link link) {
        return add(link.outputShape(), link);
    }

    /** Joins a population to neurons through a link whose outputs are the neurons' numbers in the whole network. */
    public void project(Layer population, Link link) {
        Layer projection = addLink(link);
        projection.feedFrom(population);
        projection.markAddressingNeurons();
    }

    private Layer add(List<Integer> shape, @Nullable Link link) {
        Layer layer = new Layer(layers.size(), shape, link);
        layers.add(layer);
        return layer;
    }

    /** In the order of their neurons. */
    public List<Layer> populations() {
        return layers.stream().filter(Layer::isPopulation).toList();
    }

    /** Whether rules or lists join some populations. Those can be followed only once, neuron by neuron. */
    public boolean hasProjections() {
        return layers.stream().anyMatch(Layer::addressesNeurons);
    }

    /** Gives all paths from a population, anew on each call. The graph must be complete. */
    public Function<Layer, Branch> branches() {
        int[] firstNeurons = new int[layers.size()];
        int neurons = 0;
        for (Layer population : populations()) {
            firstNeurons[population.index] = neurons;
            neurons += population.size();
        }
        return population -> new Branch(population, firstNeurons);
    }
}

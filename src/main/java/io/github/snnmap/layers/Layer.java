package io.github.snnmap.layers;

import io.github.snnmap.layers.geometry.Shapes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An array of values in a {@link LayerGraph}: the sum of its sources, element by element, passed through its link if
 * it has one. If it is a population, each value is a neuron, and paths from earlier neurons end here.
 */
public final class Layer {
    final int index;
    final List<Layer> sources = new ArrayList<>();
    final List<Layer> consumers = new ArrayList<>();
    final @Nullable Link link;
    private final List<Integer> shape;
    private @Nullable String populationName;
    private List<Integer> populationShape = List.of();
    private boolean addressesNeurons;
    private String type = "";

    Layer(int index, List<Integer> shape, @Nullable Link link) {
        this.index = index;
        this.shape = List.copyOf(shape);
        this.link = link;
    }

    public List<Integer> shape() {
        return shape;
    }

    /** Only to be read. */
    public List<Layer> sources() {
        return sources;
    }

    /** Only to be read. */
    public List<Layer> consumers() {
        return consumers;
    }

    public @Nullable Link link() {
        return link;
    }

    /** Its file's word for a pooling or a NIR population, such as MaxPool or LIF; else empty. No synapse depends on it. */
    public String type() {
        return type;
    }

    public Layer typed(String word) {
        type = word;
        return this;
    }

    public int rank() {
        return shape.size();
    }

    public int size() {
        return (int) Shapes.size(shape);
    }

    /** Adds a source, whose size must be that of the link's input or, with no link, that of this layer. */
    public void feedFrom(Layer source) {
        sources.add(source);
        source.consumers.add(this);
    }

    /** Whether the link's outputs are the numbers of neurons in the whole network. */
    boolean addressesNeurons() {
        return addressesNeurons;
    }

    void markAddressingNeurons() {
        addressesNeurons = true;
    }

    public boolean isPopulation() {
        return populationName != null;
    }

    /** {@code neuronShape} has the size of the layer's own shape. */
    public void populate(String name, List<Integer> neuronShape) {
        populationName = name;
        populationShape = neuronShape;
    }

    public void depopulate() {
        populationName = null;
    }

    /** Of a population. */
    public String name() {
        return Objects.requireNonNull(populationName);
    }

    /** Of a population. */
    public List<Integer> populationShape() {
        return populationShape;
    }

    /** This layer with another link, and joined to nothing. */
    Layer copyWith(@Nullable Link other) {
        Layer copy = new Layer(index, shape, other);
        copy.populationName = populationName;
        copy.populationShape = populationShape;
        return copy;
    }

    /** Whether a spike's path ends here. */
    boolean isEnd() {
        return isPopulation() || addressesNeurons;
    }

    /** The links and populations that this layer's values enter, looking through layers that are neither. */
    List<Layer> outlets() {
        return nearest(layer -> layer.consumers);
    }

    /** The links and populations whose values this layer adds up, likewise; itself, if it has a link. */
    List<Layer> inlets() {
        return link != null ? List.of(this) : nearest(layer -> layer.sources);
    }

    private List<Layer> nearest(Function<Layer, List<Layer>> neighbours) {
        List<Layer> found = new ArrayList<>();
        Set<Layer> visited = new HashSet<>();
        Deque<Layer> open = new ArrayDeque<>(neighbours.apply(this));
        while (!open.isEmpty()) {
            Layer layer = open.poll();
            if (!visited.add(layer)) {
                continue;
            }
            if (layer.link != null || layer.isPopulation()) {
                found.add(layer);
            } else {
                open.addAll(neighbours.apply(layer));
            }
        }
        return found;
    }
}

package io.github.snnmap.input.model.graph;

import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.input.syntax.file.Spelling;
import io.github.snnmap.layers.Convolution;
import io.github.snnmap.layers.Layer;
import io.github.snnmap.layers.LayerGraph;
import io.github.snnmap.layers.Link;
import io.github.snnmap.layers.geometry.Axis;
import io.github.snnmap.layers.geometry.Shapes;
import io.github.snnmap.network.Expansion;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.NetworkBuilder;
import io.github.snnmap.text.Words;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * The graph of a trained model, which does not say where its neurons are. They stand at each input, after each
 * activation and each pooling, before a pooling, and at each output, but never twice on the same values. A reader calls
 * one method for each operation, and none for one that adds neither neurons nor synapses. Shapes lead with a batch
 * axis of 1, which populations drop.
 */
public final class Model {
    private static final int MAX_LAYERS = 100_000;
    private static final int MAX_RANK = 32;

    /** How a layer's values relate to those of its sources. */
    enum Derivation {
        NEW,
        /** The same values, all of them, in other places. */
        MOVED,
        /** Some of the same values. */
        SELECTED
    }

    /** {@code inputs} has a bit for each input of the model that the layer depends on. */
    private record Origin(int number, String name, Derivation derivation, long inputs) {}

    private final Path file;
    private final LayerGraph graph = new LayerGraph();
    private final Map<Layer, Origin> origins = new HashMap<>();
    private final Set<Layer> activations = new LinkedHashSet<>();
    private final Set<String> names = new HashSet<>();
    private final Map<String, Integer> nameUses = new HashMap<>();
    /** Layers whose values are known to have neurons, at which a search for those can stop. */
    private final Set<Layer> held = new HashSet<>();

    /** Layers that another layer or an output takes. */
    private final Set<Layer> used = new HashSet<>();

    /** Activations that became part of another one's function. They get no neurons unless they are also used by themselves. */
    private final Set<Layer> absorbed = new LinkedHashSet<>();

    private final Set<Layer> comparisons = new HashSet<>();
    private final Map<Layer, Layer> unmasked = new HashMap<>();
    private final SharedWeights sharedWeights = new SharedWeights();
    private final ModelOptions options;
    private final Doubts doubts;
    private int inputCount;
    private boolean weighted;
    private boolean foldsTime;

    public Model(Path file) {
        this(file, ModelOptions.NONE);
    }

    public Model(Path file, ModelOptions options) {
        this.file = file;
        this.options = options;
        doubts = new Doubts(options);
    }

    public ModelOptions options() {
        return options;
    }

    public Doubts doubts() {
        return doubts;
    }

    /** Whether steps of time are folded into one. Copies of a layer that hand on their state must then not be left. */
    public boolean foldsTime() {
        return foldsTime || options.timeAxis().isPresent();
    }

    public void foldTime() {
        foldsTime = true;
    }

    public Layer input(Site site, List<Integer> shape) {
        Layer input = port(site, shape);
        origins.put(input, new Origin(origins.size(), site.name(), Derivation.NEW, 1L << inputCount++));
        return populate(input);
    }

    /** Values without neurons, which {@link #feedBack} may later supply. */
    public Layer port(Site site, List<Integer> shape) {
        return sum(site, shape, List.of(), Derivation.NEW);
    }

    /** Closes a loop: adds a later layer to an activation's own population, or gives a population's spikes to a port. */
    public void feedBack(Layer later, Layer earlier) {
        activations.remove(later);
        activations.remove(earlier);
        earlier.feedFrom(later);
        used.add(later);
    }

    public Layer activation(Site site, Layer input) {
        if (holdsNeurons(input)) {
            return input;
        }
        Layer neurons = populate(sum(site, input.shape(), List.of(input), Derivation.NEW));
        activations.add(neurons);
        return neurons;
    }

    /** A convolution or a dense layer. */
    public Layer weights(Site site, Layer input, Link link) {
        weighted = true;
        return link(site, input, link, Derivation.NEW);
    }

    /** As {@link #weights(Site, Layer, Link)}, where other layers may have weights of the same {@code identity}. */
    public Layer weights(Site site, Layer input, Link link, Object identity) {
        Layer result = weights(site, input, link);
        sharedWeights.add(result, site, identity, origin(input).inputs());
        return result;
    }

    /** Puts neurons on a layer's values, and feeds their spikes back to them through a link. */
    public Layer recurrent(Site site, Layer input, Link feedback) {
        Layer neurons = populate(sum(site, input.shape(), List.of(input), Derivation.NEW));
        neurons.feedFrom(weights(site, neurons, feedback));
        return neurons;
    }

    /** Pooling with a window on each axis of the input. */
    public Layer pooling(Site site, Layer input, List<? extends Axis> axes) {
        output(input);
        return populate(
                link(site, input, Convolution.along(axes), Derivation.NEW).typed(site.type()));
    }

    /** Puts neurons on a layer's values, where they have none yet. */
    public void output(Layer layer) {
        for (Layer origin : originsOf(layer, moved -> origin(moved).derivation() == Derivation.MOVED)) {
            if (!holdsNeurons(origin)) {
                populate(origin);
            }
        }
        held.add(layer);
        used.add(layer);
    }

    /** A sum or difference. Terms are broadcast as in NumPy. */
    public Layer add(Site site, List<Layer> terms) {
        Optional<Layer> single = functionOfOne(terms);
        if (single.isPresent()) {
            return single.get();
        }
        List<Integer> shape = List.of();
        for (Layer term : terms) {
            shape = Shapes.broadcast(shape, term.shape())
                    .orElseThrow(() -> site.fault("it adds values of shapes " + shapesOf(terms)
                            + ", which do not match. Export the model again."));
        }
        List<Layer> stretched = new ArrayList<>();
        for (Layer term : terms) {
            stretched.add(new Rearranging(this, site).broadcast(term, shape));
        }
        return sum(site, shape, stretched, Derivation.NEW);
    }

    /** A layer times factors of which only those in {@code nonZeros} are not 0. Their shape broadcasts to its own. */
    public Layer mask(Site site, Layer layer, List<Integer> shape, BitSet nonZeros) {
        Layer masked = at(site).mask(layer, shape, nonZeros);
        unmasked.put(masked, layer);
        return masked;
    }

    /** As {@link #combine}. An activation that is spelt with a comparison is named after that. */
    public Layer compare(Site site, List<Layer> operands) {
        Layer spikes = combine(site, operands);
        comparisons.add(spikes);
        return spikes;
    }

    /** Makes a layer an output, unless a comparison has neurons for its values. */
    public void outputUnlessCompared(Layer layer) {
        if (comparisons.stream()
                .noneMatch(spikes ->
                        activations.contains(spikes) && spikes.sources().get(0).equals(layer))) {
            output(layer);
        }
    }

    /** A product, maximum or the like, which we can express only as an activation written out, as x * sigmoid(x) is. */
    public Layer combine(Site site, List<Layer> operands) {
        return activation(
                site,
                functionOfOne(operands)
                        .orElseThrow(() -> site.fault("it combines the values of different layers by other means than"
                                + " a sum, as attention and gates do, and synapses cannot express that."
                                + " Remove it from the model, or replace it by a sum.")));
    }

    /** Where all operands are one layer or activations of it, the layer that stands for any function of them. */
    private Optional<Layer> functionOfOne(List<Layer> given) {
        // A mask cuts no path where another operand has them all.
        List<Layer> operands = given.stream().allMatch(unmasked::containsKey)
                ? given
                : given.stream()
                        .map(operand -> unmasked.getOrDefault(operand, operand))
                        .toList();
        long arguments = operands.stream()
                .map(operand ->
                        activations.contains(operand) ? operand.sources().get(0) : operand)
                .distinct()
                .count();
        List<Layer> activated =
                operands.stream().filter(activations::contains).distinct().toList();
        if (arguments > 1
                || (activated.size() > 1
                        && (foldsTime()
                                || activated.stream().filter(used::contains).count() > 1))) {
            return Optional.empty();
        }
        Layer kept = activated.stream()
                .filter(used::contains)
                .findFirst()
                .or(() -> activated.stream()
                        .min(Comparator.<Layer, Boolean>comparing(layer -> !comparisons.contains(layer))
                                .thenComparingInt(layer -> origin(layer).number())))
                .orElse(operands.get(0));
        activated.stream().filter(other -> !other.equals(kept)).forEach(absorbed::add);
        return Optional.of(kept);
    }

    /** The operations that only put values in other places. */
    public Rearranging at(Site site) {
        return new Rearranging(this, site);
    }

    public Network expand(String name, ReadContext context) {
        for (Layer part : absorbed) {
            if (!used.contains(part) && activations.remove(part)) {
                part.depopulate();
            }
        }
        // A later pooling or output may have put neurons on the very values that an activation takes.
        for (Layer activation : activations) {
            if (holdsNeurons(activation.sources().get(0))) {
                activation.depopulate();
                origins.put(
                        activation,
                        new Origin(
                                origin(activation).number(),
                                origin(activation).name(),
                                Derivation.MOVED,
                                origin(activation).inputs()));
            }
        }
        if (!options.deniesTime()) {
            if (foldsTime()) {
                sharedWeights.refuseLoops(graph.populations());
            }
            sharedWeights
                    .firstRepeat()
                    .ifPresent(site -> doubts.note("the weights of " + Faults.quote(site.name())
                            + " serve several layers on one input, and each got neurons of its own. If those are steps of time,"
                            + " name the input's axis of time in a descriptor, as in 'timeAxis: 1', or export to NIR; if not,"
                            + " add 'timeAxis: none'."));
        }
        doubts.tell(file, context);
        Network network = Expansion.of(graph, name, message -> Faults.in(file, message), context.progress());
        if (weighted) {
            StoredWeights.warnIfUnconnected(network, file, context);
        }
        return network;
    }

    Layer link(Site site, Layer input, Link link, Derivation derivation) {
        requireValid(site, link.outputShape());
        if (link.inputSize() != input.size()) {
            throw site.fault("it takes " + Words.count(link.inputSize(), "value") + ", but gets "
                    + Shapes.text(input.shape()) + ". Export the model again.");
        }
        return record(graph.addLink(link), site, List.of(input), derivation);
    }

    Layer sum(Site site, List<Integer> shape, List<Layer> sources, Derivation derivation) {
        requireValid(site, shape);
        return record(graph.addSum(shape), site, sources, derivation);
    }

    static String shapesOf(List<Layer> layers) {
        return layers.stream().map(layer -> Shapes.text(layer.shape())).collect(Collectors.joining(" and "));
    }

    private Layer record(Layer layer, Site site, List<Layer> sources, Derivation derivation) {
        if (origins.size() == MAX_LAYERS) {
            throw site.fault(
                    "the model passes the limit of " + Words.count(MAX_LAYERS, "layer") + ". Make it smaller.");
        }
        sources.forEach(layer::feedFrom);
        used.addAll(sources);
        long inputs =
                sources.stream().mapToLong(source -> origin(source).inputs()).reduce(0, (a, b) -> a | b);
        origins.put(layer, new Origin(origins.size(), site.name(), derivation, inputs));
        return layer;
    }

    private static void requireValid(Site site, List<Integer> shape) {
        if (shape.size() > MAX_RANK
                || shape.stream().anyMatch(extent -> extent < 1)
                || Shapes.size(shape) > NetworkBuilder.MAX_NEURONS) {
            throw site.fault("its values would have shape " + Shapes.text(shape) + ". Expected from 1 to "
                    + Words.count(NetworkBuilder.MAX_NEURONS)
                    + " values: check the sizes of the input and the kernels.");
        }
    }

    private Layer populate(Layer layer) {
        String stem = Spelling.name(origin(layer).name());
        String name = stem;
        while (!names.add(name)) {
            name = stem + "_" + (nameUses.merge(stem, 1, Integer::sum) + 1);
        }
        List<Integer> shape = Shapes.withRank(layer.shape(), 1);
        layer.populate(name, Shapes.from(shape, shape.size() > 1 && shape.get(0) == 1 ? 1 : 0));
        return layer;
    }

    private boolean holdsNeurons(Layer layer) {
        boolean holds = originsOf(layer, moved -> origin(moved).derivation() != Derivation.NEW).stream()
                .allMatch(origin -> origin.isPopulation() || held.contains(origin));
        if (holds) {
            held.add(layer);
        }
        return holds;
    }

    /** The layers that a layer's values come from, looking back through those that only pass values on. */
    private List<Layer> originsOf(Layer layer, Predicate<Layer> passesOn) {
        List<Layer> found = new ArrayList<>();
        Set<Layer> visited = new HashSet<>();
        Deque<Layer> open = new ArrayDeque<>(List.of(layer));
        while (!open.isEmpty()) {
            Layer next = open.poll();
            if (next.isPopulation() || held.contains(next) || !passesOn.test(next)) {
                found.add(next);
            } else {
                next.sources().stream().filter(visited::add).forEach(open::add);
            }
        }
        return found;
    }

    private Origin origin(Layer layer) {
        return Objects.requireNonNull(origins.get(layer));
    }
}

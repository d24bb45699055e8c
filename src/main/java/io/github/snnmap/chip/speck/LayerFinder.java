package io.github.snnmap.chip.speck;

import io.github.snnmap.layers.Architecture;
import io.github.snnmap.layers.Convolution;
import io.github.snnmap.layers.Layer;
import io.github.snnmap.layers.geometry.Shapes;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Population;
import io.github.snnmap.text.Words;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Follows a model from its input to its outputs, and finds its layers and the rules that they break. Single-use. */
final class LayerFinder {
    private static final int MOST_DESTINATIONS = 2;
    private static final String FOREIGN = " values that are reshaped, cropped, concatenated, masked or resized";

    private final Map<Layer, Population> populations = new LinkedHashMap<>();
    private final List<Layer> inputs = new ArrayList<>();
    /** In the model's order, in which a layer follows its sources unless there is a loop. */
    private final Set<Layer> layers = new LinkedHashSet<>();

    private final Map<Layer, List<LayerRoute>> routesInto = new HashMap<>();
    private final Map<Layer, LayerShape> shapes = new HashMap<>();
    private final Map<Layer, FeatureMap> outputs = new HashMap<>();
    private final Map<Layer, Layer> ownerOfPooling = new LinkedHashMap<>();
    private final Set<Layer> visited = new HashSet<>();
    private final Set<String> faults = new LinkedHashSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    LayerFinder(Network network, Architecture architecture) {
        for (int index = 0; index < network.senders().size(); index++) {
            Layer layer = architecture.layerOf(index);
            populations.put(layer, network.senders().get(index));
            if (architecture.isInput(index)) {
                inputs.add(layer);
            } else if (!isPooling(layer)) {
                layers.add(layer);
            }
        }
    }

    LayerReading read() {
        if (inputs.size() > 1) {
            faults.add("It has the " + Words.named("input", names(inputs.stream()))
                    + ", and sinabs takes one. If the exporter cut the graph, put the lost edges back.");
        }
        if (layers.isEmpty()) {
            faults.add("It has no convolution or dense layer for a core to run.");
        }
        inputs.forEach(this::send);
        for (Layer layer : layers) {
            checkNeurons(layer);
            receive(layer);
            send(layer);
        }
        // After another fault, this would only be its consequence.
        if (faults.isEmpty()) {
            populations.keySet().stream()
                    .filter(each ->
                            !inputs.contains(each) && !shapes.containsKey(each) && !ownerOfPooling.containsKey(each))
                    .forEach(
                            each -> fault(
                                    each,
                                    "is on no way from the input through a layer. If the exporter cut the graph, put the lost edges back."));
        }
        return new LayerReading(
                layers.stream()
                        .map(layer -> new SpeckLayer(
                                population(layer),
                                ownerOfPooling.keySet().stream()
                                        .filter(pooling -> layer.equals(ownerOfPooling.get(pooling)))
                                        .map(this::population)
                                        .toList(),
                                shapes.get(layer)))
                        .toList(),
                List.copyOf(faults),
                List.copyOf(warnings));
    }

    /** Whether a kernel makes a population's values, and none that has weights. */
    private static boolean isPooling(Layer population) {
        Set<Layer> steps = upstream(population, source -> !source.isPopulation());
        return steps.stream().noneMatch(LayerRoute::hasWeights)
                && steps.stream().anyMatch(step -> step.link() instanceof Convolution);
    }

    /** A layer and all that feed it, as far as they are {@code passable}. */
    private static Set<Layer> upstream(Layer layer, Predicate<Layer> passable) {
        Set<Layer> found = new HashSet<>(Set.of(layer));
        for (Deque<Layer> open = new ArrayDeque<>(found); !open.isEmpty(); ) {
            open.poll().sources().stream().filter(passable.and(found::add)).forEach(open::add);
        }
        return found;
    }

    /** Only NIR states a neuron model. Other models are converted, and get IF neurons then. */
    private void checkNeurons(Layer layer) {
        if (layer.type().equals("Output")) {
            fault(
                    layer,
                    "reads weights with no neurons behind them, and a core sends only spikes. End the model in IF neurons.");
        } else if (!layer.type().isEmpty() && !layer.type().equals("IF")) {
            fault(layer, "has " + layer.type() + " neurons, and a core has IF neurons. Train the model with those.");
        }
    }

    /** Checks what an input or a layer does with its spikes. */
    private void send(Layer source) {
        visited.add(source);
        List<LayerRoute> routes = LayerRoute.allFrom(source, layers::contains).orElseGet(() -> {
            fault(
                    source,
                    "sends its spikes round a loop, or through over " + LayerRoute.MOST_STEPS
                            + " operations with no neurons between.");
            return List.of();
        });
        List<LayerRoute> destinations = new ArrayList<>();
        for (LayerRoute route : routes) {
            Signal signal = departure(route);
            ShapeRules.ofPoolings(signal.poolings()).forEach(fault -> fault(source, fault));
            boolean arrives = layers.contains(route.end());
            boolean leadsBack = visited.contains(route.end());
            if (arrives && leadsBack && upstream(source, any -> true).contains(route.end())) {
                fault(
                        source,
                        "feeds back to '" + route.end().name()
                                + "'. Recurrence can deadlock the chip, and sinabs does not support it.");
            } else if (arrives) {
                destinations.add(route);
                routesInto
                        .computeIfAbsent(route.end(), end -> new ArrayList<>())
                        .add(route);
                if (leadsBack) {
                    receive(route.end());
                }
            } else if (!signal.isPlain()) {
                fault(source, "ends in" + FOREIGN + ", which no core makes. Leave that to the host.");
            }
            if (inputs.contains(source) && !signal.poolings().isEmpty()) {
                ShapeRules.ofPooledInput(signal.poolings().get(0).input()).forEach(fault -> fault(source, fault));
            }
            // The DVS layer is no core, so its pooling goes with the first layer that reads it.
            Layer owner = layers.contains(source) ? source : route.end();
            route.steps().stream()
                    .filter(step -> step.isPopulation() && !layers.contains(step) && layers.contains(owner))
                    .forEach(pooling -> ownerOfPooling.putIfAbsent(pooling, owner));
        }
        checkDestinations(source, destinations, routes);
    }

    /** Of all {@code routes}, the {@code destinations} end in a layer. The host itself can send to any number of cores. */
    private void checkDestinations(Layer source, List<LayerRoute> destinations, List<LayerRoute> routes) {
        boolean isInput = inputs.contains(source);
        boolean pooled = destinations.stream().anyMatch(this::isPooled);
        if (destinations.size() > MOST_DESTINATIONS && (pooled || !isInput)) {
            fault(
                    source,
                    "has " + destinations.size() + " destinations, in "
                            + Words.named("layer", names(destinations.stream().map(LayerRoute::end)))
                            + ", and " + (isInput ? "the DVS layer" : "a core") + " has " + MOST_DESTINATIONS + ".");
        }
        if (isInput && pooled) {
            warnings.add("The DVS layer pools '" + source.name() + "', so give sinabs dvs_input=True or a DVSLayer.");
            if (destinations.stream()
                            .map(route -> departure(route).poolingSteps())
                            .distinct()
                            .count()
                    > 1) {
                fault(
                        source,
                        "is not pooled alike for all its layers, and the DVS layer has one pooling. Let them share it.");
            }
        } else if (destinations.stream()
                .anyMatch(one -> routes.stream().anyMatch(other -> leavesAheadOf(one, other)))) {
            fault(
                    source,
                    "has a branch that leaves ahead of the other's pooling, and sinabs stops there with an error."
                            + " Give that branch a SumPool2d(1) behind the fork.");
        }
    }

    /** The chip would take this. sinabs does only where the other branch is an output, and the first has no pooling at all. */
    private boolean leavesAheadOf(LayerRoute one, LayerRoute other) {
        List<Layer> own = departure(one).poolingSteps();
        List<Layer> others = departure(other).poolingSteps();
        return others.size() > own.size()
                && others.containsAll(own)
                && (layers.contains(other.end()) || !own.isEmpty());
    }

    private boolean isPooled(LayerRoute route) {
        return !departure(route).poolings().isEmpty();
    }

    /** Checks what reaches a layer's neurons. */
    private void receive(Layer layer) {
        List<LayerRoute> routes = new ArrayList<>();
        for (LayerRoute route : routesInto.getOrDefault(layer, List.of())) {
            String source = "'" + route.source().name() + "'";
            if (route.weights().isEmpty()) {
                fault(
                        layer,
                        "takes the spikes of " + source
                                + " with no weights between, and a core has weights first. Add a shortcut's spikes in front of the next weights.");
            } else if (route.weights().size() > 1) {
                fault(
                        layer,
                        "has " + route.weights().size() + " sets of weights in a row behind " + source
                                + ", and a core has 1. Put neurons between them, or multiply them out.");
            } else {
                routes.add(route);
            }
        }
        List<LayerShape> found =
                routes.stream().flatMap(route -> shapeOf(route).stream()).toList();
        found.forEach(shape -> shapes.putIfAbsent(layer, shape));
        long sets = routes.stream().map(LayerRoute::weights).distinct().count();
        if (sets > 1) {
            fault(
                    layer,
                    "adds up " + sets
                            + " sets of weights, and a core has 1. Add the branches' spikes in front of one set.");
        } else if (routes.size() > 1) {
            checkMerge(layer, routes, found);
        }
    }

    private void checkMerge(Layer layer, List<LayerRoute> routes, List<LayerShape> found) {
        List<String> sizes =
                found.stream().map(shape -> shape.input().toString()).distinct().toList();
        if (sizes.size() > 1) {
            fault(layer, "adds up branches of " + String.join(" and ", sizes) + ", and a core has one shape of input.");
        }
        if (routes.stream().anyMatch(route -> inputs.contains(route.source()) && !isPooled(route))) {
            fault(layer, "adds the input to other spikes, and sinabs merges only layers. Put a layer on that branch.");
        }
    }

    private Optional<LayerShape> shapeOf(LayerRoute route) {
        Layer layer = route.end();
        Layer source = route.source();
        Convolution weights =
                (Convolution) Objects.requireNonNull(route.weights().get(0).link());
        Optional<LayerShape> found =
                departure(route).into(weights, route.weights().get(0));
        if (found.isEmpty()) {
            fault(
                    layer,
                    "is no dense layer or plain 2D convolution on the spikes of '" + source.name()
                            + "': its kernel is of another kind, or reads" + FOREIGN + ".");
        }
        found.ifPresent(shape -> {
            ShapeRules.ofWeights(shape).forEach(fault -> fault(layer, fault));
            Signal arrival = new Signal(layer.shape(), shape.output(), route.arrival());
            if (!arrival.poolings().isEmpty()) {
                fault(
                        layer,
                        "has a pooling between its weights and its neurons, and a core pools spikes. Move it behind the neurons.");
            } else if (!arrival.isPlain()) {
                fault(layer, "has neurons on" + FOREIGN + ", and a core has them straight behind its weights.");
            }
            outputs.putIfAbsent(layer, Objects.requireNonNull(arrival.map()));
            if (departure(route).map() == null
                    && Signal.isDense(weights)
                    && shape.input().channelsLast()
                    && shape.input().channels() > 1) {
                warnings.add("'" + layer.name() + "' is dense, and its input of "
                        + Shapes.text(source.populationShape())
                        + " is taken to have its channels last. In sinabs, give it the shape " + shape.input() + ".");
            }
        });
        return found;
    }

    private Signal departure(LayerRoute route) {
        return new Signal(route.source().populationShape(), outputs.get(route.source()), route.departure());
    }

    private void fault(Layer layer, String predicate) {
        faults.add("'" + layer.name() + "' " + predicate);
    }

    private Population population(Layer layer) {
        return Objects.requireNonNull(populations.get(layer));
    }

    private static List<String> names(Stream<Layer> some) {
        return some.map(Layer::name).distinct().toList();
    }
}

package io.github.snnmap.network;

import io.github.snnmap.layers.Architecture;
import io.github.snnmap.layers.Branch;
import io.github.snnmap.layers.Layer;
import io.github.snnmap.layers.LayerGraph;
import io.github.snnmap.layers.Reached;
import io.github.snnmap.run.Progress;
import io.github.snnmap.text.Numbers;
import io.github.snnmap.text.UserException;
import io.github.snnmap.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Turns a graph of layers into a network, whose rates are all assumed. */
public final class Expansion {
    /** Each distinct destination set, or piece of one, is stored once; this bounds their total size. */
    private static final long MAX_STORED_TARGETS = 2_000_000_000;

    /** These bound the work along links that follow each other with no neurons between, which sizes alone do not show. */
    private static final long MAX_TRACING_STEPS = 10_000_000_000L;

    private static final long MAX_COMPOSED_TARGETS = 500_000_000;
    private static final long MAX_PATH_LAYERS = 2_000_000;

    private final List<Layer> layers;
    private final Function<Layer, Branch> branches;
    private final Function<String, UserException> fault;
    private final Progress progress;
    private final long neurons;
    private final NetworkBuilder builder;
    private final List<Population> populations = new ArrayList<>();

    private Expansion(LayerGraph graph, String name, Function<String, UserException> fault, Progress progress) {
        this.fault = fault;
        this.progress = progress;
        layers = graph.populations();
        neurons = layers.stream().mapToLong(Layer::size).sum();
        if (neurons < 1 || neurons > NetworkBuilder.MAX_NEURONS) {
            throw fault.apply("its graph has " + Words.count(neurons, "neuron") + ". Expected from 1 to "
                    + Words.count(NetworkBuilder.MAX_NEURONS) + ": check the export.");
        }
        branches = graph.branches();
        builder = new NetworkBuilder(name);
        layers.forEach(layer ->
                populations.add(builder.addPopulation(layer.name(), layer.populationShape(), RateOrigin.ASSUMED)));
    }

    /** {@code fault} makes the error for a network that passes a limit, which is found before memory is spent. */
    public static Network of(LayerGraph graph, String name, Function<String, UserException> fault, Progress progress) {
        Expansion expansion = new Expansion(graph, name, fault, progress);
        if (graph.hasProjections()) {
            return expansion.listed();
        }
        expansion.requireBoundedWork();
        return (expansion.gainsFromMasks() ? expansion.masked(name) : expansion.listed())
                .withArchitecture(new Architecture(graph));
    }

    private void requireBoundedWork() {
        long pathLayers = 0;
        double steps = 0;
        double composed = 0;
        for (Layer population : layers) {
            Branch whole = branches.apply(population);
            pathLayers += whole.layerCount();
            for (Branch branch : whole.split()) {
                Branch.Tracing tracing = branch.sampleTracing(MAX_TRACING_STEPS);
                steps += tracing.steps();
                composed += tracing.targets() == 0 ? 0 : Math.max(0, tracing.targets() - branch.storedTargets(neurons));
            }
            String excess = pathLayers > MAX_PATH_LAYERS
                    ? Words.count(MAX_PATH_LAYERS, "layer")
                    : steps > MAX_TRACING_STEPS
                            ? Words.count(MAX_TRACING_STEPS, "step")
                            : composed > MAX_COMPOSED_TARGETS ? Words.count(MAX_COMPOSED_TARGETS, "destination") : "";
            if (!excess.isEmpty()) {
                throw fault.apply("the paths from '" + population.name()
                        + "' run through several layers with no neurons between, and following them would pass the limit of "
                        + excess + ". Put an activation between those layers, or make them smaller.");
            }
        }
    }

    private boolean gainsFromMasks() {
        return layers.stream()
                .map(branches)
                .anyMatch(branch ->
                        !branch.unpruned().equals(branch) || branch.split().size() > 1);
    }

    private Network listed() {
        builder.expectDestinations(room(layers.stream().map(branches)));
        forEachPopulation((population, branch) -> {
            int[] sets = branch.setsOf(element -> {
                report(population, element);
                Reached targets = branch.targetsOf(element);
                return builder.destinationSet(targets.elements(), targets.size());
            });
            for (int element = 0; element < sets.length; element++) {
                builder.addAxon(population.first() + element, sets[element], NetworkBuilder.ASSUMED_RATE);
            }
        });
        return builder.build();
    }

    private Network masked(String name) {
        StrandCollector collector = new StrandCollector(room(layers.stream()
                .map(branches)
                .flatMap(branch -> branch.split().stream())
                .map(Branch::unpruned)));
        forEachPopulation((population, branch) ->
                collector.addAxons(population, branch.split(), element -> report(population, element)));
        Synapses synapses = collector.build((int) neurons);
        double[] rates = new double[synapses.axonCount()];
        Arrays.fill(rates, NetworkBuilder.ASSUMED_RATE);
        return new Network(name, synapses, rates, populations, List.of());
    }

    /** The destinations to make room for. */
    private int room(Stream<Branch> stored) {
        double targets =
                stored.mapToDouble(branch -> branch.storedTargets(neurons)).sum();
        if (targets > MAX_STORED_TARGETS) {
            throw fault.apply("this would expand to " + Numbers.rounded(targets)
                    + " stored destinations (synapses, with equal destination sets counted once), and the limit is "
                    + Words.count(MAX_STORED_TARGETS) + ". Make the network smaller or sparser.");
        }
        // Random rules and sparse kernels scatter a little about their expected number.
        return (int) (targets * 1.002 + 64);
    }

    private void forEachPopulation(BiConsumer<Population, Branch> adder) {
        for (int index = 0; index < layers.size(); index++) {
            Branch branch = branches.apply(layers.get(index));
            if (!branch.isEmpty()) {
                adder.accept(populations.get(index), branch);
            }
        }
    }

    private void report(Population population, int element) {
        if (element % 1024 == 0) {
            progress.report("expanding", (double) (population.first() + element) / neurons);
        }
    }
}

package io.github.snnmap.layers;

import io.github.snnmap.network.Network;
import io.github.snnmap.network.NetworkBuilder;
import io.github.snnmap.run.Progress;
import io.github.snnmap.text.Numbers;
import io.github.snnmap.text.UserException;
import io.github.snnmap.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Layers, some of which are populations. Two neurons have a synapse where a path of non-zero weights joins them with
 * no neuron between. Populations are numbered in the order in which their layers were added, and may be fed by any
 * layer; any other layer must be added after those of its sources that are no populations. Readers check sizes first,
 * since only they can say where a fault is.
 */
public final class LayerGraph {
    /** Expansion stores each distinct destination set once; this bounds their total size. */
    private static final long MAX_STORED_TARGETS = 2_000_000_000;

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

    /** {@code fault} makes the error for a network that passes a limit, which is found before memory is spent. */
    public Network expand(String name, Function<String, UserException> fault, Progress progress) {
        List<Layer> populations = layers.stream().filter(Layer::isPopulation).toList();
        long neurons = populations.stream().mapToLong(Layer::size).sum();
        if (neurons < 1 || neurons > NetworkBuilder.MAX_NEURONS) {
            throw fault.apply("its graph has " + Words.count(neurons, "neuron") + ". Expected from 1 to "
                    + Words.count(NetworkBuilder.MAX_NEURONS) + ": check the export.");
        }
        double stored = storedTargets(populations, neurons);
        if (stored > MAX_STORED_TARGETS) {
            throw fault.apply("this would expand to " + Numbers.rounded(stored)
                    + " stored destinations (synapses, with equal destination sets counted once), and the limit is "
                    + Words.count(MAX_STORED_TARGETS) + ". Make the network smaller or sparser.");
        }
        NetworkBuilder builder = new NetworkBuilder(name);
        // Random rules and sparse kernels scatter a little about their expected number.
        builder.expectDestinations((int) (stored * 1.002 + 64));
        int[] firstNeurons = new int[layers.size()];
        populations.forEach(
                layer -> firstNeurons[layer.index] = layer.addTo(builder).first());
        for (Layer population : populations) {
            if (!population.outlets().isEmpty()) {
                addAxons(
                        population,
                        firstNeurons,
                        builder,
                        neuron -> progress.report("expanding", (double) neuron / neurons));
            }
        }
        return builder.build();
    }

    private static void addAxons(Layer population, int[] firstNeurons, NetworkBuilder builder, IntConsumer reached) {
        SpikePaths paths = new SpikePaths(population, firstNeurons);
        SharedSets sets = new SharedSets(population);
        IntUnaryOperator trace = element -> {
            Reached targets = paths.targetsOf(element);
            return builder.destinationSet(targets.elements(), targets.size());
        };
        int first = firstNeurons[population.index];
        for (int element = 0, size = population.size(); element < size; element++) {
            if (element % 1024 == 0) {
                reached.accept(first + element);
            }
            builder.addAxon(first + element, sets.setOf(element, trace), NetworkBuilder.ASSUMED_RATE);
        }
    }

    /** Close to exact where a path has one link that fans out. Along several, it counts only the widest. */
    private double storedTargets(List<Layer> populations, long neurons) {
        // For each layer, the mean number of neurons that a value reaches on entering it.
        double[] fanOuts = new double[layers.size()];
        populations.forEach(layer -> fanOuts[layer.index] = layer.link == null ? 1 : meanFanOut(layer.link));
        for (int index = layers.size() - 1; index >= 0; index--) {
            Layer layer = layers.get(index);
            if (layer.link != null && !layer.isPopulation()) {
                double own = meanFanOut(layer.link);
                double onward = layer.addressesNeurons() ? 1 : fanOutOf(layer, fanOuts, neurons);
                fanOuts[index] = own > 1 && onward > 1 ? Math.max(own, onward) : own * onward;
            }
        }
        return populations.stream()
                .mapToDouble(layer -> new SharedSets(layer).expectedCount() * fanOutOf(layer, fanOuts, neurons))
                .sum();
    }

    private static double meanFanOut(Link link) {
        return link.pairs() / (double) link.inputSize();
    }

    private static double fanOutOf(Layer layer, double[] fanOuts, long neurons) {
        return Math.min(
                (double) neurons,
                layer.outlets().stream()
                        .mapToDouble(outlet -> fanOuts[outlet.index])
                        .sum());
    }
}

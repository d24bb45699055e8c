package io.github.snnmap.cluster;

import io.github.snnmap.collect.IntLists;
import io.github.snnmap.collect.WeightedLists;
import java.util.Arrays;

/**
 * Carries values on the input nodes forwards through the layers, each node taking the mean of what feeds it, and back again
 * by the transposed map. Connections that lead to no later layer are left out. Values that vary smoothly over the input image survive this, and all others fade.
 */
final class ReceptiveFields {
    private final IntLists layers;
    private final ClusterGraph graph;

    private final IntLists setsByLayer;
    private final int[] feedingSets;
    private final int[] layerOf;
    private final int[] layerOfSet;

    ReceptiveFields(ClusterGraph graph, int[] layerOf, IntLists layers) {
        this.graph = graph;
        this.layerOf = layerOf;
        this.layers = layers;
        WeightedLists sources = graph.sources();
        layerOfSet = new int[graph.setCount()];
        feedingSets = new int[graph.nodeCount()];
        for (int set = 0; set < graph.setCount(); set++) {
            for (int at = sources.start(set); at < sources.end(set); at++) {
                layerOfSet[set] = Math.max(layerOfSet[set], layerOf[sources.item(at)]);
            }
            for (int at = graph.destinations().start(set);
                    at < graph.destinations().end(set);
                    at++) {
                int node = graph.destinations().item(at);
                feedingSets[node] += layerOf[node] > layerOfSet[set] ? 1 : 0;
            }
        }
        setsByLayer = IntLists.groupedBy(layerOfSet, layers.count());
    }

    /** A value for every node, from one for each node of the first layer. */
    double[] forwards(double[] inputs) {
        double[] values = new double[graph.nodeCount()];
        for (int i = 0; i < inputs.length; i++) {
            values[layers.item(i)] = inputs[i];
        }
        WeightedLists sources = graph.sources();
        IntLists destinations = graph.destinations();
        for (int i = 0; i < setsByLayer.totalSize(); i++) {
            int set = setsByLayer.item(i);
            double sum = 0;
            for (int at = sources.start(set), end = sources.end(set); at < end; at++) {
                sum += values[sources.item(at)];
            }
            double mean = sum / Math.max(1, sources.size(set));
            for (int at = destinations.start(set), end = destinations.end(set); at < end; at++) {
                int node = destinations.item(at);
                if (layerOf[node] > layerOfSet[set]) {
                    values[node] += mean / feedingSets[node];
                }
            }
        }
        return values;
    }

    /** The gradient, by the inputs, of the variance that survives, summed over all later layers. It is linear and symmetric. */
    double[] survivingVariance(double[] inputs) {
        double[] values = forwards(inputs);
        for (int layer = 0; layer < layers.count(); layer++) {
            double mean = mean(values, layer);
            for (int at = layers.start(layer); at < layers.end(layer); at++) {
                values[layers.item(at)] = weight(layer) * (values[layers.item(at)] - mean);
            }
        }
        return backwards(values);
    }

    /** For each input, its weight in all later layers. It is less at the rim of the image, which fewer fields cover. */
    double[] influences() {
        double[] values = new double[graph.nodeCount()];
        Arrays.setAll(values, node -> weight(layerOf[node]));
        return backwards(values);
    }

    /** Later layers have seen more of the image, and tell more about its coarsest modes. */
    private double weight(int layer) {
        return layer == 0 ? 0 : (double) layer / layers.size(layer);
    }

    /** The transposed map of {@link #forwards}. It overwrites the values. */
    private double[] backwards(double[] values) {
        WeightedLists sources = graph.sources();
        IntLists destinations = graph.destinations();
        for (int i = setsByLayer.totalSize() - 1; i >= 0; i--) {
            int set = setsByLayer.item(i);
            double sum = 0;
            for (int at = destinations.start(set), end = destinations.end(set); at < end; at++) {
                int node = destinations.item(at);
                if (layerOf[node] > layerOfSet[set]) {
                    sum += values[node] / feedingSets[node];
                }
            }
            double share = sum / Math.max(1, sources.size(set));
            for (int at = sources.start(set), end = sources.end(set); at < end; at++) {
                values[sources.item(at)] += share;
            }
        }
        double[] gradient = new double[layers.size(0)];
        Arrays.setAll(gradient, i -> values[layers.item(i)]);
        return gradient;
    }

    double mean(double[] values, int layer) {
        double sum = 0;
        for (int at = layers.start(layer); at < layers.end(layer); at++) {
            sum += values[layers.item(at)];
        }
        return sum / layers.size(layer);
    }
}

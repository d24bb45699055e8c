package io.github.snnmap.optimize.layout;

import io.github.snnmap.cluster.Geometry;
import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.mapping.PartGraph;
import io.github.snnmap.network.Synapses;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A point in the image and a depth for each part: the mean of its neurons'. */
public final class PartPoints {
    private final double[] xs;
    private final double[] ys;

    /** From -1 to 1, by the share of all parts that lie in earlier layers. */
    private final double[] depths;

    /** Neurons count by their synapses, since those draw the packets. */
    public PartPoints(PartGraph graph, IntToDoubleFunction xOf, IntToDoubleFunction yOf, IntToDoubleFunction layerOf) {
        int parts = graph.partCount();
        xs = new double[parts];
        ys = new double[parts];
        double[] layers = new double[parts];
        double[] weights = new double[parts];
        Synapses synapses = graph.network().synapses();
        for (int neuron = 0; neuron < synapses.neuronCount(); neuron++) {
            int part = graph.partition().partOf(neuron);
            double weight = 1.0 + synapses.fanIn(neuron);
            xs[part] += weight * xOf.applyAsDouble(neuron);
            ys[part] += weight * yOf.applyAsDouble(neuron);
            layers[part] += weight * layerOf.applyAsDouble(neuron);
            weights[part] += weight;
        }
        Arrays.setAll(xs, part -> xs[part] / weights[part]);
        Arrays.setAll(ys, part -> ys[part] / weights[part]);
        Arrays.setAll(layers, part -> Math.rint(layers[part] / weights[part]));
        int[] order = IntStream.range(0, parts).toArray();
        DoubleArrays.radixSortIndirect(order, layers, true);
        depths = new double[parts];
        for (int first = 0, end = 0; first < parts; first = end) {
            while (end < parts && layers[order[end]] == layers[order[first]]) {
                end++;
            }
            for (int at = first; at < end; at++) {
                depths[order[at]] = (double) (first + end) / parts - 1;
            }
        }
    }

    public static PartPoints of(PartGraph graph, Geometry geometry) {
        return new PartPoints(graph, geometry::x, geometry::y, geometry::layer);
    }

    /** Fills the cores evenly. With a {@code shift} of 0 the layers lie on top of each other, and with more, side by side. */
    int[] spread(Mesh mesh, int[] cores, double shift, boolean alongY) {
        double[] along = alongY ? ys : xs;
        double[] shifted = new double[xs.length];
        Arrays.setAll(shifted, part -> along[part] + shift * depths[part]);
        return Bisection.spread(mesh, cores, shifted, alongY ? xs : ys, part -> 1);
    }
}

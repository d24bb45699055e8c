package io.github.snnmap.cluster;

import io.github.snnmap.layers.Architecture;
import io.github.snnmap.layers.Grid;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Population;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;

/** The geometry that a network's layers state. */
final class LayerGeometry implements Geometry {
    private final int[] pixelOf;
    private final FloatArrayList xs = new FloatArrayList();
    private final FloatArrayList ys = new FloatArrayList();
    private final IntArrayList depths = new IntArrayList();

    LayerGeometry(Network network, Architecture layers) {
        pixelOf = new int[network.neuronCount()];
        for (int index = 0; index < network.populations().size(); index++) {
            Population population = network.populations().get(index);
            Grid grid = layers.gridOf(index).orElse(new Grid(List.of(1), population.size(), true));
            for (int pixel = 0, pixels = grid.pixels(), step = grid.channelStep(); pixel < pixels; pixel++) {
                for (int channel = 0, first = population.first() + pixel * grid.pixelStep();
                        channel < grid.channels();
                        channel++) {
                    pixelOf[first + channel * step] = xs.size();
                }
                xs.add(centre(pixel % grid.width(), grid.width()));
                ys.add(centre(pixel / grid.width() % grid.height(), grid.height()));
                depths.add(layers.depthOf(index));
            }
        }
    }

    private static float centre(int position, int extent) {
        return (2f * position + 1) / extent - 1;
    }

    @Override
    public double x(int neuron) {
        return xs.getFloat(pixelOf[neuron]);
    }

    @Override
    public double y(int neuron) {
        return ys.getFloat(pixelOf[neuron]);
    }

    @Override
    public int layer(int neuron) {
        return depths.getInt(pixelOf[neuron]);
    }
}

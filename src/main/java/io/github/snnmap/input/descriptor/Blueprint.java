package io.github.snnmap.input.descriptor;

import io.github.snnmap.collect.IntLists;
import io.github.snnmap.input.syntax.document.Value;
import io.github.snnmap.layers.Layer;
import io.github.snnmap.layers.LayerGraph;
import io.github.snnmap.layers.Link;
import io.github.snnmap.layers.Reached;
import io.github.snnmap.layers.geometry.Shapes;
import io.github.snnmap.network.Expansion;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.NetworkBuilder;
import io.github.snnmap.network.Population;
import io.github.snnmap.network.RateOrigin;
import io.github.snnmap.network.Redrawn;
import io.github.snnmap.network.Stacked;
import io.github.snnmap.run.Progress;
import io.github.snnmap.text.Words;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** The populations of a descriptor and what joins them, checked by arithmetic before they are expanded. */
final class Blueprint {
    private final String networkName;
    private final LayerGraph graph = new LayerGraph();
    private final Map<String, Population> populations = new LinkedHashMap<>();
    private final Map<Population, Layer> layers = new HashMap<>();
    private final List<Redrawn> redrawn = new ArrayList<>();
    private final List<Stacked> stacked = new ArrayList<>();
    private int neurons;

    Blueprint(String name) {
        networkName = name;
    }

    Population add(String name, List<Integer> shape, Value place) {
        if (populations.containsKey(name)) {
            throw place.fault("the name '" + name + "' is already taken. Give each population its own.");
        }
        if (Shapes.size(shape) > NetworkBuilder.MAX_NEURONS - neurons) {
            throw place.fault("with '" + name + "' (" + Shapes.text(shape) + "), the network passes the limit of "
                    + Words.count(NetworkBuilder.MAX_NEURONS) + " neurons. Make it smaller.");
        }
        Population population = new Population(name, neurons, (int) Shapes.size(shape), shape, RateOrigin.ASSUMED);
        neurons = population.end();
        populations.put(name, population);
        layers.put(population, graph.addPopulation(name, shape));
        return population;
    }

    Population find(Value name) {
        return Optional.ofNullable(populations.get(name.text()))
                .orElseThrow(() -> name.fault(Words.unknown("population", name.text(), populations.keySet())));
    }

    void connect(Population from, Projection projection) {
        graph.project(layerOf(from), new ProjectionLink(from.size(), neurons, projection));
    }

    void connect(Population from, Link link, Population to) {
        Layer between = graph.addLink(link);
        between.feedFrom(layerOf(from));
        layerOf(to).feedFrom(between);
    }

    void connectOneToOne(Population from, Population to) {
        layerOf(to).feedFrom(layerOf(from));
    }

    void redraw(Redrawn projection) {
        redrawn.add(projection);
    }

    /** Keeps the synapses of a projection that draws nothing at random. */
    void stack(Population from, Projection projection, Population to) {
        int[] starts = new int[from.size() + 1];
        IntArrayList targets = new IntArrayList();
        for (int source = 0; source < from.size(); source++) {
            projection.addTargets(source, targets);
            Arrays.sort(targets.elements(), starts[source], targets.size());
            starts[source + 1] = targets.size();
        }
        int[] items = targets.intStream().map(target -> target - to.first()).toArray();
        stacked.add(new Stacked(from.name(), to.name(), new IntLists(starts, items)));
    }

    Network expand(Value place, Progress progress) {
        return Expansion.of(graph, networkName, place::fault, progress)
                .withRedrawn(redrawn)
                .withStacked(stacked);
    }

    private Layer layerOf(Population population) {
        return Objects.requireNonNull(layers.get(population));
    }

    /** A projection as a link from its sources to all neurons. */
    private record ProjectionLink(long inputSize, int neurons, Projection projection) implements Link {
        @Override
        public List<Integer> outputShape() {
            return List.of(neurons);
        }

        @Override
        public double pairs() {
            return projection.synapses();
        }

        @Override
        public void reach(int input, int offset, Reached outputs) {
            projection.addTargets(input, outputs);
        }

        @Override
        public int classCount() {
            return classOf((int) inputSize - 1) + 1;
        }

        @Override
        public int classOf(int input) {
            return input / projection.run();
        }
    }
}

package io.github.snnmap.layers;

import io.github.snnmap.layers.geometry.Shapes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a network keeps of its {@link LayerGraph}. Populations go by their place in the network. Immutable. */
public final class Architecture {
    private final List<Layer> populations;
    private final List<Optional<Grid>> grids;
    private final int[] depths;

    /** The graph must be complete, and have no projections. */
    public Architecture(LayerGraph graph) {
        populations = graph.populations();
        Map<Layer, Integer> numbers = new HashMap<>();
        populations.forEach(population -> numbers.put(population, numbers.size()));
        Function<Layer, Branch> branches = graph.branches();
        depths = new int[populations.size()];
        grids = new ArrayList<>();
        for (int from = 0; from < depths.length; from++) {
            Branch branch = branches.apply(populations.get(from));
            grids.add(findGrid(populations.get(from), branch));
            for (Layer end : branch.ends()) {
                int to = numbers.getOrDefault(end, 0);
                depths[to] = to > from ? Math.max(depths[to], depths[from] + 1) : depths[to];
            }
        }
    }

    /** The longest path to a population from an input, leaving out connections that lead back. */
    public int depthOf(int population) {
        return depths[population];
    }

    public Optional<Grid> gridOf(int population) {
        return grids.get(population);
    }

    /** Whether the channels of some pixel are not numbered side by side. */
    public boolean hasChannelsFirst() {
        return grids.stream().flatMap(Optional::stream).anyMatch(grid -> grid.channels() > 1 && grid.channelStep() > 1);
    }

    /** Whether some population is an image, and every one with several axes is known as one. */
    public boolean locatesNeurons() {
        return grids.stream()
                        .anyMatch(
                                grid -> grid.filter(image -> image.pixels() > 1).isPresent())
                && IntStream.range(0, grids.size())
                        .allMatch(index -> grids.get(index).isPresent()
                                || Shapes.squeezed(populations.get(index).populationShape())
                                                .size()
                                        < 2);
    }

    /** By the kernel that makes a population or one that reads it, or else by which of its neurons share their targets. */
    private static Optional<Grid> findGrid(Layer population, Branch branch) {
        List<Integer> shape = population.populationShape();
        Stream<Optional<Grid>> made = kernels(population.inlets().stream()
                        .filter(inlet -> inlet.equals(population) || !inlet.isPopulation())
                        .toList())
                .map(Convolution::outputGrid);
        Stream<Optional<Grid>> read = kernels(population.outlets()).map(Convolution::inputGrid);
        return Stream.concat(made, read)
                .flatMap(Optional::stream)
                .filter(grid -> grid.extents().size() >= Shapes.squeezed(shape).size() - 1)
                .findFirst()
                .or(() -> shape.size() < 2
                        ? Optional.empty()
                        : probeGrid(shape, branch.split().get(0).unpruned()));
    }

    private static Stream<Convolution> kernels(List<Layer> layers) {
        return layers.stream()
                .flatMap(layer -> layer.link instanceof Convolution kernel ? Stream.of(kernel) : Stream.empty());
    }

    private static Optional<Grid> probeGrid(List<Integer> shape, Branch branch) {
        int last = shape.size() - 1;
        Grid channelsFirst = new Grid(Shapes.from(shape, 1), shape.get(0), false);
        Grid channelsLast = new Grid(shape.subList(0, last), shape.get(last), true);
        List<Grid> fitting = Stream.of(channelsFirst, channelsLast)
                .filter(grid -> grid.channels() == 1 || branch.areAlike(0, grid.channelStep()))
                .toList();
        return fitting.size() == 1 ? Optional.of(fitting.get(0)) : Optional.empty();
    }
}

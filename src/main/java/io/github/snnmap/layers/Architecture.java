package io.github.snnmap.layers;

import io.github.snnmap.layers.geometry.Shapes;
import io.github.snnmap.run.Lazy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a network keeps of its {@link LayerGraph}. Populations go by their place in the network. Immutable. */
public final class Architecture {
    /** The work of pricing a block doubles with each axis. */
    private static final int MOST_BLOCKED_AXES = 5;

    private final List<Layer> populations;
    private final List<Optional<Grid>> grids;
    private final int[] depths;
    private final Map<Layer, List<Layer>> ends;
    private final Supplier<List<Connection>> connections = new Lazy<>(this::findConnections);

    /** The graph must be complete, and have no projections. */
    public Architecture(LayerGraph graph) {
        this(graph.populations(), graph.branches());
    }

    private Architecture(List<Layer> populations, Function<Layer, Branch> branches) {
        this.populations = populations;
        Map<Layer, Integer> numbers = numbered(populations);

        depths = new int[populations.size()];
        grids = new ArrayList<>();
        ends = new HashMap<>();
        for (int from = 0; from < depths.length; from++) {
            Branch branch = branches.apply(populations.get(from));
            grids.add(findGrid(populations.get(from), branch));
            ends.put(populations.get(from), branch.ends());
            for (Layer end : branch.ends()) {
                int to = numbers.getOrDefault(end, 0);
                depths[to] = to > from ? Math.max(depths[to], depths[from] + 1) : depths[to];
            }
        }
    }

    private Architecture(Architecture old, int[] order) {
        populations = IntStream.of(order).mapToObj(old.populations::get).toList();
        grids = IntStream.of(order).mapToObj(old.grids::get).toList();
        ends = old.ends;
        depths = IntStream.of(order).map(old::depthOf).toArray();
    }

    /** Population i of the result is population {@code order[i]} of this one. */
    public Architecture reordered(int[] order) {
        return new Architecture(this, order);
    }

    public boolean isInput(int population) {
        return populations.get(population).sources.isEmpty();
    }

    /** The longest path to a population from an input, leaving out connections that lead back. */
    public int depthOf(int population) {
        return depths[population];
    }

    public Optional<Grid> gridOf(int population) {
        return grids.get(population);
    }

    /** The shape in which a population is cut into blocks: its own, or that of its image if it has been flattened. */
    public List<Integer> blockedShape(int population) {
        List<Integer> own = populations.get(population).populationShape();
        List<Integer> shape = grids.get(population)
                .filter(grid -> grid.pixels() > 1 && own.size() == 1)
                .map(Grid::shape)
                .orElse(own);
        return Shapes.squeezed(shape).size() > MOST_BLOCKED_AXES ? List.of((int) Shapes.size(shape)) : shape;
    }

    /** One for each two populations that a path joins. */
    public List<Connection> connections() {
        return connections.get();
    }

    private List<Connection> findConnections() {
        Map<Layer, Integer> numbers = numbered(populations);
        ToIntFunction<Layer> numberOf = layer -> Objects.requireNonNull(numbers.get(layer));
        List<Connection> found = new ArrayList<>();
        for (Layer source : populations) {
            ConnectionFinder finder =
                    new ConnectionFinder(source, layer -> Shapes.squeezed(blockedShape(numberOf.applyAsInt(layer))));
            ends.getOrDefault(source, List.of())
                    .forEach(end -> found.add(finder.to(end, numberOf.applyAsInt(source), numberOf.applyAsInt(end))));
        }
        return found;
    }

    private static Map<Layer, Integer> numbered(List<Layer> layers) {
        Map<Layer, Integer> numbers = new HashMap<>();
        layers.forEach(layer -> numbers.put(layer, numbers.size()));
        return numbers;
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

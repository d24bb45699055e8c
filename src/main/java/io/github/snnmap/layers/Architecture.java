package io.github.snnmap.layers;

import io.github.snnmap.layers.geometry.PooledSources;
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
    /** For each population of relays, the one that it serves. */
    private final Map<Layer, Layer> servedByRelays;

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
        servedByRelays = Map.of();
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

    private Architecture(Architecture old, List<Layer> populations, Map<Layer, Layer> servedByRelays) {
        this.populations = populations;
        this.servedByRelays = servedByRelays;
        ends = old.ends;
        Map<Layer, Integer> numbers = numbered(old.populations);
        // Relays lie in no image, and are as deep as the population that they serve.
        grids = populations.stream()
                .map(layer -> Optional.ofNullable(numbers.get(layer)).flatMap(old::gridOf))
                .toList();
        depths = populations.stream()
                .mapToInt(layer ->
                        old.depthOf(Objects.requireNonNull(numbers.get(servedByRelays.getOrDefault(layer, layer)))))
                .toArray();
    }

    /** Population i of the result is population {@code order[i]} of this one. */
    public Architecture reordered(int[] order) {
        return new Architecture(
                this, IntStream.of(order).mapToObj(populations::get).toList(), servedByRelays);
    }

    /** With a further population of relays, of the given size, for each of some populations. */
    public Architecture withRelays(List<Integer> served, List<Integer> sizes) {
        List<Layer> all = new ArrayList<>(populations);
        Map<Layer, Layer> servedBy = new HashMap<>();
        for (int index = 0; index < served.size(); index++) {
            Layer relays = new Layer(-1, List.of(sizes.get(index)), null);
            relays.populate("relays", relays.shape());
            servedBy.put(relays, populations.get(served.get(index)));
            all.add(relays);
        }
        return new Architecture(this, all, servedBy);
    }

    /** For a chip that takes layers as the model has them. Only to be read. */
    public Layer layerOf(int population) {
        return populations.get(population);
    }

    public boolean isInput(int population) {
        return populations.get(population).sources.isEmpty()
                && !servedByRelays.containsKey(populations.get(population));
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

    /** One for each two populations that a path joins, or that relays may. */
    public List<Connection> connections() {
        return connections.get();
    }

    private List<Connection> findConnections() {
        Map<Layer, Integer> numbers = numbered(populations);
        ToIntFunction<Layer> numberOf = layer -> Objects.requireNonNull(numbers.get(layer));
        Map<Layer, Layer> relaysOf = new HashMap<>();
        servedByRelays.forEach((relays, served) -> relaysOf.put(served, relays));
        List<Connection> found = new ArrayList<>();
        for (Layer source : populations) {
            ConnectionFinder finder =
                    new ConnectionFinder(source, layer -> Shapes.squeezed(blockedShape(numberOf.applyAsInt(layer))));
            int from = numberOf.applyAsInt(source);
            for (Layer end : servedByRelays.containsKey(source)
                    ? List.of(servedByRelays.get(source))
                    : ends.getOrDefault(source, List.of())) {
                Layer relays = relaysOf.get(end);
                if (relays == null) {
                    found.add(finder.to(end, from, numberOf.applyAsInt(end)));
                } else {
                    // No layer says which inputs go to which relay.
                    Stream.of(end, relays)
                            .forEach(to -> found.add(new Connection(
                                    from, numberOf.applyAsInt(to), List.of(), false, PooledSources.NONE)));
                }
            }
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

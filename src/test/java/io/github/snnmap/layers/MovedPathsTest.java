package io.github.snnmap.layers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.snnmap.layers.geometry.Shapes;
import io.github.snnmap.layers.geometry.Slide;
import io.github.snnmap.network.Expansion;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Population;
import io.github.snnmap.network.Wiring;
import io.github.snnmap.run.Progress;
import io.github.snnmap.run.Rng;
import io.github.snnmap.text.UserException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Paths through links that transpose axes or drop values, against the synapses that the same links expand to. */
class MovedPathsTest {
    @Property(tries = 150, seed = "41")
    void aPathThroughTranspositionsJoinsExactlyThePairsWithSynapses(@ForAll long seed) {
        Rng rng = new Rng(seed);
        List<Integer> shape = randomShape(rng);
        Link first = randomTransposition(shape, rng);
        Link pooling = randomPooling(first.outputShape(), rng);
        Network network = chain(shape, first, pooling, randomTransposition(pooling.outputShape(), rng));

        assertTrue(connection(network).isExact());
        assertEquals(pairsWithSynapses(network), pairsOnPaths(network));
    }

    @Property(tries = 150, seed = "42")
    void aPathThatDropsValuesIsInexactAndJoinsWhatItWouldWithoutZeros(@ForAll long seed) {
        Rng rng = new Rng(seed);
        List<Integer> shape = randomShape(rng);
        int size = (int) Shapes.size(shape);
        BitSet kept = new BitSet();
        IntStream.of(rng.permutation(size)).limit(1 + rng.nextInt(size - 1)).forEach(kept::set);
        Link transposition = randomTransposition(shape, rng);
        Link pooling = randomPooling(transposition.outputShape(), rng);
        Network network = chain(shape, Elementwise.scale(shape, shape, kept), transposition, pooling);

        assertEquals(
                List.of(false),
                connection(network).paths().stream().map(Product::isExact).toList());
        assertTrue(pairsOnPaths(network).containsAll(pairsWithSynapses(network)));
        assertEquals(pairsWithSynapses(chain(shape, transposition, pooling)), pairsOnPaths(network));
    }

    @Test
    void aShuffleOfChannelsWithinOneAxisHasNoPath() {
        // Six channels are taken as two groups of three, which trade places: 0 3 1 4 2 5.
        Link shuffle = Elementwise.transposition(List.of(2, 3, 4), List.of(1, 0, 2));
        LayerGraph graph = new LayerGraph();
        Layer input = graph.addPopulation("in", List.of(6, 4));
        Layer shuffled = graph.addLink(shuffle);
        shuffled.feedFrom(input);
        graph.addPopulation("out", List.of(6, 4)).feedFrom(shuffled);

        assertEquals(List.of(), connection(expand(graph)).paths());
    }

    /** Axes of equal extent, and of extent 1, both occur. */
    private static List<Integer> randomShape(Rng rng) {
        List<Integer> shape = new ArrayList<>(List.of(2 + rng.nextInt(3), 2 + rng.nextInt(3)));
        for (int more = rng.nextInt(3); more > 0; more--) {
            shape.add(rng.nextInt(shape.size() + 1), 1 + rng.nextInt(3));
        }
        return shape;
    }

    private static Link randomTransposition(List<Integer> shape, Rng rng) {
        return Elementwise.transposition(
                shape, IntStream.of(rng.permutation(shape.size())).boxed().toList());
    }

    /** A window may be as long as its axis, which then has one output. */
    private static Link randomPooling(List<Integer> shape, Rng rng) {
        return Convolution.along(shape.stream()
                .map(extent -> Slide.padded(extent, 1 + rng.nextInt(extent), 1, 1, 0))
                .toList());
    }

    /** Two populations, with these links between them. */
    private static Network chain(List<Integer> shape, Link... links) {
        LayerGraph graph = new LayerGraph();
        Layer last = graph.addPopulation("in", shape);
        for (Link link : links) {
            Layer next = graph.addLink(link);
            next.feedFrom(last);
            last = next;
        }
        graph.addPopulation("out", last.shape()).feedFrom(last);
        return expand(graph);
    }

    private static Network expand(LayerGraph graph) {
        return Expansion.of(graph, "moved", UserException::new, Progress.NONE);
    }

    private static Connection connection(Network network) {
        List<Connection> connections = network.architecture().orElseThrow().connections();
        assertEquals(1, connections.size());
        return connections.get(0);
    }

    private static Set<List<Integer>> pairsWithSynapses(Network network) {
        Wiring wiring = network.listSynapses();
        Set<List<Integer>> pairs = new HashSet<>();
        for (int axon = 0; axon < wiring.axonCount(); axon++) {
            for (int neuron : wiring.destinations().toArray(wiring.setOf(axon))) {
                pairs.add(List.of(wiring.source(axon), neuron));
            }
        }
        return pairs;
    }

    private static Set<List<Integer>> pairsOnPaths(Network network) {
        Connection connection = connection(network);
        Population from = network.populations().get(connection.from());
        Population to = network.populations().get(connection.to());
        List<Integer> fromShape = Shapes.squeezed(network.blockedShape(connection.from()));
        List<Integer> toShape = Shapes.squeezed(network.blockedShape(connection.to()));
        Set<List<Integer>> pairs = new HashSet<>();
        for (int source = 0; source < from.size(); source++) {
            for (int target = 0; target < to.size(); target++) {
                int[] input = coordinates(source, fromShape);
                int[] output = coordinates(target, toShape);
                if (connection.paths().stream().anyMatch(path -> joins(path, input, output))) {
                    pairs.add(List.of(from.first() + source, to.first() + target));
                }
            }
        }
        return pairs;
    }

    private static boolean joins(Product path, int[] source, int[] target) {
        return path.factors().stream().allMatch(factor -> {
            int input = factor.fromAxis() == Factor.NO_AXIS ? 0 : source[factor.fromAxis()];
            int output = factor.toAxis() == Factor.NO_AXIS ? 0 : target[factor.toAxis()];
            return factor.runs().first(input) <= output
                    && output < factor.runs().end(input);
        });
    }

    private static int[] coordinates(int index, List<Integer> shape) {
        int[] coordinates = new int[shape.size()];
        int rest = index;
        for (int axis = shape.size() - 1; axis >= 0; axis--) {
            coordinates[axis] = rest % shape.get(axis);
            rest /= shape.get(axis);
        }
        return coordinates;
    }
}

package io.github.snnmap.layers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.snnmap.input.model.graph.Model;
import io.github.snnmap.input.model.graph.Site;
import io.github.snnmap.layers.Convolution.Channels;
import io.github.snnmap.layers.Weights.Layout;
import io.github.snnmap.layers.geometry.Axis;
import io.github.snnmap.layers.geometry.Slide;
import io.github.snnmap.layers.geometry.TransposedSlide;
import io.github.snnmap.network.Expansion;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.NetworkBuilder;
import io.github.snnmap.network.Population;
import io.github.snnmap.network.Wiring;
import io.github.snnmap.run.Progress;
import io.github.snnmap.run.Rng;
import io.github.snnmap.testing.Fixtures;
import io.github.snnmap.text.UserException;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Compares the expansion of random graphs with products of plain matrices, each filled from the definition of its layer. */
class ExpansionTest {
    /** A layer, and for each of its values the neurons that it hears. */
    private record Traced(Layer layer, List<BitSet> heard) {}

    private Rng rng;
    private LayerGraph graph;
    private int mostFilters;
    /** For each neuron, the neurons that it has a synapse from. */
    private List<BitSet> sources;

    @Test
    void randomGraphsHaveTheSynapsesOfTheirMatrices() {
        long synapses = 0;
        for (int seed = 0; seed < 2000; seed++) {
            Network network = randomNetwork(seed, 4);
            assertEquals(sources, sourcesIn(network.listSynapses()), "seed " + seed);
            synapses += network.listSynapses().synapseCount();
        }
        assertTrue(synapses > 50_000);
    }

    @Test
    void prunedAndResidualGraphsCountAsTheirPlainExpansion() {
        int masked = 0;
        int withSeveralStrands = 0;
        for (int seed = 0; seed < 1500; seed++) {
            Network layered = randomNetwork(seed, seed % 5 == 0 ? 24 : 4);
            if (!layered.isListed()) {
                masked++;
                withSeveralStrands +=
                        layered.outline(Long.MAX_VALUE).listSynapses().axonCount()
                                        > layered.synapses().axonCount()
                                ? 1
                                : 0;
                Network plain = plain(layered);
                Equivalence.assertSameFigures(active(plain, seed), active(layered, seed), rng);
            }
        }
        assertTrue(masked > 300 && withSeveralStrands > 30, masked + " and " + withSeveralStrands);
    }

    /** From the matrices alone. */
    private Network plain(Network like) {
        NetworkBuilder builder = new NetworkBuilder(like.name());
        like.populations().forEach(each -> builder.addPopulation(each.name(), each.shape(), each.rateOrigin()));
        for (int source = 0; source < sources.size(); source++) {
            int from = source;
            int[] targets = IntStream.range(0, sources.size())
                    .filter(target -> sources.get(target).get(from))
                    .toArray();
            builder.addAxon(source, builder.destinationSet(targets, targets.length), 1);
        }
        return builder.build();
    }

    private static Network active(Network network, int seed) {
        return seed % 2 == 0
                ? Fixtures.randomlyRecorded(network, 5, new Rng(seed))
                : network.withRates(axon -> axon % 7 / 3.0, Population::rateOrigin);
    }

    private Network randomNetwork(int seed, int mostChannels) {
        rng = new Rng(seed);
        graph = new LayerGraph();
        sources = new ArrayList<>();
        mostFilters = mostChannels / 2;
        List<Traced> layers = new ArrayList<>();
        layers.add(population(List.of(between(1, 4), between(1, 5), between(1, mostChannels)), List.of()));
        for (int step = between(1, 7); step > 0; step--) {
            Traced input = layers.get(Math.max(0, layers.size() - between(1, 3)));
            Traced next = rng.nextInt(4) == 0 ? moved(input) : convolved(input);
            List<Traced> terms = Stream.concat(
                            Stream.of(next),
                            layers.stream()
                                    .filter(other ->
                                            other.layer().size() == next.layer().size()))
                    .toList();
            layers.add(
                    step == 1 || rng.nextInt(2) == 0 ? population(next.layer().shape(), terms) : next);
        }
        return Expansion.of(graph, "random", UserException::new, Progress.NONE);
    }

    @Test
    void anAxisCountsTheContactsThatItMakes() {
        rng = new Rng(1);
        for (int i = 0; i < 2000; i++) {
            Slide slide = new Slide(
                    between(1, 9), between(1, 6), between(1, 4), between(1, 3), between(-3, 6), between(1, 7));
            Axis axis = i % 2 == 0 ? slide : transposed(slide);
            IntArrayList seeing = new IntArrayList();
            for (int input = 0; input < axis.inputs(); input++) {
                int before = seeing.size();
                axis.reach(input, seeing, new IntArrayList());
                assertTrue(!axis.isSingleValued() || seeing.size() - before <= 1, axis::toString);
            }
            assertEquals(seeing.size(), axis.contacts(), axis::toString);
        }
    }

    @Test
    void allChannelsOfAPixelAreTracedOnceEvenThroughPaddingAndTransposing() {
        Model model = new Model(Path.of("model"));
        Site site = new Site() {
            @Override
            public String name() {
                return "layer";
            }

            @Override
            public UserException fault(String message) {
                return new UserException(message);
            }
        };
        Layer input = model.input(site, List.of(1, 4, 4, 16));
        Layer padded = model.at(site)
                .along(model.at(site).transpose(input, List.of(0, 3, 1, 2)), Map.of(2, Slide.shifted(4, 1, 6)));
        List<Slide> axes = List.of(Slide.padded(6, 3, 1, 1, 0), Slide.same(4, 3, 1, 1));
        model.output(model.weights(
                site, padded, Convolution.of(List.of(1), Channels.FIRST, axes, new Filters(16, 8, 1, Weights.FULL))));
        SharedSets sets = new SharedSets(input);
        IntArrayList traced = new IntArrayList();
        int[] first = sets.setsOf(next -> {
            traced.add(next);
            return next;
        });
        for (int element = 0; element < input.size(); element++) {
            assertEquals(element / 16 * 16, first[element]);
        }
        assertEquals(16, traced.size());
    }

    @Test
    void aSeparableConvolutionHasOneSetForEachPixel() {
        graph = new LayerGraph();
        Layer input = graph.addPopulation("input", List.of(5, 16));
        Layer depthwise = graph.addLink(
                Convolution.of(List.of(), Channels.LAST, List.of(Slide.same(5, 3, 1, 1)), Filters.depthwise(16)));
        Layer pointwise = graph.addLink(Convolution.of(
                List.of(), Channels.LAST, List.of(Slide.identity(5)), new Filters(16, 2, 1, Weights.FULL)));
        depthwise.feedFrom(input);
        pointwise.feedFrom(depthwise);
        graph.addPopulation("output", List.of(5, 2)).feedFrom(pointwise);
        assertEquals(5, new SharedSets(input).expectedCount());
        assertEquals(
                13 * 16 * 2,
                Expansion.of(graph, "net", UserException::new, Progress.NONE)
                        .listSynapses()
                        .synapseCount());
    }

    private int between(int least, int most) {
        return least + rng.nextInt(most - least + 1);
    }

    private Traced population(List<Integer> shape, List<Traced> terms) {
        Layer layer = graph.addPopulation("p" + sources.size(), shape);
        terms.forEach(term -> layer.feedFrom(term.layer()));
        List<BitSet> itself = new ArrayList<>();
        for (int element = 0; element < layer.size(); element++) {
            BitSet heard = new BitSet();
            for (Traced term : terms) {
                heard.or(term.heard().get(element));
            }
            itself.add(new BitSet());
            itself.get(element).set(sources.size());
            sources.add(heard);
        }
        return new Traced(layer, itself);
    }

    private Traced through(Traced input, Link link, BiPredicate<Integer, Integer> joins) {
        Layer layer = graph.addLink(link);
        layer.feedFrom(input.layer());
        List<BitSet> heard = Stream.generate(BitSet::new).limit(layer.size()).toList();
        for (int to = 0; to < layer.size(); to++) {
            for (int from = 0; from < input.layer().size(); from++) {
                if (joins.test(from, to)) {
                    heard.get(to).or(input.heard().get(from));
                }
            }
        }
        return new Traced(layer, heard);
    }

    private Traced moved(Traced input) {
        List<Integer> shape = input.layer().shape();
        if (rng.nextInt(2) == 0) {
            Link link = Elementwise.transposition(shape, List.of(2, 0, 1));
            return through(input, link, (from, to) -> {
                int[] at = coordinates(from, shape);
                return Arrays.equals(coordinates(to, link.outputShape()), new int[] {at[2], at[0], at[1]});
            });
        }
        BitSet factors = randomBits(shape.get(1));
        return through(
                input,
                Elementwise.scale(shape, List.of(shape.get(1), 1), factors),
                (from, to) -> from.equals(to) && factors.get(coordinates(from, shape)[1]));
    }

    private Traced convolved(Traced input) {
        List<Integer> shape = input.layer().shape();
        Channels order = rng.nextInt(2) == 0 ? Channels.FIRST : Channels.LAST;
        int channelAxis = order == Channels.FIRST ? 0 : 2;
        int row = order == Channels.FIRST ? 1 : 0;
        int channels = shape.get(channelAxis);
        int groups = rng.nextInt(3) == 0 ? channels : channels % 2 == 0 ? between(1, 2) : 1;
        int ins = channels / groups;
        int outs = groups > 2 ? 1 : between(1, mostFilters);
        List<Slide> slides = Stream.of(row, row + 1)
                .map(axis -> new Slide(
                        shape.get(axis), between(1, 3), between(1, 3), between(1, 2), between(-1, 2), between(1, 4)))
                .toList();
        boolean backwards = rng.nextInt(4) == 0;
        List<Axis> axes = slides.stream()
                .<Axis>map(slide -> backwards ? transposed(slide) : slide)
                .toList();
        int taps = slides.get(0).kernel() * slides.get(1).kernel();
        int size = groups * outs * ins * taps;
        BitSet nonZeros = randomBits(size);
        Link link = Convolution.of(
                List.of(),
                order,
                axes,
                new Filters(channels, groups * outs, groups, new Weights(nonZeros, size, Layout.OUT_IN_TAPS)));
        return through(input, link, (from, to) -> {
            int[] in = coordinates(from, shape);
            int[] out = coordinates(to, link.outputShape());
            int[] centre = backwards ? in : out;
            int[] cell = backwards ? out : in;
            return in[channelAxis] / ins == out[channelAxis] / outs
                    && IntStream.range(0, taps)
                            .anyMatch(tap -> cell[row]
                                            == cellOf(
                                                    slides.get(0),
                                                    centre[row],
                                                    tap / slides.get(1).kernel())
                                    && cell[row + 1]
                                            == cellOf(
                                                    slides.get(1),
                                                    centre[row + 1],
                                                    tap % slides.get(1).kernel())
                                    && nonZeros.get((out[channelAxis] * ins + in[channelAxis] % ins) * taps + tap));
        });
    }

    private static long cellOf(Slide slide, long position, long tap) {
        return position * slide.stride() + tap * slide.dilation() - slide.before();
    }

    private static Axis transposed(Slide like) {
        return new TransposedSlide(
                like.inputs(), like.kernel(), like.stride(), like.dilation(), like.before(), like.outputs());
    }

    /** All set, most or half. */
    private BitSet randomBits(int size) {
        int zeroPercent = List.of(0, 0, 5, 50, 90).get(rng.nextInt(5));
        BitSet bits = new BitSet();
        IntStream.range(0, size).filter(bit -> rng.nextInt(100) >= zeroPercent).forEach(bits::set);
        return bits;
    }

    private static int[] coordinates(int element, List<Integer> shape) {
        return new int[] {
            element / shape.get(2) / shape.get(1), element / shape.get(2) % shape.get(1), element % shape.get(2)
        };
    }

    private static List<BitSet> sourcesIn(Wiring wiring) {
        List<BitSet> found =
                Stream.generate(BitSet::new).limit(wiring.neuronCount()).toList();
        for (int axon = 0; axon < wiring.axonCount(); axon++) {
            for (int target : wiring.destinations().toArray(wiring.setOf(axon))) {
                found.get(target).set(wiring.source(axon));
            }
        }
        return found;
    }
}

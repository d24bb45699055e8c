package io.github.snnmap.testing;

import io.github.snnmap.aim.Aim;
import io.github.snnmap.aim.Budget;
import io.github.snnmap.aim.Metric;
import io.github.snnmap.chip.Toolchains;
import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.hardware.CoreRules;
import io.github.snnmap.hardware.Extent;
import io.github.snnmap.hardware.HopCosts;
import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.hardware.Routing;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.input.NetworkFile;
import io.github.snnmap.input.chip.Targets;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.layers.Convolution;
import io.github.snnmap.layers.Filters;
import io.github.snnmap.layers.Layer;
import io.github.snnmap.layers.LayerGraph;
import io.github.snnmap.layers.Weights;
import io.github.snnmap.layers.geometry.Slide;
import io.github.snnmap.network.Activity;
import io.github.snnmap.network.Expansion;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.NetworkBuilder;
import io.github.snnmap.network.RateOrigin;
import io.github.snnmap.network.Recording;
import io.github.snnmap.network.Synapses;
import io.github.snnmap.network.Wiring;
import io.github.snnmap.optimize.problem.Effort;
import io.github.snnmap.optimize.problem.Problem;
import io.github.snnmap.pipeline.Pipeline;
import io.github.snnmap.place.ForceRefiner;
import io.github.snnmap.plan.Plan;
import io.github.snnmap.plan.Result;
import io.github.snnmap.plan.Stages;
import io.github.snnmap.run.Progress;
import io.github.snnmap.run.Rng;
import io.github.snnmap.run.Workers;
import io.github.snnmap.text.Numbers;
import io.github.snnmap.text.UserException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;

public final class Fixtures {
    private Fixtures() {}

    /** A network from axons such as "0>1,2@0.5": source, destinations, rate. */
    public static Network network(int neurons, String... axons) {
        NetworkBuilder builder = new NetworkBuilder("test");
        builder.addPopulation("all", neurons, RateOrigin.DECLARED);
        for (String axon : axons) {
            String[] pieces = axon.split("[>@]", -1);
            int[] targets = Stream.of(pieces[1].split(",", -1))
                    .mapToInt(Integer::parseInt)
                    .toArray();
            builder.addAxon(
                    Integer.parseInt(pieces[0]),
                    builder.destinationSet(targets, targets.length),
                    pieces.length > 2 ? Double.parseDouble(pieces[2]) : 1);
        }
        return builder.build();
    }

    /** The axons in the form that {@link #network} takes, with rate 1 left out. */
    public static List<String> axons(Network network) {
        Wiring wiring = network.listSynapses();
        return IntStream.range(0, wiring.axonCount())
                .mapToObj(axon -> wiring.source(axon) + ">"
                        + IntStream.of(wiring.destinations().toArray(wiring.setOf(axon)))
                                .mapToObj(String::valueOf)
                                .collect(Collectors.joining(","))
                        + (network.rate(axon) == 1 ? "" : "@" + Numbers.exact(network.rate(axon))))
                .toList();
    }

    public static Network load(Path file) {
        return load(file, new ReadContext());
    }

    public static Network load(Path file, ReadContext context) {
        return NetworkFile.of(file).load(context);
    }

    /** One perfect chip with a router for each core. */
    public static Mesh mesh(int width, int height) {
        return new Mesh(new Extent(width, height), Extent.ONE, Extent.ONE, new BitSet());
    }

    public static Target target(String name, Mesh mesh, CoreLimits limits, HopCosts energy, HopCosts latency) {
        return target(name, mesh, limits, energy, latency, Routing.UNICAST);
    }

    public static Target target(
            String name, Mesh mesh, CoreLimits limits, HopCosts energy, HopCosts latency, Routing routing) {
        return new Target(
                name,
                mesh,
                limits,
                energy,
                latency,
                routing,
                null,
                false,
                new CoreRules(CoreRules.Holds.ANY, CoreRules.Counting.SYNAPSES, CoreRules.Inputs.CORES),
                Aim.DEFAULT);
    }

    public static Target withRules(Target old, CoreRules rules, CoreLimits limits) {
        return new Target(
                old.name(),
                old.mesh(),
                limits,
                old.energy(),
                old.latency(),
                old.routing(),
                old.work(),
                old.autoChips(),
                rules,
                Aim.DEFAULT);
    }

    public static Plan published(List<Stages> candidates, long seed) {
        return new Plan(
                candidates,
                Effort.BALANCED,
                Metric.ENERGY_LATENCY_PRODUCT,
                seed,
                ForceRefiner.DEFAULT_ITERATIONS,
                null,
                Budget.NONE);
    }

    /** A mesh with the costs of the preset small. */
    public static Target target(int width, int height, long neurons, long axons, long synapses) {
        return target(
                "test",
                mesh(width, height),
                new CoreLimits(neurons, axons, synapses),
                HopCosts.of(1.7, 3.5),
                HopCosts.of(2.1, 5.3));
    }

    /** The network with a recording of these steps, each the neurons that fire in it, and with the rates that it implies. */
    public static Network recorded(Network network, int coveredNeurons, int[]... steps) {
        int[] starts = new int[steps.length + 1];
        double[] rates = new double[network.neuronCount()];
        for (int step = 0; step < steps.length; step++) {
            starts[step + 1] = starts[step] + steps[step].length;
            IntStream.of(steps[step]).forEach(neuron -> rates[neuron] += 1.0 / steps.length);
        }
        int[] neurons = Stream.of(steps).flatMapToInt(IntStream::of).toArray();
        float[] spikes = new float[neurons.length];
        Arrays.fill(spikes, 1);
        BitSet covered = new BitSet();
        covered.set(0, coveredNeurons);
        Wiring wiring = network.listSynapses();
        return network.withRates(
                        axon -> covered.get(wiring.source(axon)) ? rates[wiring.source(axon)] : network.rate(axon),
                        population -> RateOrigin.MEASURED)
                .withActivity(new Activity(
                        neuron -> rates[neuron],
                        new Recording(starts, neurons, spikes, covered),
                        Double.NaN,
                        Double.NaN));
    }

    /** With bursts: in each step, all neurons fire with one random chance. */
    public static Network randomlyRecorded(Network network, int steps, Rng rng) {
        int[][] spikes = new int[steps][];
        for (int step = 0; step < steps; step++) {
            double chance = rng.nextDouble() / 2;
            spikes[step] = IntStream.range(0, network.neuronCount())
                    .filter(neuron -> rng.nextDouble() < chance)
                    .toArray();
        }
        return recorded(network, network.neuronCount(), spikes);
    }

    public static Target withLoihisWork(Target target) {
        return target.withWork(Targets.preset("loihi").work());
    }

    public static Problem problem(Network network, Target target) {
        return new Problem(network, target, Toolchains.of(target));
    }

    /** What the validator finds. */
    public static List<String> violations(Network network, Target target, int[] coreOfNeuron) {
        return problem(network, target).violations(coreOfNeuron);
    }

    /** As the goal inspect counts them. */
    public static int fewestBlocks(Network network, Target target) {
        return new Pipeline(
                        network,
                        target,
                        Plan.of(Effort.BALANCED, Metric.CORES_USED, 1),
                        Workers.single(),
                        Progress.NONE)
                .assess()
                .fewest()
                .partCount();
    }

    public static Result map(Network network, Target target, Plan plan, int threads) {
        return new Pipeline(network, target, plan, new Workers(threads), Progress.NONE).map();
    }

    /** Shared sets, twins, self-loops, silent and untouched neurons, and sources with two axons all occur. */
    public static Network randomNetwork(Rng rng, int mostNeurons) {
        NetworkBuilder builder = new NetworkBuilder("random");
        for (String name : List.of("a", "b", "c")) {
            builder.addPopulation(name, 1 + rng.nextInt(mostNeurons / 3), RateOrigin.DECLARED);
        }
        int neurons = builder.addPopulation("d", 1, RateOrigin.DECLARED).end();
        int set = NetworkBuilder.NO_DESTINATIONS;
        for (int source = 0; source < neurons; source++) {
            for (int axons = rng.nextInt(8) == 0 ? rng.nextInt(3) : 1; axons > 0; axons--) {
                if (rng.nextInt(3) > 0) {
                    int block = rng.nextInt(neurons);
                    boolean contiguous = rng.nextInt(2) == 0;
                    int[] targets = IntStream.range(0, rng.nextInt(7))
                            .map(i -> (contiguous ? block / 4 * 4 + i : block + rng.nextInt(12)) % neurons)
                            .toArray();
                    set = builder.destinationSet(targets, targets.length);
                }
                builder.addAxon(source, set, rng.nextInt(6) == 0 ? 0 : 3 * rng.nextDouble());
            }
        }
        return builder.build();
    }

    /** Has a live core for every neuron, and may have chips, shared routers, dead cores, uneven links and multicast. */
    public static Target randomTarget(Rng rng, Network network) {
        Extent tile = new Extent(1 + rng.nextInt(2), 1 + rng.nextInt(3) / 2);
        Extent chips = new Extent(1 + rng.nextInt(2), 1 + rng.nextInt(2));
        int width = tile.width() * (1 + rng.nextInt(6));
        int rows = (network.neuronCount() + 5) / (width * chips.area() * tile.height()) + 1;
        BitSet dead = new BitSet();
        for (int i = rng.nextInt(5); i > 0; i--) {
            dead.set(rng.nextInt(network.neuronCount() + 5));
        }
        int fanIn = Math.max(1, network.listSynapses().maxFanIn());
        return target(
                "random",
                new Mesh(new Extent(width, rows * tile.height()), chips, tile, dead),
                new CoreLimits(1 + rng.nextInt(12), (long) fanIn + rng.nextInt(20), (long) fanIn + rng.nextInt(40)),
                new HopCosts(2 * rng.nextDouble(), 3, 1 + 4 * rng.nextDouble(), 20),
                new HopCosts(2.1, 4, 6, 50),
                rng.nextInt(3) == 0 ? Routing.XY_MULTICAST : Routing.UNICAST);
    }

    /** Each neuron on any live core, whatever the limits. */
    public static int[] randomCores(Rng rng, Network network, Mesh mesh) {
        int[] live = IntStream.range(0, mesh.coreCount())
                .filter(core -> !mesh.isDead(core))
                .toArray();
        return IntStream.range(0, network.neuronCount())
                .map(neuron -> live[rng.nextInt(live.length)])
                .toArray();
    }

    public static byte[] words(Number... words) {
        ByteBuffer bytes = ByteBuffer.allocate(4 * words.length).order(ByteOrder.LITTLE_ENDIAN);
        for (Number word : words) {
            bytes.putInt(word instanceof Float rate ? Float.floatToRawIntBits(rate) : word.intValue());
        }
        return bytes.array();
    }

    public static byte[] npy(String type, boolean fortran, String shape, byte[] data) {
        String header = "{'descr': '" + type + "', 'fortran_order': " + (fortran ? "True" : "False") + ", 'shape': ("
                + shape + "), }\n";
        return ByteBuffer.allocate(10 + header.length() + data.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put("\u0093NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1))
                .putShort((short) header.length())
                .put(header.getBytes(StandardCharsets.ISO_8859_1))
                .put(data)
                .array();
    }

    public static byte[] gzip(byte[] plain) {
        var packed = new ByteArrayOutputStream();
        try (var out = new GZIPOutputStream(packed)) {
            out.write(plain);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return packed.toByteArray();
    }

    /** The same neurons, synapses and rates, as a file without layers gives them. */
    public static Network withoutLayers(Network network) {
        NetworkBuilder builder = new NetworkBuilder(network.name());
        network.populations().forEach(each -> builder.addPopulation(each.name(), each.shape(), each.rateOrigin()));
        Synapses synapses = network.synapses();
        int[] targets = new int[synapses.maxFanOut()];
        for (int axon = 0; axon < synapses.axonCount(); axon++) {
            builder.addAxon(
                    synapses.source(axon),
                    builder.destinationSet(targets, synapses.read(synapses.setOf(axon), targets)),
                    network.rate(axon));
        }
        return builder.build();
    }

    /** Square images with channels first, joined by 3x3 kernels of which a share of the weights is zero. */
    public static Network prunedCnn(int side, List<Integer> channels, double zeros) {
        Rng rng = new Rng(1);
        LayerGraph graph = new LayerGraph();
        Layer last = graph.addPopulation("input", List.of(channels.get(0), side, side));
        for (int i = 1; i < channels.size(); i++) {
            int size = 9 * channels.get(i - 1) * channels.get(i);
            BitSet kept = new BitSet();
            IntStream.range(0, size).filter(weight -> rng.nextDouble() >= zeros).forEach(kept::set);
            Layer kernel = graph.addLink(Convolution.of(
                    List.of(),
                    Convolution.Channels.FIRST,
                    Collections.nCopies(2, Slide.same(side, 3, 1, 1)),
                    new Filters(
                            channels.get(i - 1),
                            channels.get(i),
                            1,
                            new Weights(kept, size, Weights.Layout.OUT_IN_TAPS))));
            kernel.feedFrom(last);
            last = graph.addPopulation("conv" + i, kernel.shape());
            last.feedFrom(kernel);
        }
        return Expansion.of(graph, "cnn", UserException::new, Progress.NONE);
    }
}

package io.github.snnmap.optimize.problem;

import io.github.snnmap.cluster.Bundles;
import io.github.snnmap.cluster.ClusterGraph;
import io.github.snnmap.cluster.Geometry;
import io.github.snnmap.cluster.Kinds;
import io.github.snnmap.cluster.Level;
import io.github.snnmap.cluster.Repacker;
import io.github.snnmap.cluster.Twins;
import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.Partition;
import io.github.snnmap.metrics.Metric;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Pin;
import io.github.snnmap.network.Population;
import io.github.snnmap.network.Wiring;
import io.github.snnmap.run.Lazy;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** A network and its target, with the views of the network that several stages share, each built once. */
public final class Problem {
    /** The share of a core that one bundle may take. */
    public static final double BUNDLE_SHARE = 0.125;

    private static final double LEAST_OUTLINED_DENSITY = 0.3;

    private final Network network;
    private final Network exact;
    private final Target target;
    private final double smoothing;
    private final Supplier<Problem> outline;
    private final Supplier<Twins> twins;
    private final Supplier<ClusterGraph> neurons;
    private final Supplier<Kinds> kinds;
    private final Supplier<Bundles> bundler;
    private final Supplier<Level> bundles;
    private final Supplier<Geometry> geometry;

    public Problem(Network network, Target target) {
        this(network, network, target, 0);
    }

    private Problem(Network network, Network exact, Target target, double smoothing) {
        this.exact = exact;
        this.smoothing = smoothing;
        this.network = network;
        this.target = target;
        outline = new Lazy<>(() -> new Problem(network.outline(target.limits().axons()), network, target, smoothing));
        twins = new Lazy<>(() -> new Twins(network.listSynapses()));
        neurons = new Lazy<>(() -> ClusterGraph.of(network));
        kinds = new Lazy<>(() -> network.isListed()
                ? Kinds.of(network, twins())
                : outline.get().kinds.get());
        bundler = new Lazy<>(() -> new Bundles(network.listSynapses(), twins(), kinds.get(), target.limits()));
        bundles = new Lazy<>(() -> bundlesWithin(Partition.of(new int[network.neuronCount()])));
        geometry = new Lazy<>(() -> Geometry.known(network)
                .orElseGet(() -> Geometry.inferred(
                        bundles(), Budget.geometrySteps(bundles().graph()))));
    }

    /** The problem that the search solves in place of this one: see {@link Smoothing}. */
    public Problem smoothed() {
        Network smooth = Smoothing.forSearch(network);
        return new Problem(smooth, smooth, target, Smoothing.share(network));
    }

    /** The same, with {@link MovedSteps} if the objective depends on single steps. */
    public Problem smoothedFor(Metric objective) {
        Problem smoothed = smoothed();
        if (!objective.dependsOnBalance()) {
            return smoothed;
        }
        Network moved = smoothed.network.withActivity(
                smoothed.network.activity().withRecording(MovedSteps.of(smoothed.network)));
        return new Problem(moved, moved, target, smoothed.smoothing);
    }

    /**
     * The problem of the network's {@link Network#outline}. It is this one if the network has none, or if so few of its
     * weights are left that the outline would mislead and their list is short.
     */
    public Problem outlined() {
        if (network.isListed()) {
            return this;
        }
        Wiring whole = outline.get().network.listSynapses();
        long outlined = IntStream.range(0, whole.neuronCount())
                .mapToLong(whole::heardAxons)
                .sum();
        return whole.synapseCount() < LEAST_OUTLINED_DENSITY * outlined && Budget.affordsListing(network.synapses())
                ? this
                : outline.get();
    }

    public boolean isOutline() {
        return network != exact;
    }

    /** The network of which {@link #network} is the outline, or else that itself. */
    public Network exact() {
        return exact;
    }

    /** How far measured rates have been moved towards their populations' means. */
    public double smoothing() {
        return smoothing;
    }

    public Network network() {
        return network;
    }

    public Target target() {
        return target;
    }

    public Twins twins() {
        return twins.get();
    }

    public ClusterGraph neurons() {
        return neurons.get();
    }

    /** The level whose nodes are the neurons. */
    public Level finest() {
        return new Level(neurons(), null);
    }

    /** The level of {@link Bundles}. */
    public Level bundles() {
        return bundles.get();
    }

    /** Of use only if the network {@link #isLayered}. */
    public Geometry geometry() {
        return geometry.get();
    }

    /** Whether the network has the repeated structure of layers: many neurons with the same inputs, or the same targets. */
    public boolean isLayered() {
        return network.locatingLayers().isPresent() || kinds.get().repeat();
    }

    /** A level of {@link Bundles} of which none spans two of the given parts. */
    public Level bundlesWithin(Partition parts) {
        return bundlesWithin(parts, BUNDLE_SHARE);
    }

    /** Likewise, but of at most {@code share} of a core. */
    public Level bundlesWithin(Partition parts, double share) {
        return finest().contract(bundler.get().within(parts, share));
    }

    /** Splits each part by its neurons' pins, so that no group mixes neurons that may stand on different cores. */
    public Partition splitByPins(Partition parts) {
        int[] labels = parts.toArray();
        int taken = parts.partCount();
        for (Pin pin : network.pins()) {
            Population pinned = network.population(pin.population());
            for (int neuron = pinned.first(); neuron < pinned.end(); neuron++) {
                labels[neuron] += taken;
            }
            taken += parts.partCount();
        }
        return Partition.of(labels);
    }

    /** Whether there are pins or a limit on outbound routes, which the published partitioners know nothing of. */
    public boolean hasGlobalLimits() {
        return !network.pins().isEmpty() || target.limits().outbound() != CoreLimits.UNLIMITED;
    }

    /** The partition itself if the mesh has a core for each part, or else one that is packed tighter. */
    public Partition packed(Partition partition) {
        int cores = target.mesh().liveCoreCount();
        return partition.partCount() <= cores
                ? partition
                : Repacker.repack(neurons(), target.limits(), partition, cores);
    }
}

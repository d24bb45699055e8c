package io.github.snnmap.optimize.problem;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.cluster.Bundles;
import io.github.snnmap.cluster.ClusterGraph;
import io.github.snnmap.cluster.Geometry;
import io.github.snnmap.cluster.Kinds;
import io.github.snnmap.cluster.Level;
import io.github.snnmap.cluster.Repacker;
import io.github.snnmap.cluster.Twins;
import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.MappingRules;
import io.github.snnmap.mapping.Partition;
import io.github.snnmap.mapping.Validator;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Pin;
import io.github.snnmap.network.Population;
import io.github.snnmap.network.Wiring;
import io.github.snnmap.run.Lazy;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A network and its target, with the views of the network that several stages share, each built once. */
public final class Problem {
    /** The share of a core that one bundle may take. */
    public static final double BUNDLE_SHARE = 0.125;

    private static final double LEAST_OUTLINED_DENSITY = 0.3;

    private final Network network;
    private final Network exact;
    private final Target target;
    private final MappingRules rules;
    private final double smoothing;
    private final Supplier<Problem> outline;
    private final Supplier<Twins> twins;
    private final Supplier<ClusterGraph> neurons;
    private final Supplier<Kinds> kinds;
    private final Supplier<Bundles> bundler;
    private final Supplier<Level> bundles;
    private final Supplier<Geometry> geometry;

    public Problem(Network network, Target target, MappingRules rules) {
        this(network, network, target, rules, 0, null);
    }

    /** {@code like} is a problem of the same network, whose views are shared. */
    private Problem(
            Network network,
            Network exact,
            Target target,
            MappingRules rules,
            double smoothing,
            @Nullable Problem like) {
        this.network = network;
        this.exact = exact;
        this.target = target;
        this.rules = rules;
        this.smoothing = smoothing;
        outline = new Lazy<>(() -> like != null && like.network == network
                ? like.outline.get().on(target)
                : new Problem(network.outline(target.limits().axons()), network, target, rules, smoothing, null));
        twins = like != null ? like.twins : new Lazy<>(() -> new Twins(network.listSynapses()));
        neurons = like != null ? like.neurons : new Lazy<>(() -> ClusterGraph.of(network));
        kinds = like != null
                ? like.kinds
                : new Lazy<>(() -> network.isListed()
                        ? Kinds.of(network, twins())
                        : outline.get().kinds.get());
        bundler = new Lazy<>(() -> new Bundles(network.listSynapses(), twins(), kinds.get(), target.limits()));
        boolean sameCores = like != null && like.target.limits().equals(target.limits());
        bundles = like != null && sameCores
                ? like.bundles
                : new Lazy<>(() -> bundlesWithin(Partition.of(new int[network.neuronCount()])));
        geometry = like != null
                ? like.geometry
                : new Lazy<>(() -> Geometry.known(network)
                        .orElseGet(() -> Geometry.inferred(
                                bundles(), WorkQuota.geometrySteps(bundles().graph()))));
    }

    /** With {@link Smoothing}, and for an objective of time with the steps that it should see. */
    Problem smoothedFor(Metric objective) {
        Network smooth = Smoothing.forSearch(network);
        Network seen = objective.dependsOnBalance()
                ? smooth.withActivity(smooth.activity()
                        .withRecording(
                                objective == Metric.WORST_STEP_TIME ? BusySteps.of(network) : MovedSteps.of(smooth)))
                : smooth;
        return new Problem(seen, seen, target, rules, Smoothing.share(network), null);
    }

    /** The same network on another mesh, or under higher limits. */
    public Problem on(Target other) {
        return other.equals(target) ? this : new Problem(network, exact, other, rules, smoothing, this);
    }

    public Problem withoutPins() {
        return new Problem(network.withPins(List.of()), exact.withPins(List.of()), target, rules, smoothing, this);
    }

    /**
     * The problem of the network's {@link Network#outline}. It is this one if the network has none, or if so few of its
     * weights are left that the outline would mislead and their list is short.
     */
    Problem outlined() {
        if (network.isListed()) {
            return this;
        }
        Wiring whole = outline.get().network.listSynapses();
        long outlined = IntStream.range(0, whole.neuronCount())
                .mapToLong(whole::heardAxons)
                .sum();
        return whole.synapseCount() < LEAST_OUTLINED_DENSITY * outlined && WorkQuota.affordsListing(network.synapses())
                ? this
                : outline.get();
    }

    public boolean isOutline() {
        return network != exact;
    }

    /** What the validator finds. For an outline, it judges the network that this stands for. */
    public List<String> violations(int[] coreOfNeuron) {
        return Validator.violations(exact, target, rules, coreOfNeuron);
    }

    public MappingRules rules() {
        return rules;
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

package io.github.snnmap.optimize.problem;

import io.github.snnmap.cluster.Bundles;
import io.github.snnmap.cluster.ClusterGraph;
import io.github.snnmap.cluster.Repacker;
import io.github.snnmap.cluster.Twins;
import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.Partition;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Wiring;
import io.github.snnmap.run.Lazy;
import java.util.function.Supplier;

/** A network and its target, with the views of the network that several stages share, each built once. */
public final class Problem {
    /** The share of a core that one bundle may take. */
    private static final double BUNDLE_SHARE = 0.125;

    private final Network network;
    private final Target target;
    private final Supplier<Twins> twins;
    private final Supplier<ClusterGraph> neurons;

    public Problem(Network network, Target target) {
        this.network = network;
        this.target = target;
        twins = new Lazy<>(() -> new Twins(network.wiring()));
        neurons = new Lazy<>(() -> ClusterGraph.of(network));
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

    /** Whether the network has the repeated structure of layers: many neurons with the same inputs, or the same targets. */
    public boolean isLayered() {
        Wiring wiring = network.wiring();
        return 2L * twins().inboundSets().totalSize() < wiring.inboundSets().totalSize()
                || 2L * wiring.setCount() < wiring.axonCount()
                || 2L * wiring.destinations().totalSize() < wiring.synapseCount();
    }

    /** {@link Bundles} of which none spans two of the given parts. */
    public Partition bundlesWithin(Partition parts) {
        return Bundles.of(network.wiring(), twins(), target.limits(), BUNDLE_SHARE, parts);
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

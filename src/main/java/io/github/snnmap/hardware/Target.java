package io.github.snnmap.hardware;

import io.github.snnmap.aim.Aim;
import io.github.snnmap.text.UserException;
import org.jspecify.annotations.Nullable;

/**
 * The hardware that a network is mapped onto.
 *
 * @param limits what a mapping may use of each core
 * @param work null where the cores' own costs are not known
 * @param autoChips whether the grid of chips is still to be chosen; the mesh then has one chip
 */
public record Target(
        String name,
        Mesh mesh,
        CoreLimits limits,
        HopCosts energy,
        HopCosts latency,
        Routing routing,
        @Nullable WorkCosts work,
        boolean autoChips,
        CoreRules rules,
        Aim aim) {

    public Target withWork(@Nullable WorkCosts newWork) {
        return new Target(name, mesh, limits, energy, latency, routing, newWork, autoChips, rules, aim);
    }

    public Target withTiming(CoreTiming timing) {
        return work == null ? this : withWork(new WorkCosts(work::energy, work::time, work.barrierTime(), timing));
    }

    /** On a definite grid of its chips. */
    public Target withChips(Extent grid) {
        return withMesh(mesh.withChips(grid));
    }

    public Target withMesh(Mesh other) {
        return new Target(name, other, limits, energy, latency, routing, work, false, rules, aim);
    }

    public Target withLimits(CoreLimits other) {
        return new Target(name, mesh, other, energy, latency, routing, work, autoChips, rules, aim);
    }

    /** The cores' own costs, or a refusal that names {@code user}, such as "The objective stepTime". */
    public WorkCosts requireWork(String user) {
        if (work == null) {
            throw new UserException(user + " needs the time and energy of the cores' own work, and target '" + name
                    + "' does not state them. Choose the preset 'loihi', or add 'work' to a target file.");
        }
        return work;
    }

    /** How often a core pays for sending one spike to some cores: for each, or under multicast once for the tree. */
    public int sends(int receivingCores) {
        return routing == Routing.UNICAST ? receivingCores : 1;
    }

    public PacketCost packetEnergy() {
        return PacketCost.of(mesh, energy);
    }

    public PacketCost packetLatency() {
        return PacketCost.of(mesh, latency);
    }

    public PacketCost packetHops() {
        return PacketCost.of(mesh, HopCosts.of(0, 1));
    }

    public PacketCost packetChipCrossings() {
        return PacketCost.of(mesh, new HopCosts(0, 0, 0, 1));
    }
}

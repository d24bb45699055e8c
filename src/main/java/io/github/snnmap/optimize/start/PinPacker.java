package io.github.snnmap.optimize.start;

import io.github.snnmap.cluster.ClusterGraph;
import io.github.snnmap.cluster.PartLoads;
import io.github.snnmap.collect.IntLists;
import io.github.snnmap.hardware.Area;
import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.Partition;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Pin;
import io.github.snnmap.network.Population;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;

/** Gives pinned populations their cores before anything else. */
final class PinPacker {
    private final Network network;
    private final Target target;
    private final PartLoads loads;
    private final Int2IntOpenHashMap partOnCore = new Int2IntOpenHashMap();

    private PinPacker(Network network, ClusterGraph neurons, Target target) {
        this.network = network;
        this.target = target;
        loads = new PartLoads(neurons, target.limits());
    }

    /** Fills each pin's cores in the network's order, the smallest pin first. Empty if one has no room that way. */
    static Optional<PinPacker> reserve(Network network, ClusterGraph neurons, Target target) {
        PinPacker packer = new PinPacker(network, neurons, target);
        boolean roomy = network.pins().stream()
                .sorted(Comparator.comparingLong(pin -> (long) pin.width() * pin.height()))
                .allMatch(packer::pack);
        return roomy ? Optional.of(packer) : Optional.empty();
    }

    /** The reserved parts, followed by what is left of another partition without the pinned neurons. */
    Partition beside(Partition others) {
        int[] labels = new int[network.neuronCount()];
        Arrays.setAll(
                labels, neuron -> isPinned(neuron) ? loads.partOf(neuron) : loads.partCount() + others.partOf(neuron));
        return Partition.of(labels);
    }

    /** For a tight mesh: every other neuron goes to the first part with room, also a reserved one. Uses this packer up. */
    Partition fillUp(Partition others) {
        IntLists members = others.members();
        for (int at = 0; at < members.totalSize(); at++) {
            if (!isPinned(members.item(at))) {
                loads.addToFirstFit(members.item(at), 0);
            }
        }
        return loads.toPartition();
    }

    private boolean isPinned(int neuron) {
        return loads.partOf(neuron) != PartLoads.UNASSIGNED;
    }

    private boolean pack(Pin pin) {
        Mesh mesh = target.mesh();
        int[] cores = Area.of(pin).liveCores(mesh).toArray();
        // Cores that other pins also want are filled last.
        int[] demand = IntStream.of(cores)
                .map(core -> (int) network.pins().stream()
                        .filter(other -> other.contains(mesh.x(core), mesh.y(core)))
                        .count())
                .toArray();
        IntArrays.radixSort(demand, cores);
        Population population = network.population(pin.population());
        for (int neuron = population.first(), index = 0; neuron < population.end(); neuron++) {
            int tried = 0;
            for (;
                    tried < cores.length
                            && partOnCore.containsKey(cores[index])
                            && !loads.fits(neuron, partOnCore.get(cores[index]));
                    tried++) {
                index = (index + 1) % cores.length;
            }
            if (tried == cores.length) {
                return false;
            }
            loads.add(neuron, partOnCore.computeIfAbsent(cores[index], core -> loads.openPart()));
        }
        return true;
    }
}

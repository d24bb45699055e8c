package io.github.snnmap.testing;

import io.github.snnmap.hardware.Area;
import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Pin;
import io.github.snnmap.network.Synapses;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The packings that anyone would try first. A mapper that refuses where one of them is valid is wrong. */
public final class PlainPackers {
    private PlainPackers() {}

    /** Whether equal runs in the network's own order, or a first fit, are valid on a target whose cores take any neurons. */
    public static boolean anyFits(Network network, Target target) {
        int[] live = Area.of(target.mesh()).liveCores(target.mesh()).toArray();
        int neurons = network.neuronCount();
        Stream<int[]> runs = IntStream.rangeClosed((neurons + live.length - 1) / live.length, (int)
                        Math.min(neurons, target.limits().neurons()))
                .mapToObj(size -> IntStream.range(0, neurons)
                        .map(neuron -> live[neuron / size])
                        .toArray());
        return Stream.concat(runs, firstFit(network, target, live).stream())
                .anyMatch(cores -> PlainCount.faults(network, target, cores).isEmpty());
    }

    /** Each neuron goes to the first core on which every limit and its pin hold for the neurons so far. */
    private static Optional<int[]> firstFit(Network network, Target target, int[] live) {
        Synapses synapses = network.synapses();
        List<List<Integer>> heard = Stream.<List<Integer>>generate(ArrayList::new)
                .limit(network.neuronCount())
                .toList();
        int[] targets = new int[synapses.maxFanOut()];
        for (int axon = 0; axon < synapses.axonCount(); axon++) {
            for (int at = 0, size = synapses.read(synapses.setOf(axon), targets); at < size; at++) {
                heard.get(targets[at]).add(axon);
            }
        }
        CoreLimits limits = target.limits();
        int[] slots = new int[network.neuronCount()];
        long[] neurons = new long[live.length];
        long[] weights = new long[live.length];
        BitSet[] axons = Stream.generate(BitSet::new).limit(live.length).toArray(BitSet[]::new);
        for (int neuron = 0; neuron < slots.length; neuron++) {
            Optional<Pin> pin = network.pinOf(network.populationOf(neuron));
            int slot = 0;
            for (; slot < live.length; slot++) {
                BitSet before = axons[slot];
                axons[slot] = (BitSet) before.clone();
                heard.get(neuron).forEach(axons[slot]::set);
                slots[neuron] = slot;
                if ((pin.isEmpty()
                                || pin.get()
                                        .contains(
                                                target.mesh().x(live[slot]),
                                                target.mesh().y(live[slot])))
                        && neurons[slot] < limits.neurons()
                        && weights[slot] + heard.get(neuron).size() <= limits.synapses()
                        && axons[slot].cardinality() <= limits.axons()
                        && mostRoutes(synapses, axons, slots, neuron + 1) <= limits.outbound()) {
                    break;
                }
                axons[slot] = before;
            }
            if (slot == live.length) {
                return Optional.empty();
            }
            neurons[slot]++;
            weights[slot] += heard.get(neuron).size();
        }
        return Optional.of(IntStream.of(slots).map(slot -> live[slot]).toArray());
    }

    private static long mostRoutes(Synapses synapses, BitSet[] axons, int[] slots, int placed) {
        long[] routes = new long[axons.length];
        for (BitSet heard : axons) {
            heard.stream()
                    .map(synapses::source)
                    .filter(source -> source < placed)
                    .forEach(source -> routes[slots[source]]++);
        }
        return Arrays.stream(routes).max().orElse(0);
    }
}

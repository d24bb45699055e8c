package io.github.snnmap.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.hardware.Resource;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Synapses;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Counts each core's loads synapse by synapse, with nothing of the validator or the search. */
public final class PlainCount {
    private PlainCount() {}

    public static void assertValid(Network network, Target target, int[] coreOfNeuron) {
        assertEquals(network.neuronCount(), coreOfNeuron.length);
        assertEquals(Set.of(), faults(network, target, coreOfNeuron));
    }

    /** Under a counting with shared weights, it judges only the neurons and where they stand. */
    public static Set<String> faults(Network network, Target target, int[] coreOfNeuron) {
        Mesh mesh = target.mesh();
        Set<String> faults = new TreeSet<>();
        for (int neuron = 0; neuron < coreOfNeuron.length; neuron++) {
            int x = mesh.x(coreOfNeuron[neuron]);
            int y = mesh.y(coreOfNeuron[neuron]);
            String population = network.populationOf(neuron).name();
            if (!mesh.isLive(x, y)
                    || network.pins().stream()
                            .anyMatch(pin -> pin.population().equals(population) && !pin.contains(x, y))) {
                faults.add(population + " on core " + coreOfNeuron[neuron]);
            }
        }
        loads(network, coreOfNeuron, mesh.coreCount())
                .forEach((resource, loads) -> IntStream.range(0, loads.length)
                        .filter(core ->
                                resource == Resource.NEURONS || !target.rules().sharesWeights())
                        .filter(core -> loads[core] > target.limits().of(resource))
                        .forEach(core -> faults.add(loads[core] + " " + resource + " on core " + core)));
        return faults;
    }

    public static Map<Resource, long[]> loads(Network network, int[] coreOfNeuron, int cores) {
        Map<Resource, long[]> loads = new EnumMap<>(Resource.class);
        Stream.of(Resource.values()).forEach(resource -> loads.put(resource, new long[cores]));
        IntStream.of(coreOfNeuron).forEach(core -> loads.get(Resource.NEURONS)[core]++);
        Synapses synapses = network.synapses();
        int[] targets = new int[synapses.maxFanOut()];
        for (int axon = 0; axon < synapses.axonCount(); axon++) {
            BitSet reached = new BitSet();
            for (int at = 0, size = synapses.read(synapses.setOf(axon), targets); at < size; at++) {
                loads.get(Resource.SYNAPSES)[coreOfNeuron[targets[at]]]++;
                reached.set(coreOfNeuron[targets[at]]);
            }
            reached.stream().forEach(core -> loads.get(Resource.AXONS)[core]++);
            if (synapses.source(axon) < coreOfNeuron.length) {
                loads.get(Resource.OUTBOUND)[coreOfNeuron[synapses.source(axon)]] += reached.cardinality();
            }
        }
        return loads;
    }
}

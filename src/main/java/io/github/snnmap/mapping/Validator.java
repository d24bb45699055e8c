package io.github.snnmap.mapping;

import io.github.snnmap.collect.IntLists;
import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.hardware.Resource;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Pin;
import io.github.snnmap.network.Population;
import io.github.snnmap.network.Wiring;
import io.github.snnmap.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Recounts every limit from the network and the neurons' cores alone, sharing no bookkeeping with any algorithm. */
public final class Validator {
    private Validator() {}

    /** A sentence for each rule that is broken; none for a valid mapping. */
    public static List<String> violations(Network network, Target target, int[] coreOfNeuron) {
        Mesh mesh = target.mesh();
        if (coreOfNeuron.length != network.neuronCount()) {
            return List.of(
                    Words.count(coreOfNeuron.length, "neuron") + " placed, of " + Words.count(network.neuronCount()));
        }
        for (int neuron = 0; neuron < coreOfNeuron.length; neuron++) {
            if (coreOfNeuron[neuron] < 0 || coreOfNeuron[neuron] >= mesh.coreCount()) {
                return List.of("neuron " + neuron + " is outside the mesh");
            }
        }
        Map<Resource, long[]> loads = recount(network.wiring(), mesh.coreCount(), coreOfNeuron);
        long[] neurons = Objects.requireNonNull(loads.get(Resource.NEURONS));
        List<String> violations = new ArrayList<>();
        for (int core = 0; core < mesh.coreCount(); core++) {
            if (neurons[core] == 0) {
                continue;
            }
            if (mesh.isDead(core)) {
                violations.add(name(mesh, core) + " is dead, but holds " + Words.count(neurons[core], "neuron"));
            }
            for (Map.Entry<Resource, long[]> load : loads.entrySet()) {
                long limit = target.limits().of(load.getKey());
                if (load.getValue()[core] > limit) {
                    violations.add(name(mesh, core) + " has " + Words.count(load.getValue()[core]) + " "
                            + load.getKey().noun() + ", and takes " + Words.count(limit));
                }
            }
        }
        for (Pin pin : network.pins()) {
            Population population = network.population(pin.population());
            IntStream.range(population.first(), population.end())
                    .filter(neuron -> !pin.contains(mesh.x(coreOfNeuron[neuron]), mesh.y(coreOfNeuron[neuron])))
                    .findFirst()
                    .ifPresent(neuron -> violations.add(
                            "neuron " + neuron + " is on " + name(mesh, coreOfNeuron[neuron]) + ", against " + pin));
        }
        return violations;
    }

    private static Map<Resource, long[]> recount(Wiring wiring, int coreCount, int[] coreOfNeuron) {
        long[] neurons = new long[coreCount];
        long[] axons = new long[coreCount];
        long[] synapses = new long[coreCount];
        long[] outbound = new long[coreCount];
        for (int core : coreOfNeuron) {
            neurons[core]++;
        }
        int[] latestSet = new int[coreCount];
        Arrays.fill(latestSet, -1);
        IntLists destinations = wiring.destinations();
        IntLists setAxons = wiring.setAxons();
        int[] cores = new int[destinations.longestSize()];
        for (int set = 0; set < wiring.setCount(); set++) {
            long sharing = setAxons.size(set);
            int reached = 0;
            for (int i = 0, size = destinations.lookUp(set, coreOfNeuron, cores); i < size; i++) {
                int core = cores[i];
                synapses[core] += sharing;
                int isNew = latestSet[core] == set ? 0 : 1;
                latestSet[core] = set;
                axons[core] += isNew * sharing;
                reached += isNew;
            }
            for (int at = setAxons.start(set); at < setAxons.end(set); at++) {
                outbound[coreOfNeuron[wiring.source(setAxons.item(at))]] += reached;
            }
        }
        return new EnumMap<>(Map.of(
                Resource.NEURONS,
                neurons,
                Resource.AXONS,
                axons,
                Resource.SYNAPSES,
                synapses,
                Resource.OUTBOUND,
                outbound));
    }

    private static String name(Mesh mesh, int core) {
        return "core (" + mesh.x(core) + ", " + mesh.y(core) + ")";
    }
}

package io.github.snnmap.mapping;

import io.github.snnmap.collect.IntLists;
import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.hardware.Resource;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Pin;
import io.github.snnmap.network.Population;
import io.github.snnmap.network.Synapses;
import io.github.snnmap.text.Words;
import java.util.ArrayList;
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
        Map<Resource, long[]> loads = recount(network.synapses(), mesh.coreCount(), coreOfNeuron);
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

    private static Map<Resource, long[]> recount(Synapses stored, int coreCount, int[] coreOfNeuron) {
        long[] neurons = new long[coreCount];
        long[] axons = new long[coreCount];
        long[] synapses = new long[coreCount];
        long[] outbound = new long[coreCount];
        for (int core : coreOfNeuron) {
            neurons[core]++;
        }
        IntLists setAxons = stored.setAxons();
        stored.tally(coreOfNeuron, coreCount, (set, cores, pins, reached) -> {
            long sharing = setAxons.size(set);
            for (int i = 0; i < reached; i++) {
                synapses[cores[i]] += sharing * pins[i];
                axons[cores[i]] += sharing;
            }
            for (int at = setAxons.start(set); at < setAxons.end(set); at++) {
                outbound[coreOfNeuron[stored.source(setAxons.item(at))]] += reached;
            }
        });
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

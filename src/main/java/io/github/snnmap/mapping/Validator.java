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
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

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
                return List.of("neuron " + network.numberInModel(neuron) + " is outside the mesh");
            }
        }
        List<String> violations =
                new ArrayList<>(overloads(network, target, coreOfNeuron, mesh.coreCount(), core -> name(mesh, core)));
        int[] neurons = new int[mesh.coreCount()];
        for (int core : coreOfNeuron) {
            neurons[core]++;
        }
        IntStream.range(0, mesh.coreCount())
                .filter(core -> neurons[core] > 0 && mesh.isDead(core))
                .forEach(core -> violations.add(
                        name(mesh, core) + " is dead, but holds " + Words.count(neurons[core], "neuron")));
        for (Pin pin : network.pins()) {
            Population population = network.population(pin.population());
            IntStream.range(population.first(), population.end())
                    .filter(neuron -> !pin.contains(mesh.x(coreOfNeuron[neuron]), mesh.y(coreOfNeuron[neuron])))
                    .findFirst()
                    .ifPresent(neuron -> violations.add("neuron " + network.numberInModel(neuron) + " is on "
                            + name(mesh, coreOfNeuron[neuron]) + ", against " + pin));
        }
        return violations;
    }

    /** Likewise, for parts that have no place yet. */
    public static List<String> violations(Network network, Target target, Partition partition) {
        IntLists members = partition.members();
        return overloads(network, target, partition.toArray(), partition.partCount(), part -> {
            int neuron = members.item(members.start(part));
            return "the part of neuron " + network.numberInModel(neuron)
                    + (target.rules().holdsBlocks()
                            ? ", a block of '" + network.populationOf(neuron).name() + "',"
                            : "");
        });
    }

    private static List<String> overloads(
            Network network, Target target, int[] coreOfNeuron, int coreCount, IntFunction<String> name) {
        List<String> irregular =
                target.rules().holdsBlocks() ? irregularities(network, coreOfNeuron, coreCount, name) : List.of();
        if (!irregular.isEmpty()) {
            return irregular;
        }
        CoreLoads loads = target.rules().sharesWeights()
                ? NengoCounter.count(network, coreOfNeuron, coreCount)
                : recount(network.synapses(), coreCount, coreOfNeuron);
        return loads.overloads(target.limits(), name);
    }

    private static List<String> irregularities(
            Network network, int[] coreOfNeuron, int coreCount, IntFunction<String> name) {
        List<String> found = new ArrayList<>();
        @Nullable Population[] held = new Population[coreCount];
        for (int index = 0; index < network.populations().size(); index++) {
            Population population = network.populations().get(index);
            if (Cut.found(network, index, coreOfNeuron).isEmpty()) {
                found.add("'" + population.name() + "' is not cut into blocks of one shape, as 'holds: block' asks");
            }
            for (int neuron = population.first(); neuron < population.end(); neuron++) {
                Population other = held[coreOfNeuron[neuron]];
                if (other != null && other.first() != population.first()) {
                    found.add(name.apply(coreOfNeuron[neuron]) + " holds neurons of both '" + other.name() + "' and '"
                            + population.name() + "', and takes one block");
                }
                held[coreOfNeuron[neuron]] = population;
            }
        }
        return found;
    }

    private static CoreLoads recount(Synapses stored, int coreCount, int[] coreOfNeuron) {
        CoreLoads loads = new CoreLoads(coreCount);
        long[] neurons = loads.of(Resource.NEURONS);
        long[] axons = loads.of(Resource.AXONS);
        long[] synapses = loads.of(Resource.SYNAPSES);
        long[] outbound = loads.of(Resource.OUTBOUND);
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
            for (int at = setAxons.start(set);
                    at < setAxons.end(set) && !stored.comesFromHost(setAxons.item(at));
                    at++) {
                outbound[coreOfNeuron[stored.source(setAxons.item(at))]] += reached;
            }
        });
        return loads;
    }

    private static String name(Mesh mesh, int core) {
        return "core (" + mesh.x(core) + ", " + mesh.y(core) + ")";
    }
}

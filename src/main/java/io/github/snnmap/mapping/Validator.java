package io.github.snnmap.mapping;

import io.github.snnmap.collect.IntLists;
import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.hardware.Resource;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Pin;
import io.github.snnmap.network.Population;
import io.github.snnmap.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Recounts every limit from the network and the neurons' cores alone, sharing no bookkeeping with any algorithm. */
public final class Validator {
    private Validator() {}

    /** A sentence for each rule that is broken; none for a valid mapping. */
    public static List<String> violations(Network network, Target target, MappingRules rules, int[] coreOfNeuron) {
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
        List<String> violations = new ArrayList<>(
                rules.irregularities(network, coreOfNeuron, mesh.coreCount(), core -> name(mesh, core)));
        if (violations.isEmpty()) {
            CoreLoads loads = rules.count(network, coreOfNeuron, mesh.coreCount());
            IntFunction<CoreLimits> limits =
                    rules.limitsByContents(network, coreOfNeuron, core -> rules.limitsOf(target, core));
            violations.addAll(loads.overloads(limits, core -> name(mesh, core), rules::noun));
            violations.addAll(overfullChips(mesh, loads.of(Resource.SDRAM), limits));
        }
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
            population
                    .neurons()
                    .filter(neuron -> !pin.contains(mesh.x(coreOfNeuron[neuron]), mesh.y(coreOfNeuron[neuron])))
                    .findFirst()
                    .ifPresent(neuron -> violations.add("neuron " + network.numberInModel(neuron) + " is on "
                            + name(mesh, coreOfNeuron[neuron]) + ", against " + pin));
        }
        return violations;
    }

    /** Likewise, for parts that have no place yet. */
    public static List<String> violations(Network network, Target target, MappingRules rules, Partition partition) {
        IntLists members = partition.members();
        int[] parts = partition.toArray();
        IntFunction<String> name = part -> rules.nameOfPart(network, members.item(members.start(part)));
        List<String> irregular = rules.irregularities(network, parts, partition.partCount(), name);
        return irregular.isEmpty()
                ? rules.count(network, parts, partition.partCount())
                        .overloads(rules.limitsByContents(network, parts, part -> target.limits()), name, rules::noun)
                : irregular;
    }

    private static List<String> overfullChips(Mesh mesh, long[] sdram, IntFunction<CoreLimits> limits) {
        return IntStream.range(0, sdram.length)
                .filter(core -> sdram[core] > 0)
                .boxed()
                .collect(Collectors.groupingBy(mesh::chipOf, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .flatMap(cores -> {
                    long load = cores.stream().mapToLong(core -> sdram[core]).sum();
                    long limit = limits.apply(cores.get(0)).sdram();
                    return load <= limit
                            ? Stream.of()
                            : Stream.of("the chip of " + name(mesh, cores.get(0)) + " has " + Words.count(load) + " "
                                    + Resource.SDRAM.noun() + ", and takes " + Words.count(limit));
                })
                .toList();
    }

    private static String name(Mesh mesh, int core) {
        return "core (" + mesh.x(core) + ", " + mesh.y(core) + ")";
    }
}

package io.github.snnmap.mapping;

import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.hardware.Resource;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Population;
import io.github.snnmap.network.Synapses;
import io.github.snnmap.text.UserException;
import io.github.snnmap.text.Words;
import java.util.Collections;
import java.util.Comparator;
import java.util.Optional;

/** Whether a network can fit a target, and the message when it does not. */
public final class Fit {
    private Fit() {}

    /** The fewest cores that one limit allows. No mapping uses fewer; most need more. */
    public static long leastCores(Network network, CoreLimits limits, Resource resource) {
        Synapses synapses = network.synapses();
        long demand = switch (resource) {
            case NEURONS -> synapses.neuronCount();
            case SYNAPSES -> synapses.synapseCount();
            case AXONS -> synapses.axonCount();
            case OUTBOUND -> synapses.firstAxon(synapses.neuronCount());
            case WORDS -> 0;
        };
        return ceilDiv(demand, limits.of(resource));
    }

    /** The limit that asks for most cores. */
    public static Resource tightestLimit(Network network, CoreLimits limits) {
        return Collections.max(
                limits.resources(), Comparator.comparingLong(resource -> leastCores(network, limits, resource)));
    }

    /** Why no mapping can exist where every synapse counts, if arithmetic alone shows that. */
    public static Optional<String> obstacle(Network network, Target target) {

        Resource tightest = tightestLimit(network, target.limits());
        long needed = leastCores(network, target.limits(), tightest);
        return oversizedNeuron(network, target)
                .or(() -> needed > target.mesh().liveCoreCount()
                        ? Optional.of(tooFewCores(network, target, "it needs at least ", needed, tightest))
                        : Optional.empty());
    }

    public static void requireNoObstacle(Network network, Target target) {
        obstacle(network, target).ifPresent(message -> {
            throw new UserException(message);
        });
    }

    /** The refusal of a partition that has more parts than the mesh has cores. */
    public static String tooManyParts(PartGraph graph, Target target, MappingRules rules, String maker) {
        return tooFewCores(
                graph.network(),
                target,
                maker + " needs ",
                graph.partCount(),
                rules.count(graph).bindingLimit(target.limits()));
    }

    /** The words with which each refusal starts. */
    public static String refusal(Network network, Target target) {
        return "'" + network.name() + "' does not fit target '" + target.name() + "': ";
    }

    private static Optional<String> oversizedNeuron(Network network, Target target) {
        Synapses synapses = network.synapses();
        CoreLimits limits = target.limits();
        Resource resource = limits.axons() <= limits.synapses() ? Resource.AXONS : Resource.SYNAPSES;
        long limit = limits.of(resource);
        for (int neuron = 0; neuron < synapses.neuronCount(); neuron++) {
            if (synapses.fanIn(neuron) > limit) {
                Population population = network.populationOf(neuron);
                long over = population
                        .neurons()
                        .filter(other -> synapses.fanIn(other) > limit)
                        .count();
                return Optional.of(refusal(network, target) + "neuron " + (neuron - population.first()) + " of '"
                        + population.name() + "' has " + Words.count(synapses.fanIn(neuron)) + " " + resource.noun()
                        + ", and a core takes " + Words.count(limit) + ". " + Words.count(over, "neuron") + " of '"
                        + population.name() + (over == 1 ? "' is" : "' are")
                        + " over that limit. "
                        + (limit < 2 ? "Reduce" : "Set splitNeurons (-Dsnn.splitNeurons) to give them relays, reduce")
                        + " the layer's inputs, or choose a target whose core."
                        + resource.key() + " is at least " + Words.count(synapses.maxFanIn()) + ".");
            }
        }
        return Optional.empty();
    }

    private static String tooFewCores(Network network, Target target, String needs, long needed, Resource binding) {
        Mesh mesh = target.mesh();
        int dead = mesh.coreCount() - mesh.liveCoreCount();
        long total = needed + dead;
        long side = (long) Math.ceil(Math.sqrt((double) total));
        return refusal(network, target) + needs + Words.count(needed, "core") + ", and the mesh has "
                + Words.count(mesh.liveCoreCount()) + (dead > 0 ? " that are alive" : "") + ". The limit that binds is "
                + Words.count(target.limits().of(binding)) + " " + binding.noun() + " a core. Use a mesh of at least "
                + side + "x" + ceilDiv(total, side) + " cores, "
                + Words.count(ceilDiv(total, mesh.chip().area()), "chip")
                + " of " + mesh.chip()
                + " ('chips: {count: auto}' in a target file finds the number), or a target with larger cores.";
    }

    private static long ceilDiv(long dividend, long divisor) {
        return -Math.floorDiv(-dividend, divisor);
    }
}

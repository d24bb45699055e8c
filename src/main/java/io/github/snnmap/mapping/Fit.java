package io.github.snnmap.mapping;

import io.github.snnmap.hardware.Area;
import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.hardware.Resource;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Pin;
import io.github.snnmap.network.Population;
import io.github.snnmap.network.Synapses;
import io.github.snnmap.text.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/** What arithmetic alone proves about a network on a target where every synapse counts. */
public final class Fit {
    private Fit() {}

    /** The fewest cores that one limit allows. No mapping uses fewer; most need more. */
    public static long leastCores(Network network, CoreLimits limits, Resource resource) {
        Synapses synapses = network.synapses();
        long demand = limits.of(resource) == CoreLimits.UNLIMITED
                ? 0
                : switch (resource) {
                    case NEURONS -> synapses.neuronCount();
                    case SYNAPSES -> synapses.synapseCount();
                    case AXONS ->
                        IntStream.range(0, synapses.setCount())
                                .mapToLong(set -> synapses.setAxons().size(set) * leastReach(synapses, limits, set))
                                .sum();
                    case OUTBOUND -> leastRoutes(synapses, limits, 0, synapses.neuronCount());
                    case WORDS, SDRAM -> 0;
                };
        return Math.max(resource == Resource.NEURONS ? 1 : 0, ceilDiv(demand, limits.of(resource)));
    }

    /** By the limit that asks for most cores. */
    public static Packing.CoreBound bound(Network network, CoreLimits limits) {
        return limits.resources().stream()
                .map(resource -> new Packing.CoreBound(
                        leastCores(network, limits, resource), "by the limit of " + limits.text(resource)))
                .max(Comparator.comparingLong(Packing.CoreBound::cores))
                .orElseThrow();
    }

    /** Why no number of cores will do, and the remedy. */
    public static Optional<String> obstacle(Network network, Target target) {
        return oversizedNeuron(network, target.limits())
                .or(() -> tooManyRoutes(network, target.limits()))
                .or(() -> pinConflict(network, target));
    }

    /** The same, by what holds however a toolchain counts: pins outside the mesh, or with too few cores for their neurons. */
    public static Optional<String> pinConflict(Network network, Target target) {
        return network.pins().stream()
                .flatMap(pin -> outside(pin, target.mesh()).or(() -> overfull(network, target, pin)).stream())
                .reduce((earlier, later) -> later);
    }

    /** The words with which a proved refusal starts. */
    public static String refusal(Network network, Target target) {
        return "'" + network.name() + "' does not fit target '" + target.name() + "': ";
    }

    /** Those for one that is not proved. */
    public static String notFound(Network network, Target target) {
        return "For '" + network.name() + "' on target '" + target.name() + "', no mapping was found";
    }

    /** An axon reaches at least as many cores as its destinations fill. */
    private static long leastReach(Synapses synapses, CoreLimits limits, int set) {
        return ceilDiv(synapses.setSize(set), Math.min(limits.neurons(), limits.synapses()));
    }

    private static long leastRoutes(Synapses synapses, CoreLimits limits, int firstSender, int endSender) {
        long routes = 0;
        for (int axon = synapses.firstAxon(firstSender); axon < synapses.firstAxon(endSender); axon++) {
            routes += leastReach(synapses, limits, synapses.setOf(axon));
        }
        return routes;
    }

    public static Optional<String> oversizedNeuron(Network network, CoreLimits limits) {
        Synapses synapses = network.synapses();
        Resource resource = limits.axons() <= limits.synapses() ? Resource.AXONS : Resource.SYNAPSES;
        long limit = limits.of(resource);
        return IntStream.range(0, synapses.neuronCount())
                .filter(neuron -> synapses.fanIn(neuron) > limit)
                .boxed()
                .findFirst()
                .map(neuron -> {
                    Population population = network.populationOf(neuron);
                    long over = population
                            .neurons()
                            .filter(other -> synapses.fanIn(other) > limit)
                            .count();
                    return name(network, neuron) + " has " + Words.count(synapses.fanIn(neuron)) + " " + resource.noun()
                            + ", and a core takes " + Words.count(limit) + ". "
                            + Words.count(over, "neuron") + " of '" + population.name() + (over == 1 ? "' is" : "' are")
                            + " over that limit. "
                            + (limit < 2
                                    ? "Reduce"
                                    : "Set splitNeurons (-Dsnn.splitNeurons) to give them relays, reduce")
                            + " the layer's inputs, or choose a target whose core." + resource.key() + " is at least "
                            + Words.count(synapses.maxFanIn()) + ".";
                });
    }

    private static Optional<String> tooManyRoutes(Network network, CoreLimits limits) {
        IntToLongFunction routes = neuron -> leastRoutes(network.synapses(), limits, neuron, neuron + 1);
        return IntStream.range(0, limits.outbound() == CoreLimits.UNLIMITED ? 0 : network.neuronCount())
                .filter(neuron -> routes.applyAsLong(neuron) > limits.outbound())
                .boxed()
                .findFirst()
                .map(neuron -> name(network, neuron) + " alone has at least " + Words.count(routes.applyAsLong(neuron))
                        + " outbound routes, since its destinations fill so many cores, and a core takes "
                        + Words.count(limits.outbound())
                        + ". Reduce its fan-out, or raise core.outbound.");
    }

    private static Optional<String> outside(Pin pin, Mesh mesh) {
        return mesh.contains(pin.x() + pin.width() - 1, pin.y() + pin.height() - 1)
                ? Optional.empty()
                : Optional.of(pin + " conflicts with the mesh, which is " + mesh.width() + "x" + mesh.height()
                        + " cores. Move the pin inside it.");
    }

    /** A pin's cores also have to hold every population that is pinned inside them. */
    private static Optional<String> overfull(Network network, Target target, Pin pin) {
        List<Pin> inside = network.pins().stream()
                .filter(other -> Area.of(other).within(Area.of(pin)).equals(Area.of(other)))
                .toList();
        List<Population> held = inside.stream()
                .map(other -> network.population(other.population()))
                .toList();
        long neurons = held.stream().mapToLong(Population::size).sum();
        long synapses = held.stream()
                .flatMapToInt(Population::neurons)
                .mapToLong(network.synapses()::fanIn)
                .sum();
        CoreLimits limits = target.limits();
        Resource resource = ceilDiv(neurons, limits.neurons()) >= ceilDiv(synapses, limits.synapses())
                ? Resource.NEURONS
                : Resource.SYNAPSES;
        long least = ceilDiv(resource == Resource.NEURONS ? neurons : synapses, limits.of(resource));
        long live = Area.of(pin).liveCores(target.mesh()).count();
        if (least <= live) {
            return Optional.empty();
        }
        List<String> conflicts = new ArrayList<>(inside.stream()
                .filter(other -> !other.equals(pin))
                .map(Pin::toString)
                .toList());
        if (live < Area.of(pin).size()) {
            conflicts.add(Words.count(Area.of(pin).size() - live, "dead core") + " there");
        }
        return Optional.of(pin + " conflicts with "
                + (conflicts.isEmpty() ? "the limits of a core" : String.join(" and ", conflicts))
                + ": the neurons pinned there need at least " + Words.count(least, "core") + ", by the limit of "
                + limits.text(resource)
                + ", and have " + Words.count(live) + ". Move the pin, or widen it.");
    }

    private static String name(Network network, int neuron) {
        Population population = network.populationOf(neuron);
        return "neuron " + (neuron - population.first()) + " of '" + population.name() + "'";
    }

    public static long ceilDiv(long dividend, long divisor) {
        return -Math.floorDiv(-dividend, divisor);
    }
}

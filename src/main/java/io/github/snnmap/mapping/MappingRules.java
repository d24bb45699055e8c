package io.github.snnmap.mapping;

import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.network.Network;
import java.util.List;
import java.util.function.IntFunction;

/** What a toolchain asks of the neurons on each core, and how it counts their loads. By default any may share a core. */
public interface MappingRules {
    /** A sentence for each way in which neurons are grouped as the toolchain cannot take them, whatever their loads. */
    default List<String> irregularities(
            Network network, int[] coreOfNeuron, int cores, IntFunction<String> nameOfCore) {
        return List.of();
    }

    /** The loads of a mapping with no irregularities. The validator relies on this, so it shares no bookkeeping with a search. */
    default CoreLoads count(Network network, int[] coreOfNeuron, int cores) {
        return CoreLoads.bySynapses(network.synapses(), coreOfNeuron, cores);
    }

    /** The same, for each part. */
    default CoreLoads count(PartGraph graph) {
        return count(graph.network(), graph.partition().toArray(), graph.partCount());
    }

    /** Where cores are unequal, the target states the highest of each limit, and this gives those of one core. */
    default CoreLimits limitsOf(Target target, int core) {
        return target.limits();
    }

    /** Each population's cut in a partition with no irregularities; none unless cores hold blocks. */
    default List<Cut> blocks(PartGraph graph) {
        return List.of();
    }

    /** How a message calls the part that holds a neuron. */
    default String nameOfPart(Network network, int neuron) {
        return "the part of neuron " + network.numberInModel(neuron);
    }
}

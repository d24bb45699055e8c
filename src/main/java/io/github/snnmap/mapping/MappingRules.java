package io.github.snnmap.mapping;

import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.hardware.Resource;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.network.Network;
import java.util.List;
import java.util.Optional;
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

    /** Where limits depend on what a core holds, those that apply in place of its own. Parts may stand for the cores. */
    default IntFunction<CoreLimits> limitsByContents(Network network, int[] coreOfNeuron, IntFunction<CoreLimits> own) {
        return own;
    }

    /** The plural by which messages and reports call what it counts against a limit. */
    default String noun(Resource resource) {
        return resource.noun();
    }

    /** Whether a step that takes too long loses spikes. The budget is then a limit like any other, which the search itself keeps. */
    default boolean runsInRealTime() {
        return false;
    }

    /** Whether fewer synapses may save cores, so that a report can advise pruning. */
    default boolean gainsByPruning() {
        return true;
    }

    /** The tables that it adds to the results of a valid mapping. */
    default List<ChipTable> tables(Mapping mapping, Target target) {
        return List.of();
    }

    /** Where a picture of the mesh would mislead, the sentence that the report has in its place. */
    default Optional<String> noteOnPlacement() {
        return Optional.empty();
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

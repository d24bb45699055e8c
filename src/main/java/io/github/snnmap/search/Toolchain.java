package io.github.snnmap.search;

import io.github.snnmap.hardware.CoreTiming;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.MappingRules;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.network.Network;
import java.util.List;

/** All that depends on the software that loads a chip. */
public interface Toolchain extends MappingRules {
    /** The search whose mappings keep these rules. */
    Search search(SearchTask task);

    /** What users must know of how it takes this network. */
    default List<String> warnings(Network network) {
        return List.of();
    }

    /** The network as it takes it. Neurons keep their numbers. */
    default Network asLoaded(Network network) {
        return network;
    }

    /** Sentences on a valid mapping, for the log, the report and {@code inspect}. */
    default List<String> describe(Metrics mapped) {
        return List.of();
    }

    default CoreTiming timing() {
        return CoreTiming.SIDE_BY_SIDE;
    }

    /** Refuses the paper's stages, unless their mappings keep these rules. */
    void requirePublishedStagesApply(Target target);

    /** Refuses {@code splitNeurons}, where relays would not lower the loads. */
    default void requireRelaysApply(Target target) {}

    /** What to do about a given mapping that is not valid, as the start of a sentence. */
    default String remedy() {
        return "Move neurons off those cores";
    }
}

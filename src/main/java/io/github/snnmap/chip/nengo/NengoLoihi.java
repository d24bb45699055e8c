package io.github.snnmap.chip.nengo;

import io.github.snnmap.hardware.Target;
import io.github.snnmap.layers.Architecture;
import io.github.snnmap.layers.Connection;
import io.github.snnmap.mapping.ChipTable;
import io.github.snnmap.mapping.CoreLoads;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.network.Network;
import io.github.snnmap.search.BlockToolchain;
import io.github.snnmap.text.UserException;
import java.util.List;

/** The toolchain of {@code counting: nengo-loihi}. */
public final class NengoLoihi extends BlockToolchain {
    public NengoLoihi() {
        super(new NengoPricing());
    }

    @Override
    public CoreLoads count(Network network, int[] coreOfNeuron, int cores) {
        return NengoCounter.count(network, coreOfNeuron, cores);
    }

    @Override
    public List<String> warnings(Network network) {
        return NengoWarnings.of(network);
    }

    @Override
    public List<String> describe(Metrics mapped) {
        return mapped.target().work() == null
                ? List.of()
                : NengoWarnings.onZeros(mapped.mapping().network()).stream().toList();
    }

    @Override
    public List<ChipTable> tables(Mapping mapping, Target target) {
        return List.of(ConnectionTable.of(mapping.network()));
    }

    /** None for a file without layers. */
    static List<Connection> connections(Network network) {
        return network.architecture().map(Architecture::connections).orElse(List.of());
    }

    @Override
    public void requireRelaysApply(Target target) {
        throw new UserException("splitNeurons knows nothing of shared weights, which target '" + target.name()
                + "' counts (core.counting: nengo-loihi). Leave it out.");
    }
}

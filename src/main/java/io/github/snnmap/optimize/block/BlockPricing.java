package io.github.snnmap.optimize.block;

import io.github.snnmap.layers.Connection;
import io.github.snnmap.mapping.Cut;
import io.github.snnmap.network.Network;

/** How a toolchain prices the synapses into a block. By default, they cost just the axons and routes that they need. */
public interface BlockPricing {
    BlockPricing BY_SYNAPSES = new BlockPricing() {};

    /** The prices of the synapses from one population into another. */
    @FunctionalInterface
    interface Tariff {
        /** What counts against the limits if the target is cut so. {@code paths} tell which neurons reach which block. */
        Pricing[] on(Cut cut, Pricing.Hearing[] paths);

        /** Whether zero weights cost as much as others, so that a list of the true synapses would lower no price. */
        default boolean chargesZeros() {
            return false;
        }
    }

    /** For a connection that the layers describe. */
    default Tariff of(Network network, Connection connection) {
        return ofListed(network, connection.from());
    }

    /** For synapses that are known only one by one. {@code from} is their source's place among the network's senders. */
    default Tariff ofListed(Network network, int from) {
        return (cut, paths) -> paths;
    }

    /** Whether relays can lower the price of a neuron that is too large for a core. */
    default boolean relaysHelp() {
        return true;
    }
}

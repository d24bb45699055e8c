package io.github.snnmap.hardware;

/**
 * What one core holds at most.
 *
 * @param axons distinct inbound axons, also those from the core itself
 * @param outbound pairs of an axon of the core and a core that it reaches, also the core itself
 */
public record CoreLimits(long neurons, long axons, long synapses, long outbound) {
    public static final long UNLIMITED = Long.MAX_VALUE;

    public CoreLimits(long neurons, long axons, long synapses) {
        this(neurons, axons, synapses, UNLIMITED);
    }

    /** A share of each limit, but at least 1. */
    public CoreLimits scaled(double share) {
        return new CoreLimits(
                scaled(neurons, share), scaled(axons, share), scaled(synapses, share), scaled(outbound, share));
    }

    private static long scaled(long limit, double share) {
        return limit == UNLIMITED ? limit : Math.max(1, (long) (limit * share));
    }

    /** The most inputs that one neuron may have. */
    public long fanIn() {
        return Math.min(axons, synapses);
    }

    public long of(Resource resource) {
        return switch (resource) {
            case NEURONS -> neurons;
            case AXONS -> axons;
            case SYNAPSES -> synapses;
            case OUTBOUND -> outbound;
        };
    }
}

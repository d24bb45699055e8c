package io.github.snnmap.hardware;

import io.github.snnmap.text.Words;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/**
 * What one core holds at most.
 *
 * @param axons distinct inbound axons, also those from the core itself
 * @param outbound pairs of an axon of the core and a core that it reaches, also the core itself
 * @param words of 64 bits, for weights; only a counting with shared weights has them
 * @param sdram in bytes, for all cores of a chip together
 * @param sources the limit of neurons on a core that only makes spikes, under {@code inputs: sources}
 */
public record CoreLimits(long neurons, long axons, long synapses, long outbound, long words, long sdram, long sources) {
    public static final long UNLIMITED = Long.MAX_VALUE;

    public CoreLimits(long neurons, long axons, long synapses) {
        this(neurons, axons, synapses, UNLIMITED);
    }

    public CoreLimits(long neurons, long axons, long synapses, long outbound) {
        this(neurons, axons, synapses, outbound, UNLIMITED);
    }

    public CoreLimits(long neurons, long axons, long synapses, long outbound, long words) {
        this(neurons, axons, synapses, outbound, words, UNLIMITED, UNLIMITED);
    }

    /** Those of a core that only makes spikes. */
    public CoreLimits ofSources() {
        return new CoreLimits(sources, axons, synapses, outbound, words, sdram, sources);
    }

    public CoreLimits withSdram(long bytes) {
        return new CoreLimits(neurons, axons, synapses, outbound, words, bytes, sources);
    }

    /** A share of each limit, but at least 1. */
    public CoreLimits scaled(double share) {
        return new CoreLimits(
                scaled(neurons, share),
                scaled(axons, share),
                scaled(synapses, share),
                scaled(outbound, share),
                scaled(words, share),
                scaled(sdram, share),
                scaled(sources, share));
    }

    private static long scaled(long limit, double share) {
        return limit == UNLIMITED ? limit : Math.max(1, (long) (limit * share));
    }

    /** With twice as much of one resource. */
    public CoreLimits doubled(Resource eased) {
        ToLongFunction<Resource> limit =
                resource -> resource == eased && of(resource) != UNLIMITED ? 2 * of(resource) : of(resource);
        return new CoreLimits(
                limit.applyAsLong(Resource.NEURONS),
                limit.applyAsLong(Resource.AXONS),
                limit.applyAsLong(Resource.SYNAPSES),
                limit.applyAsLong(Resource.OUTBOUND),
                limit.applyAsLong(Resource.WORDS),
                limit.applyAsLong(Resource.SDRAM),
                sources);
    }

    /** Such as "1,024 neurons a core". */
    public String text(Resource resource) {
        return Words.count(of(resource)) + " " + resource.noun() + (resource == Resource.SDRAM ? " a chip" : " a core");
    }

    /** The most inputs that one neuron may have. */
    public long fanIn() {
        return Math.min(axons, synapses);
    }

    /** Those that such cores count. */
    public List<Resource> resources() {
        return Stream.of(Resource.values())
                .filter(resource ->
                        (resource != Resource.WORDS && resource != Resource.SDRAM) || of(resource) != UNLIMITED)
                .toList();
    }

    /** Those that have a limit. */
    public List<Resource> limited() {
        return Stream.of(Resource.values())
                .filter(resource -> of(resource) != UNLIMITED)
                .toList();
    }

    public long of(Resource resource) {
        return switch (resource) {
            case NEURONS -> neurons;
            case AXONS -> axons;
            case SYNAPSES -> synapses;
            case OUTBOUND -> outbound;
            case WORDS -> words;
            case SDRAM -> sdram;
        };
    }
}

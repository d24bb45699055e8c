package io.github.snnmap.mapping;

import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.hardware.Resource;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.text.Words;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** How much of each resource each part takes. Immutable. */
public final class CoreLoads {
    private final long[] neurons;
    private final long[] axons;
    private final long[] synapses;
    private final long[] outbound;
    private final long[] words;

    /** Of so many parts that hold nothing yet. The package's counters fill in the arrays. */
    CoreLoads(int parts) {
        neurons = new long[parts];
        axons = new long[parts];
        synapses = new long[parts];
        outbound = new long[parts];
        words = new long[parts];
    }

    /** By the target's own counting. */
    public static CoreLoads of(PartGraph graph, Target target) {
        return target.rules().sharesWeights()
                ? NengoCounter.count(graph.network(), graph.partition().toArray(), graph.partCount())
                : graph.loads();
    }

    public long load(Resource resource, int part) {
        return of(resource)[part];
    }

    /** The load of the fullest part. */
    public long most(Resource resource) {
        return Arrays.stream(of(resource)).max().orElse(0);
    }

    public double mean(Resource resource) {
        return Arrays.stream(of(resource)).average().orElse(0);
    }

    /** The limit of which the parts use most. */
    public Resource bindingLimit(CoreLimits limits) {
        return Collections.max(
                limits.resources(), Comparator.comparingDouble(resource -> mean(resource) / limits.of(resource)));
    }

    /** A sentence for each limit that a part breaks. */
    public List<String> overloads(CoreLimits limits, IntFunction<String> nameOfPart) {
        return IntStream.range(0, neurons.length)
                .boxed()
                .flatMap(part -> limits.resources().stream()
                        .filter(resource -> load(resource, part) > limits.of(resource))
                        .map(resource -> nameOfPart.apply(part) + " has " + Words.count(load(resource, part)) + " "
                                + resource.noun() + ", and takes " + Words.count(limits.of(resource))))
                .toList();
    }

    long[] of(Resource resource) {
        return switch (resource) {
            case NEURONS -> neurons;
            case AXONS -> axons;
            case SYNAPSES -> synapses;
            case OUTBOUND -> outbound;
            case WORDS -> words;
        };
    }
}

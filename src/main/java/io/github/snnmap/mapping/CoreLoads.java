package io.github.snnmap.mapping;

import io.github.snnmap.collect.IntLists;
import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.hardware.Resource;
import io.github.snnmap.network.Synapses;
import io.github.snnmap.text.Words;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How much of each resource each part takes. Only the counter that makes it writes to it. */
public final class CoreLoads {
    private final Map<Resource, long[]> loads = new EnumMap<>(Resource.class);

    /** Of so many parts that hold nothing yet. */
    public CoreLoads(int parts) {
        Stream.of(Resource.values()).forEach(resource -> loads.put(resource, new long[parts]));
    }

    /** With an axon for each source that a core hears, and a weight for each synapse. */
    static CoreLoads bySynapses(Synapses stored, int[] coreOfNeuron, int coreCount) {
        CoreLoads loads = new CoreLoads(coreCount);
        long[] neurons = loads.of(Resource.NEURONS);
        long[] axons = loads.of(Resource.AXONS);
        long[] synapses = loads.of(Resource.SYNAPSES);
        long[] outbound = loads.of(Resource.OUTBOUND);
        for (int core : coreOfNeuron) {
            neurons[core]++;
        }
        IntLists setAxons = stored.setAxons();
        stored.tally(coreOfNeuron, coreCount, (set, cores, pins, reached) -> {
            long sharing = setAxons.size(set);
            for (int i = 0; i < reached; i++) {
                synapses[cores[i]] += sharing * pins[i];
                axons[cores[i]] += sharing;
            }
            for (int at = setAxons.start(set);
                    at < setAxons.end(set) && !stored.comesFromHost(setAxons.item(at));
                    at++) {
                outbound[coreOfNeuron[stored.source(setAxons.item(at))]] += reached;
            }
        });
        return loads;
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

    /** The share of a limit that a part uses; 0 where there is none. */
    public double fill(Resource resource, int part, CoreLimits limits) {
        return limits.of(resource) == CoreLimits.UNLIMITED ? 0 : (double) load(resource, part) / limits.of(resource);
    }

    /** The limit of which the parts use most. */
    public Resource bindingLimit(CoreLimits limits) {
        return Collections.max(
                limits.resources(), Comparator.comparingDouble(resource -> mean(resource) / limits.of(resource)));
    }

    /** A sentence for each limit that a part breaks. */
    public List<String> overloads(
            IntFunction<CoreLimits> limits, IntFunction<String> nameOfPart, Function<Resource, String> noun) {
        long[] neurons = of(Resource.NEURONS);
        return IntStream.range(0, neurons.length)
                .filter(part -> neurons[part] > 0)
                .boxed()
                .flatMap(part -> limits.apply(part).resources().stream()
                        .filter(resource ->
                                load(resource, part) > limits.apply(part).of(resource))
                        .map(resource -> nameOfPart.apply(part) + " has " + Words.count(load(resource, part)) + " "
                                + noun.apply(resource) + ", and takes "
                                + Words.count(limits.apply(part).of(resource))))
                .toList();
    }

    /** The array itself, for a counter to fill in. */
    public long[] of(Resource resource) {
        return Objects.requireNonNull(loads.get(resource));
    }
}

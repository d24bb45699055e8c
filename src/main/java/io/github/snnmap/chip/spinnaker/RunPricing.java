package io.github.snnmap.chip.spinnaker;

import io.github.snnmap.hardware.Target;
import io.github.snnmap.hardware.WorkCosts;
import io.github.snnmap.mapping.Fit;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Population;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Prices a population under the <em>runs</em> of a network, which are each population's neurons a core. Its senders' runs matter too,
 * since a spike goes wherever any neuron of its core has a synapse. Not thread-safe.
 */
final class RunPricing {
    private static final int MOST_REMEMBERED_STEPS = 1 << 23;

    final Network network;
    private final CoreTicks ticks;
    private final boolean[] isSource;
    private final int[] longest;
    private final BitSet[] senders;

    /** For each population, a neuron whose core last broke a limit. Trying there first finds most failures at once. */
    private final int[] suspects;

    /** Loads of all cores of a population, or of those up to one that broke a limit. */
    private final Map<IntList, PricedRun> known = new HashMap<>();

    private record PricedRun(RunLoad load, boolean isWhole) {}

    RunPricing(Network network, Target target, Spynnaker toolchain) {
        this.network = network;
        ticks = new CoreTicks(
                network, Objects.requireNonNullElse(target.work(), new WorkCosts(operation -> 0, operation -> 0, 0)));
        List<Population> populations = network.populations();
        isSource = new boolean[populations.size()];
        longest = new int[populations.size()];
        for (int index = 0; index < longest.length; index++) {
            isSource[index] = toolchain.isSource(network, populations.get(index));
            longest[index] = (int) Math.max(
                    1,
                    Math.min(
                            size(index),
                            isSource[index]
                                    ? target.limits().sources()
                                    : target.limits().neurons()));
        }
        senders = populations.stream().map(ticks::senders).toArray(BitSet[]::new);
        suspects = new int[populations.size()];
    }

    int populations() {
        return longest.length;
    }

    /** Sources keep their {@link #longest} run. */
    boolean isSource(int population) {
        return isSource[population];
    }

    /** The longest runs that the limits allow. */
    int[] longest() {
        return longest.clone();
    }

    /** The runs under which no core takes longer than under any others. */
    int[] shortest() {
        return IntStream.range(0, populations())
                .map(index -> isSource[index] ? longest[index] : 1)
                .toArray();
    }

    boolean hears(int population, int sender) {
        return senders[population].get(sender);
    }

    int size(int population) {
        return network.populations().get(population).size();
    }

    int cores(int population, int run) {
        return (int) Fit.ceilDiv(size(population), run);
    }

    int cores(int[] runs) {
        return IntStream.range(0, runs.length)
                .map(index -> cores(index, runs[index]))
                .sum();
    }

    long work() {
        return ticks.work();
    }

    boolean keeps(int population, int[] runs, RunLimit limit) {
        return limit.covers(price(population, runs, limit));
    }

    RunLoad load(int population, int[] runs) {
        return price(population, runs, RunLimit.ANY);
    }

    /** Of the whole network. */
    RunLoad load(int[] runs) {
        return IntStream.range(0, runs.length)
                .mapToObj(index -> load(index, runs))
                .reduce(RunLoad::with)
                .orElseThrow();
    }

    /** The bytes of each core, in the order of their neurons. */
    long[] sdram(int[] runs) {
        return IntStream.range(0, runs.length)
                .boxed()
                .flatMapToLong(index -> {
                    long bytes = load(index, runs).sdram();
                    return LongStream.range(0, cores(index, runs[index]))
                            .map(core -> isSource[index]
                                    ? Sdram.ofSources((int) Math.min(runs[index], size(index) - core * runs[index]))
                                    : bytes);
                })
                .toArray();
    }

    /** It stops at the first core that breaks the limit. */
    private RunLoad price(int population, int[] runs, RunLimit limit) {
        IntList key = IntArrayList.of(population, runs[population]);
        senders[population].stream().forEach(sender -> key.add(runs[sender]));
        PricedRun earlier = known.get(key);
        if (earlier != null && (earlier.isWhole() || !limit.covers(earlier.load()))) {
            return earlier.load();
        }
        int run = runs[population];
        int cores = cores(population, run);
        int[] longestRows = new int[runs.length];
        RunLoad load = new RunLoad(0, new double[ticks.stepCount()], 0);
        int priced = 0;
        for (int start = suspects[population] / run; priced < cores && limit.covers(load); priced++) {
            int offset = (start + priced) % cores * run;
            int rows = IntStream.of(longestRows).sum();
            double worst = ticks.price(
                    network.populations().get(population).first() + offset,
                    runs,
                    !isSource[population],
                    load.steps(),
                    longestRows);
            long sdram = isSource[population]
                    ? Sdram.ofSources(run)
                    : priced > 0 && rows == IntStream.of(longestRows).sum()
                            ? load.sdram()
                            : Sdram.ofNeurons(network, population, runs, longestRows);
            load = new RunLoad(Math.max(load.worst(), worst), load.steps(), sdram);
            suspects[population] =
                    limit.covers(load) ? suspects[population] : Math.min(size(population) - 1, offset + run / 2);
        }
        remember(key, new PricedRun(load, priced == cores));
        return load;
    }

    private void remember(IntList key, PricedRun priced) {
        if ((long) known.size() * ticks.stepCount() > MOST_REMEMBERED_STEPS) {
            known.clear();
        }
        known.put(key, priced);
    }
}

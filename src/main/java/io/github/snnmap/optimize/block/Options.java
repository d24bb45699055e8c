package io.github.snnmap.optimize.block;

import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.mapping.Cut;
import io.github.snnmap.mapping.Fit;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Population;
import io.github.snnmap.network.Synapses;
import io.github.snnmap.optimize.problem.WorkQuota;
import io.github.snnmap.run.Lazy;
import io.github.snnmap.run.Run;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The ways to cut one population that are worth a look. Not thread-safe. */
final class Options {
    /** The fewest that are kept where each has to be priced from lists, however long that takes. */
    private static final int LEAST_LISTED = 3;

    final List<Inlet> inlets;
    final CoreLimits limits;
    final Supplier<SummedTable> fanIns;
    final Population population;
    /** The fewest cores first. They may still break a limit. */
    final List<Option> every;

    /** Of pricing one option; 0 where the layers do that. */
    final long listedWork;

    private final boolean hasEverySize;

    private final Sample sample;
    private final Cut whole;
    private final long synapses;

    Options(Network network, int index, CoreLimits limits, List<Inlet> inlets, WorkQuota quota, Run run) {
        this.limits = limits;
        this.inlets = inlets;
        population = network.populations().get(index);
        whole = Inlet.whole(network, index);
        Synapses stored = network.synapses();
        int first = population.first();
        fanIns = new Lazy<>(() -> new SummedTable(whole, 1, neuron -> stored.fanIn(first + neuron)));
        synapses = synapsesOf(network, population);
        List<Cut> cuts = new ArrayList<>();
        hasEverySize = population.size() <= quota.populationWithEveryBlock();
        addCuts(0, new int[whole.rank()], 1, cuts);
        cuts.sort(Comparator.<Cut>comparingInt(Cut::count).thenComparingInt(Cut::volume));
        listedWork = inlets.stream().mapToLong(Inlet::listedWork).sum();
        every = cuts.stream().map(this::option).toList();
        sample = new Sample(Math.max(LEAST_LISTED, quota.listedBlockPricing() / Math.max(1, listedWork)), run);
    }

    static long synapsesOf(Network network, Population population) {
        return population.neurons().mapToLong(network.synapses()::fanIn).sum();
    }

    Option option(Cut cut) {
        return new Option(this, cut);
    }

    /** One neuron to a block. */
    Option smallest() {
        return option(
                whole.resized(IntStream.generate(() -> 1).limit(whole.rank()).toArray()));
    }

    /** No valid blocks are fewer. Where sizes are left out or prices overstated, only arithmetic shows that. */
    long leastCores() {
        long plain =
                Math.max(Fit.ceilDiv(population.size(), limits.neurons()), Fit.ceilDiv(synapses, limits.synapses()));
        return hasEverySize && inlets.stream().noneMatch(Inlet::overstates)
                ? every.stream()
                        .filter(Option::fits)
                        .mapToLong(option -> option.cores)
                        .findFirst()
                        .orElse(plain)
                : plain;
    }

    /** Near-equal parts are the smallest blocks for their number; a power of two may still suit a stride better. */
    private void addCuts(int axis, int[] sizes, long volume, List<Cut> cuts) {
        if (axis == sizes.length) {
            Cut cut = whole.resized(sizes);
            if ((double) cut.count() * limits.synapses() >= synapses) {
                cuts.add(cut);
            }
            return;
        }
        int extent = whole.extent(axis);
        for (int size = 1; size <= Math.max(1, extent) && volume * size <= limits.neurons(); size++) {
            int parts = (extent + size - 1) / size;
            if (hasEverySize || Integer.bitCount(size) == 1 || (extent + parts - 1) / parts == size) {
                sizes[axis] = size;
                addCuts(axis + 1, sizes, volume * size, cuts);
            }
        }
    }

    /** Those that the quota lets a search weigh against each other, in order. Each is priced only once it is asked for. */
    Stream<Option> affordable() {
        return listedWork == 0
                ? every.stream()
                : IntStream.iterate(0, sample::has, rank -> rank + 1).mapToObj(sample.kept::get);
    }

    /** About so many options that fit: the first few, and then ever further apart, up to the smallest blocks. */
    private final class Sample {
        final List<Option> kept = new ArrayList<>();
        private final long wanted;
        private final Run run;
        private int at;
        private int leastCores;
        private double growth = 1;

        Sample(long wanted, Run run) {
            this.wanted = wanted;
            this.run = run;
        }

        boolean has(int rank) {
            for (; kept.size() <= rank && at < every.size() && (kept.isEmpty() || !run.shouldStop()); at++) {
                Option option = every.get(at);
                if ((option.cores >= leastCores || at == every.size() - 1) && option.fits()) {
                    growth = kept.isEmpty() && every.size() - at > wanted
                            ? StrictMath.pow((double) population.size() / option.cores, 2.0 / wanted)
                            : growth;
                    kept.add(option);
                    leastCores = 2L * kept.size() < wanted ? 0 : (int) (option.cores * growth);
                }
            }
            return rank < kept.size();
        }
    }
}

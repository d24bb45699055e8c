package io.github.snnmap.optimize.block;

import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.mapping.Cut;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Population;
import io.github.snnmap.network.Synapses;
import io.github.snnmap.optimize.problem.WorkQuota;
import io.github.snnmap.run.Lazy;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The ways to cut one population that are worth a look. Not thread-safe. */
final class Options {
    /** The fewest that are kept where each has to be priced from lists, however long that takes. */
    private static final int LEAST_LISTED = 3;

    final List<Inlet> inlets;
    final CoreLimits limits;
    final Supplier<SummedTable> fanIns;
    final Population population;
    /** The fewest cores first. They may still break a limit. */
    final List<Option> all;

    private final Network network;
    private final Cut whole;
    private final long synapses;

    Options(Network network, int index, CoreLimits limits, List<Inlet> inlets, WorkQuota quota) {
        this.network = network;
        this.limits = limits;
        this.inlets = inlets;
        population = network.populations().get(index);
        whole = Inlet.whole(network, index);
        Synapses stored = network.synapses();
        int first = population.first();
        fanIns = new Lazy<>(() -> new SummedTable(whole, 1, neuron -> stored.fanIn(first + neuron)));
        synapses = synapsesOf(network, population);
        List<Cut> cuts = new ArrayList<>();
        addCuts(0, new int[whole.rank()], 1, population.size() <= quota.populationWithEveryBlock(), cuts);
        cuts.sort(Comparator.<Cut>comparingInt(Cut::count).thenComparingInt(Cut::volume));
        long work = inlets.stream().mapToLong(Inlet::listedWork).sum();
        all = work == 0
                ? cuts.stream().map(this::option).toList()
                : fitting(cuts, Math.max(LEAST_LISTED, quota.listedBlockPricing() / work));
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

    int sourceSize(int inlet) {
        return network.senders().get(inlets.get(inlet).from()).size();
    }

    /** Near-equal parts are the smallest blocks for their number; a power of two may still suit a stride better. */
    private void addCuts(int axis, int[] sizes, long volume, boolean everySize, List<Cut> cuts) {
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
            if (everySize || Integer.bitCount(size) == 1 || (extent + parts - 1) / parts == size) {
                sizes[axis] = size;
                addCuts(axis + 1, sizes, volume * size, everySize, cuts);
            }
        }
    }

    /** About so many that fit: the first few, and then ever further apart, up to the smallest blocks. */
    private List<Option> fitting(List<Cut> cuts, long wanted) {
        List<Option> kept = new ArrayList<>();
        double growth = 1;
        for (int at = 0, least = 0; at < cuts.size(); at++) {
            Option option = cuts.get(at).count() >= least || at == cuts.size() - 1 ? option(cuts.get(at)) : null;
            if (option != null && option.fits()) {
                growth = kept.isEmpty() && cuts.size() - at > wanted
                        ? StrictMath.pow((double) population.size() / option.cores, 2.0 / wanted)
                        : growth;
                kept.add(option);
                least = 2L * kept.size() < wanted ? 0 : (int) (option.cores * growth);
            }
        }
        return kept;
    }
}

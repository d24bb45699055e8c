package io.github.snnmap.optimize.block;

import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.hardware.Resource;
import io.github.snnmap.mapping.Cut;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One way to cut a population. It is priced only as far as the search asks. Not thread-safe. */
final class Option {
    final Cut cut;
    final int cores;
    private final Options owner;
    /** For each inlet. */
    private final Pricing.Hearing[][] hearings;

    private Pricing[][] pricings = {};
    private boolean checked;
    private @Nullable Excess excess;

    /** A limit that one of the blocks breaks. */
    record Excess(Resource resource, long load) {}

    Option(Options owner, Cut cut) {
        this.owner = owner;
        this.cut = cut;
        cores = cut.count();
        hearings = new Pricing.Hearing[owner.inlets.size()][];
        for (int inlet = 0; inlet < hearings.length; inlet++) {
            List<Function<Cut, Pricing.Hearing>> paths = owner.inlets.get(inlet).hearings();
            hearings[inlet] = new Pricing.Hearing[paths.size()];
            Arrays.setAll(hearings[inlet], path -> paths.get(path).apply(cut));
        }
    }

    /** The pairs of one of an inlet's sources and a block that it reaches. */
    double pairs(int inlet) {
        double pairs = 0;
        for (Pricing.Hearing path : hearings[inlet]) {
            pairs += path.pairs();
        }
        return pairs;
    }

    void addMessages(int inlet, Box block, SummedTable spikes, double[] row) {
        for (Pricing.Hearing path : hearings[inlet]) {
            path.addMessages(block, spikes, row);
        }
    }

    /** The outbound routes that a block of an inlet's source needs for this population. */
    long routes(int inlet, Box source) {
        long routes = 0;
        for (Pricing pricing : pricings()[inlet]) {
            routes += pricing.routes(source);
        }
        return routes;
    }

    /** Whether every block keeps the limits that depend on no other population's blocks. */
    boolean fits() {
        return excess().isEmpty();
    }

    Optional<Excess> excess() {
        if (!checked) {
            checked = true;
            excess = excessOf(Box.inner(cut));
            Box block = new Box(cut);
            for (boolean more = true; more && excess == null; more = block.next()) {
                excess = excessOf(block);
            }
        }
        return Optional.ofNullable(excess);
    }

    private @Nullable Excess excessOf(Box block) {
        CoreLimits limits = owner.limits;
        long synapses = limits.synapses() == CoreLimits.UNLIMITED
                ? 0
                : owner.fanIns.get().sum(block);
        if (synapses > limits.synapses()) {
            return new Excess(Resource.SYNAPSES, synapses);
        }
        long axons = 0;
        long words = 0;
        for (Pricing[] inlet : pricings()) {
            for (Pricing pricing : inlet) {
                axons += limits.axons() == CoreLimits.UNLIMITED ? 0 : pricing.axons(block);
                words += limits.words() == CoreLimits.UNLIMITED ? 0 : pricing.words(block);
            }
        }
        return axons > limits.axons()
                ? new Excess(Resource.AXONS, axons)
                : words > limits.words() ? new Excess(Resource.WORDS, words) : null;
    }

    private Pricing[][] pricings() {
        if (pricings.length < hearings.length) {
            pricings = new Pricing[hearings.length][];
            Arrays.setAll(pricings, inlet -> owner.inlets.get(inlet).tariff().on(cut, hearings[inlet]));
        }
        return pricings;
    }
}

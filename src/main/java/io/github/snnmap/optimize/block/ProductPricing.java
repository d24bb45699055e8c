package io.github.snnmap.optimize.block;

import io.github.snnmap.hardware.WeightMemory;
import io.github.snnmap.layers.Connection;
import io.github.snnmap.layers.Factor;
import io.github.snnmap.layers.Product;
import io.github.snnmap.mapping.Cut;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Prices a {@link Product} axis by axis. Its words are those of a dense or sparse connection. */
final class ProductPricing implements Pricing.Hearing {
    private final Factor[] factors;
    private final AxisReach[] reaches;
    // Where a population is split, axons with equal weights to the same neurons share them.
    private final long denseRows;
    private final boolean uniform;

    private final int[] from;
    private final int[] to;

    private ProductPricing(Factor[] factors, AxisReach[] reaches, int sourceRank, long denseRows, boolean uniform) {
        this.denseRows = denseRows;
        this.uniform = uniform;
        this.factors = factors;
        this.reaches = reaches;
        from = new int[sourceRank];
        to = new int[sourceRank];
    }

    /** Cuts that agree on an axis share its tables. */
    static Function<Cut, Pricing.Hearing> of(Connection connection, Product path) {
        boolean uniform = connection.isUniform();
        Factor[] factors = path.factors().toArray(Factor[]::new);
        int sourceRank = (int) Stream.of(factors)
                .filter(factor -> factor.fromAxis() != Factor.NO_AXIS)
                .count();
        @Nullable AxisReach[][] bySize = new AxisReach[factors.length][];
        Arrays.setAll(bySize, index -> new AxisReach[factors[index].runs().outputs() + 1]);
        return cut -> {
            AxisReach[] reaches = new AxisReach[factors.length];
            for (int index = 0; index < factors.length; index++) {
                int size = factors[index].toAxis() == Factor.NO_AXIS ? 1 : cut.size(factors[index].toAxis());
                AxisReach known = bySize[index][size];
                reaches[index] = known != null ? known : new AxisReach(factors[index].runs(), size);
                bySize[index][size] = reaches[index];
            }
            boolean split = cut.count() > 1;
            return new ProductPricing(
                    factors, reaches, sourceRank, split ? connection.denseRows() : 0, split && uniform);
        };
    }

    @Override
    public long axons(Box block) {
        long axons = 1;
        for (int index = 0; index < factors.length; index++) {
            axons *= heard(index, block).count;
        }
        return axons;
    }

    @Override
    public long words(Box block) {
        return denseRows > 0 ? words(block, 0, 1) / axons(block) * denseRows : words(block, 0, 1);
    }

    /** For the sources that reach so many neurons along the factors before this one. */
    private long words(Box block, int index, long weights) {
        if (index == factors.length) {
            return WeightMemory.words(weights);
        }
        AxisReach.Heard heard = heard(index, block);
        long words = 0;
        for (int i = 0; i < heard.widths.size(); i++) {
            words += (uniform ? heard.runsOfWidth : heard.inputsOfWidth).getInt(i)
                    * words(block, index + 1, weights * heard.widths.getInt(i));
        }
        return words;
    }

    @Override
    public long routes(Box source) {
        long routes = 1;
        for (int index = 0; index < factors.length; index++) {
            routes *= reaches[index].pairs(source, factors[index].fromAxis());
        }
        return routes;
    }

    @Override
    public double pairs() {
        double pairs = 1;
        for (AxisReach reach : reaches) {
            pairs *= (double) reach.pairs();
        }
        return pairs;
    }

    /** Where a stride skips inputs, those that are heard are taken to fire as the skipped ones do. */
    @Override
    public void addMessages(Box block, SummedTable spikes, double[] row) {
        double share = 1;
        for (int index = 0; index < factors.length; index++) {
            AxisReach.Heard heard = heard(index, block);
            share *= (double) heard.count / Math.max(1, heard.to - heard.from);
            if (factors[index].fromAxis() != Factor.NO_AXIS) {
                from[factors[index].fromAxis()] = heard.from;
                to[factors[index].fromAxis()] = heard.to;
            }
        }
        spikes.addTo(row, share, from, to);
    }

    private AxisReach.Heard heard(int index, Box block) {
        return reaches[index].heardBy(block, factors[index].toAxis());
    }
}

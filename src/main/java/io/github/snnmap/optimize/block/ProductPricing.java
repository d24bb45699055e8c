package io.github.snnmap.optimize.block;

import io.github.snnmap.layers.Connection;
import io.github.snnmap.layers.Factor;
import io.github.snnmap.layers.Product;
import io.github.snnmap.mapping.Cut;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Prices a {@link Product} axis by axis. */
final class ProductPricing implements Pricing.Hearing {
    private final Factor[] factors;
    private final AxisReach[] reaches;

    private final int[] from;
    private final int[] to;

    private ProductPricing(Factor[] factors, AxisReach[] reaches, int sourceRank) {
        this.factors = factors;
        this.reaches = reaches;
        from = new int[sourceRank];
        to = new int[sourceRank];
    }

    /** Cuts that agree on an axis share its tables. */
    static Function<Cut, Pricing.Hearing> of(Connection connection, Product path) {
        Factor[] factors = path.factors().toArray(Factor[]::new);
        int sourceRank = (int) Stream.of(factors)
                .filter(factor -> factor.fromAxis() != Factor.NO_AXIS)
                .count();
        @Nullable AxisReach[][] bySize = new AxisReach[factors.length][];
        Arrays.setAll(bySize, index -> new AxisReach[factors[index].runs().outputs() + 1]);
        List<AxisReach.Distinct> distinct =
                Stream.of(factors).map(factor -> distinct(connection, factor)).toList();
        return cut -> {
            AxisReach[] reaches = new AxisReach[factors.length];
            for (int index = 0; index < factors.length; index++) {
                int size = factors[index].toAxis() == Factor.NO_AXIS ? 1 : cut.size(factors[index].toAxis());
                AxisReach known = bySize[index][size];
                reaches[index] =
                        known != null ? known : new AxisReach(factors[index].runs(), size, distinct.get(index));
                bySize[index][size] = reaches[index];
            }
            return new ProductPricing(factors, reaches, sourceRank);
        };
    }

    private static AxisReach.Distinct distinct(Connection connection, Factor factor) {
        if (connection.isUniform()) {
            return (first, inputs, asBefore) -> asBefore ? 0 : 1;
        }
        int[] distinctBefore = new int[factor.runs().inputs() + 1];
        for (int input = 0; input < factor.runs().inputs(); input++) {
            distinctBefore[input + 1] =
                    distinctBefore[input] + (connection.pooling().repeats(factor.fromAxis(), input) ? 0 : 1);
        }
        return (first, inputs, asBefore) -> distinctBefore[first + inputs] - distinctBefore[first];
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
    public long sumOverAxons(Box block, LongUnaryOperator ofSynapses, boolean distinct) {
        return sum(block, 0, 1, ofSynapses, distinct);
    }

    /** For the sources that reach so many neurons along the factors before this one. */
    private long sum(Box block, int index, long synapses, LongUnaryOperator ofSynapses, boolean distinct) {
        if (index == factors.length) {
            return ofSynapses.applyAsLong(synapses);
        }
        AxisReach.Heard heard = heard(index, block);
        long sum = 0;
        for (int i = 0; i < heard.widths.size(); i++) {
            sum += (distinct ? heard.distinctOfWidth : heard.inputsOfWidth).getInt(i)
                    * sum(block, index + 1, synapses * heard.widths.getInt(i), ofSynapses, distinct);
        }
        return sum;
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

package io.github.snnmap.chip.nengo;

import io.github.snnmap.layers.Connection;
import io.github.snnmap.network.Network;
import io.github.snnmap.optimize.block.BlockPricing;
import io.github.snnmap.optimize.block.Box;
import io.github.snnmap.optimize.block.Pricing;
import java.util.List;
import java.util.function.ToLongFunction;

/** Prices blocks as {@link NengoCounter} counts them, without visiting their neurons. */
final class NengoPricing implements BlockPricing {
    @Override
    public Tariff of(Network network, Connection connection) {
        return SharedKernel.of(network, connection)
                .<Tariff>map(KernelPricing::new)
                .orElseGet(() -> ofListed(network, connection.from()));
    }

    @Override
    public Tariff ofListed(Network network, int from) {
        int sources = network.senders().get(from).size();
        return (cut, paths) -> new Pricing[] {new MatrixPricing(sources, cut.count(), List.of(paths))};
    }

    @Override
    public boolean relaysHelp() {
        return false;
    }

    /** Dense or sparse weights from so many sources into so many blocks. A source has one axon, however many paths it takes. */
    private record MatrixPricing(int sources, int blocks, List<Pricing.Hearing> paths) implements Pricing {
        @Override
        public long axons(Box block) {
            return sum(path -> path.axons(block), sources);
        }

        /** Axons with equal weights share them only where a population is split. */
        @Override
        public long words(Box block) {
            return sum(path -> path.sumOverAxons(block, WeightMemory::words, blocks > 1), Long.MAX_VALUE);
        }

        @Override
        public long routes(Box source) {
            long most = blocks;
            for (int axis = 0; axis < source.rank(); axis++) {
                most *= source.size(axis);
            }
            return sum(path -> path.routes(source), most);
        }

        private long sum(ToLongFunction<Pricing.Hearing> price, long mostOfSeveral) {
            return paths.size() == 1
                    ? price.applyAsLong(paths.get(0))
                    : Math.min(mostOfSeveral, paths.stream().mapToLong(price).sum());
        }
    }
}

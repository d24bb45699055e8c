package io.github.snnmap.chip.nengo;

import io.github.snnmap.layers.Connection;
import io.github.snnmap.mapping.Cut;
import io.github.snnmap.network.Network;
import io.github.snnmap.optimize.block.BlockPricing;
import io.github.snnmap.optimize.block.Box;
import io.github.snnmap.optimize.block.Pricing;
import java.util.List;
import java.util.stream.Stream;

/** Prices blocks as {@link NengoCounter} counts them, without visiting their neurons. */
final class NengoPricing implements BlockPricing {
    @Override
    public Tariff of(Network network, Connection connection) {
        List<KernelPricing> kernels = SharedKernel.of(network, connection).stream()
                .map(KernelPricing::new)
                .toList();
        return kernels.isEmpty()
                ? new MatrixTariff(
                        network.senders().get(connection.from()).size(), connection.denseRows(), connection.isUniform())
                : new KernelTariff(kernels);
    }

    @Override
    public Tariff ofListed(Network network, int from) {
        return new MatrixTariff(network.senders().get(from).size(), 0, false);
    }

    @Override
    public boolean relaysHelp() {
        return false;
    }

    private record KernelTariff(List<KernelPricing> kernels) implements Tariff {
        @Override
        public Pricing[] on(Cut cut, Pricing.Hearing[] paths) {
            return kernels.stream().map(kernel -> kernel.on(cut)).toArray(Pricing[]::new);
        }

        @Override
        public boolean chargesZeros() {
            return true;
        }
    }

    /** Dense or sparse weights from a population of so many sources. */
    private record MatrixTariff(int sources, long denseRows, boolean uniform) implements Tariff {
        @Override
        public Pricing[] on(Cut cut, Pricing.Hearing[] paths) {
            return cut.count() == 1
                    ? new Pricing[] {new UnsplitPricing(sources, List.of(paths))}
                    : Stream.of(paths)
                            .map(path -> new SplitPricing(path, denseRows, uniform))
                            .toArray(Pricing[]::new);
        }

        @Override
        public boolean chargesZeros() {
            return denseRows > 0;
        }
    }

    /** In a population of several blocks, axons with equal weights to the same neurons share them. */
    private record SplitPricing(Pricing.Hearing path, long denseRows, boolean uniform) implements Pricing {
        @Override
        public long axons(Box block) {
            return path.axons(block);
        }

        @Override
        public long words(Box block) {
            long words = path.sumOverAxons(block, WeightMemory::words, uniform);
            return denseRows > 0 ? words / axons(block) * denseRows : words;
        }

        @Override
        public long routes(Box source) {
            return path.routes(source);
        }
    }

    /** A population that is one block has an axon from every neuron of a source, also from those with no weight. */
    private record UnsplitPricing(int sources, List<Pricing.Hearing> paths) implements Pricing {
        @Override
        public long axons(Box block) {
            return sources;
        }

        @Override
        public long words(Box block) {
            return paths.stream()
                    .mapToLong(path -> path.sumOverAxons(block, WeightMemory::words, false))
                    .sum();
        }

        @Override
        public long routes(Box source) {
            long neurons = 1;
            for (int axis = 0; axis < source.rank(); axis++) {
                neurons *= source.size(axis);
            }
            return neurons;
        }
    }
}

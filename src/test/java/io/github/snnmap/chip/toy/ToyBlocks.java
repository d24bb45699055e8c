package io.github.snnmap.chip.toy;

import io.github.snnmap.hardware.Resource;
import io.github.snnmap.mapping.CoreLoads;
import io.github.snnmap.network.Network;
import io.github.snnmap.optimize.block.BlockPricing;
import io.github.snnmap.optimize.block.Box;
import io.github.snnmap.optimize.block.Pricing;
import io.github.snnmap.search.BlockToolchain;
import java.util.Arrays;
import java.util.stream.Stream;

/** A toolchain that borrows the search in blocks, and has a memory of its own: two words for each axon, and one for each synapse. */
final class ToyBlocks extends BlockToolchain {
    ToyBlocks() {
        super(new BlockPricing() {
            @Override
            public Tariff ofListed(Network network, int from) {
                return (cut, paths) -> Stream.of(paths).map(ToyPrices::new).toArray(Pricing[]::new);
            }
        });
    }

    @Override
    public CoreLoads count(Network network, int[] coreOfNeuron, int cores) {
        CoreLoads loads = super.count(network, coreOfNeuron, cores);
        Arrays.setAll(
                loads.of(Resource.WORDS),
                core -> 2 * loads.load(Resource.AXONS, core) + loads.load(Resource.SYNAPSES, core));
        return loads;
    }

    private record ToyPrices(Pricing.Hearing path) implements Pricing {
        @Override
        public long axons(Box block) {
            return path.axons(block);
        }

        @Override
        public long words(Box block) {
            return path.sumOverAxons(block, synapses -> 2 + synapses, false);
        }

        @Override
        public long routes(Box source) {
            return path.routes(source);
        }
    }
}

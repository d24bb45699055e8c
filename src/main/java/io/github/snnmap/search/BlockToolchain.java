package io.github.snnmap.search;

import io.github.snnmap.optimize.block.BlockPricing;

/** Searches for blocks of any shape. A subclass that counts loads otherwise prices blocks to match. */
public class BlockToolchain extends BlockRules {
    private final BlockPricing pricing;

    public BlockToolchain(BlockPricing pricing) {
        this.pricing = pricing;
    }

    @Override
    public Search search(SearchTask task) {
        return new BlockSearch(task, pricing);
    }
}

package io.github.snnmap.chip;

import io.github.snnmap.chip.nengo.NengoLoihi;
import io.github.snnmap.chip.speck.Speck;
import io.github.snnmap.chip.spinnaker.Spynnaker;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.optimize.block.BlockPricing;
import io.github.snnmap.search.BlockToolchain;
import io.github.snnmap.search.FreeToolchain;
import io.github.snnmap.search.Toolchain;

/** The one place that turns a target's {@code holds} and {@code counting} into behaviour. */
public final class Toolchains {
    private Toolchains() {}

    public static Toolchain of(Target target) {
        return switch (target.rules().counting()) {
            case SYNAPSES ->
                target.rules().holdsBlocks() ? new BlockToolchain(BlockPricing.BY_SYNAPSES) : new FreeToolchain();
            case NENGO_LOIHI -> new NengoLoihi();
            case SPINNAKER -> new Spynnaker(target);
            case SPECK -> new Speck(target);
        };
    }
}

package io.github.snnmap.chip.speck;

import io.github.snnmap.hardware.Resource;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.search.Search;
import io.github.snnmap.search.SearchTask;
import io.github.snnmap.search.Toolchain;
import io.github.snnmap.text.UserException;

/** The toolchain of {@code counting: speck}. */
public final class Speck implements Toolchain {
    @Override
    public Search search(SearchTask task) {
        throw new UserException("The preset speck has no search yet.");
    }

    @Override
    public String noun(Resource resource) {
        return switch (resource) {
            case NEURONS -> "neuron entries";
            case SYNAPSES -> "kernel entries";
            default -> resource.noun();
        };
    }

    @Override
    public void requirePublishedStagesApply(Target target) {
        throw new UserException("The published stages cannot keep a layer whole and alone on its core, as target '"
                + target.name() + "' asks. Name no stage, or choose another target.");
    }
}

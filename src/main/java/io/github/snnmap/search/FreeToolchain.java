package io.github.snnmap.search;

import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.CoreLoads;
import io.github.snnmap.mapping.PartGraph;

/** Takes any neurons on any core, as the paper does. */
public final class FreeToolchain implements Toolchain {
    @Override
    public Search search(SearchTask task) {
        return new FreeSearch(task);
    }

    @Override
    public CoreLoads count(PartGraph graph) {
        return graph.loads();
    }

    @Override
    public void requirePublishedStagesApply(Target target) {}
}

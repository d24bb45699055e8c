package io.github.snnmap.toolchain;

import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.CoreLoads;
import io.github.snnmap.mapping.PartGraph;
import io.github.snnmap.search.FreeSearch;
import io.github.snnmap.search.Search;
import io.github.snnmap.search.SearchTask;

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

package io.github.snnmap.layers;

import io.github.snnmap.layers.geometry.PooledSources;
import java.util.List;

/**
 * All paths from one population to another.
 *
 * @param paths empty if one of them is no {@link Product}
 * @param isDense whether a path passes a dense layer. The connection then has the one path that joins all neurons.
 */
public record Connection(int from, int to, List<Product> paths, boolean isDense, PooledSources pooling) {
    /** Whether all its weights are equal, as in pooling. */
    public boolean isUniform() {
        return isExact() && paths.get(0).isUniform();
    }

    /** Whether the paths give the synapses exactly, and not only a bound on them. */
    public boolean isExact() {
        return paths.size() == 1 && paths.get(0).isExact();
    }
}

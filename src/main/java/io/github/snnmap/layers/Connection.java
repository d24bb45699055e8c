package io.github.snnmap.layers;

import java.util.List;

/**
 * All paths from one population to another.
 *
 * @param paths empty if one of them is no {@link Product}
 * @param denseRows 0 unless a path passes a dense layer. The connection then has the one path that joins all neurons, and
 *     its matrix has so many different rows: the sources of one pooling window have the same.
 */
public record Connection(int from, int to, List<Product> paths, long denseRows) {
    public boolean isDense() {
        return denseRows > 0;
    }

    /** Whether all its weights are equal, as in pooling. */
    public boolean isUniform() {
        return isExact() && paths.get(0).isUniform();
    }

    /** Whether the paths give the synapses exactly, and not only a bound on them. */
    public boolean isExact() {
        return paths.size() == 1 && paths.get(0).isExact();
    }
}

package io.github.snnmap.layers;

import io.github.snnmap.layers.geometry.PooledSources;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Follows each path from one population, link by link. Single-use. */
final class ConnectionFinder {
    /** Sums of sums have more paths than could be followed; their synapses are then taken as they are listed. */
    private static final int MOST_STEPS = 256;

    private final List<Integer> sourceShape;
    private final Function<Layer, List<Integer>> shapeOf;
    private final Map<Layer, List<Trail>> trailsTo = new HashMap<>();
    private int steps;

    /** A path so far. Once it has passed a dense layer, it has no product; it is {@code complete} if it joins all to all. */
    private record Trail(Optional<Product> product, PooledSources pooling, boolean dense, boolean complete) {
        Trail then(Link link) {
            if (link instanceof Convolution kernel && kernel.isDense()) {
                boolean reachedByAll =
                        complete || product.filter(Product::dropsNoInput).isPresent();
                return new Trail(Optional.empty(), pooling, true, reachedByAll && !kernel.hasZeros());
            }
            Optional<Product> longer = product.flatMap(path -> path.then(link));
            return new Trail(
                    longer,
                    longer.filter(Product::isUniform)
                            .map(Product::pooledSources)
                            .orElse(pooling),
                    dense,
                    false);
        }
    }

    /** {@code shapeOf} gives a population's axes, without those of extent 1. */
    ConnectionFinder(Layer source, Function<Layer, List<Integer>> shapeOf) {
        this.shapeOf = shapeOf;
        sourceShape = shapeOf.apply(source);
        follow(source, new Trail(Optional.of(Product.identity(sourceShape)), PooledSources.NONE, false, false));
    }

    Connection to(Layer end, int from, int to) {
        List<Trail> trails = steps > MOST_STEPS ? List.of() : trailsTo.getOrDefault(end, List.of());
        List<Integer> shape = shapeOf.apply(end);
        PooledSources pooling =
                trails.stream().map(Trail::pooling).reduce(PooledSources::and).orElse(PooledSources.NONE);
        if (trails.stream().anyMatch(Trail::dense)) {
            return new Connection(
                    from,
                    to,
                    List.of(Product.complete(sourceShape, shape, trails.stream().anyMatch(Trail::complete))),
                    true,
                    pooling);
        }
        List<Product> paths = trails.stream()
                .flatMap(trail -> trail.product().flatMap(path -> path.endingIn(shape)).stream())
                .toList();
        return new Connection(from, to, paths.size() == trails.size() ? paths : List.of(), false, pooling);
    }

    private void follow(Layer layer, Trail trail) {
        for (Layer outlet : layer.outlets()) {
            if (++steps > MOST_STEPS) {
                return;
            }
            Trail longer = outlet.link == null ? trail : trail.then(outlet.link);
            if (outlet.isPopulation()) {
                trailsTo.computeIfAbsent(outlet, key -> new ArrayList<>()).add(longer);
            } else {
                follow(outlet, longer);
            }
        }
    }
}

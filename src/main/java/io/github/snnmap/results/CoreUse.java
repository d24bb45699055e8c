package io.github.snnmap.results;

import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.hardware.Resource;
import io.github.snnmap.mapping.CoreLoads;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.mapping.PartGraph;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.search.Toolchain;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A mapping's cores as its toolchain sees them. Loads and limits go by part. */
public record CoreUse(
        CoreLoads loads,
        IntFunction<CoreLimits> limits,
        List<BlockFacts> blocks,
        Function<Resource, String> noun,
        boolean gainsByPruning,
        ChipFacts chip) {
    public static CoreUse of(Metrics metrics, Toolchain toolchain) {
        Mapping mapping = metrics.mapping();
        PartGraph graph = mapping.graph();
        CoreLoads loads = toolchain.count(graph);
        IntFunction<CoreLimits> limits = toolchain.limitsByContents(
                graph.network(),
                graph.partition().toArray(),
                part -> toolchain.limitsOf(metrics.target(), mapping.coreOfPart(part)));
        return new CoreUse(
                loads,
                limits,
                BlockFacts.of(graph, toolchain.blocks(graph), loads, limits),
                toolchain::noun,
                toolchain.gainsByPruning(),
                new ChipFacts(
                        toolchain.describe(metrics),
                        toolchain.tables(mapping, metrics.target()),
                        toolchain.noteOnPlacement().orElse(null)));
    }

    /** The highest share of any limit that any core uses. */
    public double fullestCore() {
        return Stream.of(Resource.values())
                .mapToDouble(resource -> fill(resource, fullest(resource)))
                .max()
                .orElseThrow();
    }

    double fill(Resource resource, int part) {
        return loads.fill(resource, part, limits.apply(part));
    }

    /** The part that uses the highest share of its limit; where there is none, that with the highest load. */
    int fullest(Resource resource) {
        return parts(resource)
                .boxed()
                .max(Comparator.<Integer>comparingDouble(part -> fill(resource, part))
                        .thenComparingLong(part -> loads.load(resource, part)))
                .orElseThrow();
    }

    double meanFill(Resource resource) {
        return parts(resource)
                .mapToDouble(part -> fill(resource, part))
                .average()
                .orElse(0);
    }

    private IntStream parts(Resource resource) {
        return IntStream.range(0, loads.of(resource).length);
    }
}

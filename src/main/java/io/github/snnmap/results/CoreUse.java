package io.github.snnmap.results;

import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.mapping.CoreLoads;
import io.github.snnmap.mapping.MappingRules;
import io.github.snnmap.mapping.PartGraph;
import io.github.snnmap.metrics.Metrics;
import java.util.List;
import java.util.function.IntFunction;

/** A mapping's cores as its toolchain sees them. Loads and limits go by part. */
public record CoreUse(CoreLoads loads, IntFunction<CoreLimits> limits, List<BlockFacts> blocks) {
    public static CoreUse of(Metrics metrics, MappingRules rules) {
        PartGraph graph = metrics.mapping().graph();
        CoreLoads loads = rules.count(graph);
        return new CoreUse(
                loads,
                part -> rules.limitsOf(metrics.target(), metrics.mapping().coreOfPart(part)),
                BlockFacts.of(
                        graph, rules.blocks(graph), loads, metrics.target().limits()));
    }
}

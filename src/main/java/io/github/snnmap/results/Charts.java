package io.github.snnmap.results;

import io.github.snnmap.collect.WeightedLists;
import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.hardware.PacketCost;
import io.github.snnmap.hardware.Resource;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.metrics.Metrics;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Comparator;
import java.util.List;

/** The figures behind the report's bar charts. */
public record Charts(List<Load> loads, List<Double> packetsByHops, List<PopulationFlow> flows, int flowCount) {
    private static final int MOST_FLOWS = 24;
    /** A limit binds only if some core uses this share of it. */
    private static final double NEARLY = 0.9;

    /** The use of one limit. {@code limit} is that of the fullest core, and 0 where there is none. */
    public record Load(String name, long limit, double mean, double meanFill, long most, boolean binds) {}

    /** The packets that carry a spike from one population to at least one neuron of another. */
    public record PopulationFlow(String from, String to, double packets) {}

    static Charts of(Metrics metrics, CoreUse use) {
        List<PopulationFlow> flows = Flows.of(metrics);
        return new Charts(
                loads(use, metrics.target().limits().resources()),
                packetsByHops(metrics.mapping(), metrics.target()),
                flows.stream()
                        .sorted(Comparator.comparingDouble(PopulationFlow::packets)
                                .reversed())
                        .limit(MOST_FLOWS)
                        .toList(),
                flows.size());
    }

    private static List<Load> loads(CoreUse use, List<Resource> resources) {
        Resource binding = resources.stream()
                .filter(resource -> use.fill(resource, use.fullest(resource)) >= NEARLY)
                .max(Comparator.comparingDouble(use::meanFill))
                .orElse(null);
        return resources.stream()
                .map(resource -> {
                    int fullest = use.fullest(resource);
                    long limit = use.limits().apply(fullest).of(resource);
                    return new Load(
                            use.noun().apply(resource),
                            limit == CoreLimits.UNLIMITED ? 0 : limit,
                            use.loads().mean(resource),
                            use.meanFill(resource),
                            use.loads().load(resource, fullest),
                            resource == binding);
                })
                .toList();
    }

    private static List<Double> packetsByHops(Mapping mapping, Target target) {
        PacketCost hops = target.packetHops();
        WeightedLists traffic = mapping.graph().traffic();
        DoubleArrayList packets = new DoubleArrayList();
        for (int part = 0; part < traffic.count(); part++) {
            for (int at = traffic.start(part); at < traffic.end(part); at++) {
                if (traffic.weight(at) > 0) {
                    int distance = (int) hops.between(mapping.coreOfPart(part), mapping.coreOfPart(traffic.item(at)));
                    packets.size(Math.max(packets.size(), distance + 1));
                    packets.elements()[distance] += traffic.weight(at);
                }
            }
        }
        return List.copyOf(packets);
    }
}

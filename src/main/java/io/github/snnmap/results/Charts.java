package io.github.snnmap.results;

import io.github.snnmap.collect.IntLists;
import io.github.snnmap.collect.WeightedLists;
import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.hardware.PacketCost;
import io.github.snnmap.hardware.Resource;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.mapping.PartGraph;
import io.github.snnmap.mapping.Partition;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Population;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The figures behind the report's bar charts. */
public record Charts(List<Load> loads, List<Double> packetsByHops, List<Flow> flows, int flowCount) {
    private static final int MOST_FLOWS = 24;

    /** The use of one limit; {@code limit} is 0 where there is none. */
    public record Load(String name, long limit, double mean, long most, boolean binds) {}

    /** The packets that carry a spike from one population to at least one neuron of another. */
    public record Flow(String from, String to, double packets) {}

    static Charts of(Metrics metrics) {
        List<Flow> flows = flows(metrics.mapping());
        return new Charts(
                loads(metrics.mapping().graph(), metrics.target().limits()),
                packetsByHops(metrics.mapping(), metrics.target()),
                flows.stream()
                        .sorted(Comparator.comparingDouble(Flow::packets).reversed())
                        .limit(MOST_FLOWS)
                        .toList(),
                flows.size());
    }

    private static List<Load> loads(PartGraph graph, CoreLimits limits) {
        return Stream.of(Resource.values())
                .map(resource -> new Load(
                        resource.noun(),
                        limits.of(resource) == CoreLimits.UNLIMITED ? 0 : limits.of(resource),
                        graph.meanLoad(resource),
                        graph.mostLoad(resource),
                        resource == graph.bindingLimit(limits)))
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

    private static List<Flow> flows(Mapping mapping) {
        Network network = mapping.network();
        Partition partition = mapping.graph().partition();
        IntLists destinations = network.wiring().destinations();
        IntLists setAxons = network.wiring().setAxons();
        List<Population> populations = network.populations();
        Long2IntOpenHashMap flowOfPair = new Long2IntOpenHashMap();
        LongArrayList pairs = new LongArrayList();
        DoubleArrayList packets = new DoubleArrayList();
        int[] seenInRun = new int[partition.partCount()];
        IntLists spreads = mapping.graph().spreads();
        int run = 0;
        for (int set = 0; set < destinations.count(); set++) {
            // A set's neurons ascend, so each population is one run of them.
            for (int at = destinations.start(set); at < destinations.end(set); ) {
                int to = network.populationIndexOf(destinations.item(at));
                int parts = 0;
                run++;
                int end = populations.get(to).end();
                if (at == destinations.start(set) && destinations.item(destinations.end(set) - 1) < end) {
                    // The parts of a whole set are known already.
                    int spread = mapping.graph().spreadOf(set);
                    for (int i = spreads.start(spread); i < spreads.end(spread); i++) {
                        seenInRun[spreads.item(i)] = run;
                    }
                    parts = spreads.size(spread);
                    at = destinations.end(set);
                }
                for (; at < destinations.end(set) && destinations.item(at) < end; at++) {
                    int part = partition.partOf(destinations.item(at));
                    parts += seenInRun[part] == run ? 0 : 1;
                    seenInRun[part] = run;
                }
                int flow = 0;
                for (int link = setAxons.start(set), fromEnd = 0; link < setAxons.end(set); link++) {
                    int source = network.wiring().source(setAxons.item(link));
                    if (source >= fromEnd) {
                        int from = network.populationIndexOf(source);
                        fromEnd = populations.get(from).end();
                        long pair = (long) from * populations.size() + to;
                        flow = flowOfPair.getOrDefault(pair, pairs.size());
                        if (flow == pairs.size()) {
                            flowOfPair.put(pair, flow);
                            pairs.add(pair);
                            packets.add(0);
                        }
                    }
                    packets.elements()[flow] += network.rate(setAxons.item(link))
                            * (parts - (seenInRun[partition.partOf(source)] == run ? 1 : 0));
                }
            }
        }
        return IntStream.range(0, pairs.size())
                .filter(flow -> packets.getDouble(flow) > 0)
                .mapToObj(flow -> new Flow(
                        populations
                                .get((int) (pairs.getLong(flow) / populations.size()))
                                .name(),
                        populations
                                .get((int) (pairs.getLong(flow) % populations.size()))
                                .name(),
                        packets.getDouble(flow)))
                .toList();
    }
}

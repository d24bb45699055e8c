package io.github.snnmap.results;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.snnmap.collect.SparseSums;
import io.github.snnmap.collect.WeightedLists;
import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.hardware.Resource;
import io.github.snnmap.hardware.WorkCosts;
import io.github.snnmap.mapping.CoreLoads;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.mapping.PartGraph;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.network.Population;
import io.github.snnmap.storage.Json;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The data from which the report's script draws the mesh, as JSON. Rows are arrays, since there can be very many. */
public record MeshPicture(String json) {
    /** The destinations listed over all cores, which bounds the report's size. */
    private static final int DESTINATION_BUDGET = 120_000;

    static MeshPicture of(Metrics metrics, CoreLoads coreLoads) {
        Mapping mapping = metrics.mapping();
        Mesh mesh = metrics.target().mesh();
        ObjectNode json = Json.object();
        json.putArray("tile").add(mesh.tile().width()).add(mesh.tile().height());
        json.putArray("chip").add(mesh.chip().width()).add(mesh.chip().height());
        ArrayNode names = json.putArray("populations");
        mapping.network().populations().forEach(population -> names.add(population.name()));
        ArrayNode limits = json.putArray("limits");
        for (Resource resource : metrics.target().limits().resources()) {
            long limit = metrics.target().limits().of(resource);
            limits.addObject().put("name", resource.noun()).put("limit", limit == CoreLimits.UNLIMITED ? 0 : limit);
        }
        ArrayNode dead = json.putArray("dead");
        IntStream.range(0, mesh.coreCount())
                .filter(mesh::isDead)
                .forEach(core -> dead.addArray().add(mesh.x(core)).add(mesh.y(core)));
        ArrayNode routers = json.putArray("routers");
        for (int router = 0, width = mesh.routers().width();
                router < mesh.routers().area();
                router++) {
            if (metrics.routerLoad(router) > 0) {
                addRounded(routers.addArray().add(router % width).add(router / width), metrics.routerLoad(router));
            }
        }
        addCores(json.putArray("cores"), metrics, coreLoads);
        WorkCosts costs = metrics.target().work();
        ArrayNode times = json.putArray("times");
        for (int part = 0; costs != null && part < mapping.partCount(); part++) {
            ArrayNode row = times.addArray();
            addRounded(row, metrics.coreWork().receivingTime(costs, part));
            addRounded(row, metrics.coreWork().updatingTime(costs, part));
        }
        return new MeshPicture(Json.compact(json));
    }

    /** Each row: x, y, loads, packets in, packets out, contents, the heaviest destinations, the number of destinations. */
    private static void addCores(ArrayNode cores, Metrics metrics, CoreLoads coreLoads) {
        Mapping mapping = metrics.mapping();
        Mesh mesh = metrics.target().mesh();
        PartGraph graph = mapping.graph();
        WeightedLists traffic = graph.traffic();
        double[] inbound = graph.inboundPackets();
        List<IntArrayList> contents = contents(mapping);
        int listed = Math.max(2, DESTINATION_BUDGET / mapping.partCount());
        for (int part = 0; part < mapping.partCount(); part++) {
            ArrayNode row =
                    cores.addArray().add(mesh.x(mapping.coreOfPart(part))).add(mesh.y(mapping.coreOfPart(part)));
            ArrayNode loads = row.addArray();
            for (Resource resource : metrics.target().limits().resources()) {
                loads.add(coreLoads.load(resource, part));
            }
            addRounded(row, inbound[part]);
            addRounded(row, traffic.rowSum(part));
            ArrayNode held = row.addArray();
            contents.get(part).forEach(value -> held.add(value));
            int[] links = IntStream.range(traffic.start(part), traffic.end(part))
                    .filter(at -> traffic.weight(at) > 0)
                    .toArray();
            IntArrays.mergeSort(links, (a, b) -> Double.compare(traffic.weight(b), traffic.weight(a)));
            ArrayNode destinations = row.addArray();
            IntStream.of(links)
                    .limit(listed)
                    .forEach(at -> addRounded(destinations.add(traffic.item(at)), traffic.weight(at)));
            row.add(links.length);
        }
    }

    /** For each part, pairs of a population and its neurons there. */
    private static List<IntArrayList> contents(Mapping mapping) {
        List<IntArrayList> contents =
                Stream.generate(IntArrayList::new).limit(mapping.partCount()).toList();
        List<Population> populations = mapping.network().populations();
        SparseSums neurons = new SparseSums(mapping.partCount());
        for (int index = 0; index < populations.size(); index++) {
            for (int neuron = populations.get(index).first(),
                            end = populations.get(index).end();
                    neuron < end;
                    neuron++) {
                neurons.add(mapping.graph().partition().partOf(neuron), 1);
            }
            for (int i = 0; i < neurons.size(); i++) {
                contents.get(neurons.key(i)).add(index);
                contents.get(neurons.key(i)).add((int) neurons.sum(neurons.key(i)));
            }
            neurons.clear();
        }
        return contents;
    }

    private static void addRounded(ArrayNode array, double value) {
        double scale =
                value == 0 ? 1 : StrictMath.pow(10, Math.max(0, Math.min(20, 3 - Math.floor(StrictMath.log10(value)))));
        array.add(Math.rint(value * scale) / scale);
    }
}

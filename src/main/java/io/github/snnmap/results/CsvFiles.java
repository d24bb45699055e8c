package io.github.snnmap.results;

import io.github.snnmap.collect.IntLists;
import io.github.snnmap.collect.SetTable;
import io.github.snnmap.collect.WeightedLists;
import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.hardware.Operation;
import io.github.snnmap.hardware.Resource;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.hardware.WorkCosts;
import io.github.snnmap.mapping.ChipTable;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.mapping.PartGraph;
import io.github.snnmap.metrics.CoreWork;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Population;
import io.github.snnmap.network.Synapses;
import io.github.snnmap.network.Wiring;
import io.github.snnmap.storage.Csv;
import io.github.snnmap.text.Numbers;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The tables that describe a mapping. */
final class CsvFiles {
    private static final int LONGEST_INT = 10;
    private static final List<Resource> FIRST_LOADS =
            List.of(Resource.NEURONS, Resource.AXONS, Resource.SYNAPSES, Resource.OUTBOUND);

    private CsvFiles() {}

    /** There can be many millions of rows, so their fixed pieces are encoded once. */
    static void writeAssignment(OutputStream out, Mapping mapping, Mesh mesh) throws IOException {
        Network network = mapping.network().whole();
        List<String> names = network.neuronNames();
        out.write(utf8("neuron,population,index,core,x,y" + (names.isEmpty() ? "\n" : ",name\n")));
        byte[][] places = new byte[mapping.partCount()][];
        Arrays.setAll(places, part -> utf8("," + place(mapping, mesh, part) + (names.isEmpty() ? "\n" : ",")));
        byte[] onHost = utf8(",,," + (names.isEmpty() ? "\n" : ","));
        for (Population population : network.populations()) {
            int shift = mapping.network().numberOnChip(population.first()) - population.first();
            byte[] cell = utf8("," + Csv.cell(population.name()) + ",");
            byte[] row = new byte[cell.length + 6 * LONGEST_INT];
            for (int neuron = population.first(); neuron < population.end(); neuron++) {
                int length = append(row, appendDigits(row, 0, neuron), cell);
                length = appendDigits(row, length, neuron - population.first());
                out.write(
                        row,
                        0,
                        append(
                                row,
                                length,
                                neuron + shift < mapping.network().neuronCount()
                                        ? places[mapping.graph().partition().partOf(neuron + shift)]
                                        : onHost));
                if (!names.isEmpty()) {
                    out.write(utf8(Csv.cell(names.get(neuron)) + "\n"));
                }
            }
        }
    }

    static void writeCores(Writer out, Mapping mapping, Target target, CoreUse use, CoreWork work) throws IOException {
        out.write("core,x,y");
        for (Resource resource : FIRST_LOADS) {
            out.write("," + resource.key() + "," + resource.key() + "Limit");
        }
        out.write(
                ",trafficIn,trafficOut,synapticOperations,spikes,messagesIn,messagesOut,receivingTime,updatingTime,words,wordsLimit,messagesFiltered,sdram\n");
        PartGraph graph = mapping.graph();
        double[] inbound = graph.inboundPackets();
        for (int part : mapping.partsByCore()) {
            out.write(place(mapping, target.mesh(), part));
            for (Resource resource : FIRST_LOADS) {
                out.write(load(use, resource, part));
            }
            out.write("," + Numbers.exact(inbound[part]) + ","
                    + Numbers.exact(graph.traffic().rowSum(part)));
            for (double count : List.of(
                    work.count(Operation.SYNAPSE, part),
                    work.count(Operation.SPIKE, part),
                    work.messagesIn(part),
                    work.count(Operation.SEND, part))) {
                out.write("," + Numbers.exact(count));
            }
            WorkCosts costs = target.work();
            out.write(
                    costs == null
                            ? ",,"
                            : "," + Numbers.exact(work.receivingTime(costs, part)) + ","
                                    + Numbers.exact(work.updatingTime(costs, part)));
            List<Resource> counted = target.limits().resources();
            out.write((counted.contains(Resource.WORDS) ? load(use, Resource.WORDS, part) : ",,") + ","
                    + Numbers.exact(work.count(Operation.FILTERED, part)) + ","
                    + (counted.contains(Resource.SDRAM) ? use.loads().load(Resource.SDRAM, part) : "") + "\n");
        }
    }

    private static String load(CoreUse use, Resource resource, int part) {
        long limit = use.limits().apply(part).of(resource);
        return "," + use.loads().load(resource, part) + ","
                + (limit == CoreLimits.UNLIMITED ? "" : Long.toString(limit));
    }

    /** A row for each group of a core's neurons whose axons reach the same other cores. */
    static void writeRoutes(Writer out, Mapping mapping, Mesh mesh) throws IOException {
        out.write("core,x,y,neurons,destinations\n");
        IntLists members = mapping.graph().partition().members();
        int[] routeOfSpread = new int[mapping.graph().spreads().count()];
        StringBuilder row = new StringBuilder();
        for (int part : mapping.partsByCore()) {
            IntLists routes = routesFrom(mapping, part, routeOfSpread);
            IntArrayList[] senders = senders(mapping, members.toArray(part), routeOfSpread, routes.count());
            for (int route = 0; route < routes.count(); route++) {
                if (routes.size(route) > 0) {
                    row.setLength(0);
                    appendRanges(
                            row.append(place(mapping, mesh, part)).append(','),
                            senders[route].elements(),
                            senders[route].size());
                    appendRanges(row.append(','), routes.toArray(route), routes.size(route));
                    out.append(row.append('\n'));
                }
            }
        }
    }

    static void writeBlocks(Writer out, List<BlockFacts> blocks) throws IOException {
        out.write("population,shape,block,cores\n");
        for (BlockFacts row : blocks) {
            out.write(Csv.cell(row.population()) + "," + row.shape() + "," + row.block() + "," + row.cores() + "\n");
        }
    }

    static void write(Writer out, ChipTable table) throws IOException {
        out.write(String.join(",", table.columns()) + "\n");
        for (List<String> row : table.rows()) {
            out.write(row.stream().map(Csv::cell).collect(Collectors.joining(",", "", "\n")));
        }
    }

    static void writePopulations(Writer out, List<PopulationFacts> populations) throws IOException {
        out.write("population,neurons,synapses,cores,rate,synapticOperations,messages,stepEnergy,stepTimeShare\n");
        for (PopulationFacts row : populations) {
            out.write(Csv.cell(row.name()) + "," + row.neurons() + "," + row.synapses() + "," + row.cores());
            for (Double figure : Arrays.asList(
                    row.rate(), row.synapticOperations(), row.messages(), row.stepEnergy(), row.stepTimeShare())) {
                out.write(figure == null ? "," : "," + Numbers.exact(figure));
            }
            out.write("\n");
        }
    }

    static void writeSteps(Writer out, double[] times, double[] energies) throws IOException {
        out.write("step,time,energy\n");
        for (int step = 0; step < times.length; step++) {
            out.write(step + "," + Numbers.exact(times[step]) + "," + Numbers.exact(energies[step]) + "\n");
        }
    }

    /** A row for each relay: the neuron or relay that it feeds, and the neurons or relays whose spikes it sums. */
    static void writeRelays(Writer out, Network network) throws IOException {
        out.write("neuron,feeds,sources\n");
        if (network.relayCount() == 0) {
            return;
        }
        Wiring wiring = network.listSynapses();
        IntLists inbound = wiring.inboundSets();
        StringBuilder sources = new StringBuilder();
        int first = network.neuronCount() - network.relayCount();
        for (int relay = first; relay < network.neuronCount(); relay++) {
            if (relay == first || !inbound.areEqual(relay - 1, relay)) {
                int[] ascending = IntStream.of(inbound.toArray(relay))
                        .flatMap(set -> IntStream.of(wiring.setAxons().toArray(set)))
                        .map(wiring::source)
                        .sorted()
                        .toArray();
                sources.setLength(0);
                appendRanges(sources, ascending, ascending.length);
            }
            int fed = wiring.destinations().item(wiring.destinations().start(wiring.setOf(wiring.firstAxon(relay))));
            out.append(relay + "," + fed + ",").append(sources).append('\n');
        }
    }

    private static IntLists routesFrom(Mapping mapping, int part, int[] routeOfSpread) {
        WeightedLists hyperedges = mapping.graph().hyperedges();
        IntLists spreads = mapping.graph().spreads();
        SetTable routes = new SetTable();
        IntArrayList cores = new IntArrayList();
        for (int edge = hyperedges.start(part); edge < hyperedges.end(part); edge++) {
            int spread = hyperedges.item(edge);
            cores.clear();
            for (int at = spreads.start(spread); at < spreads.end(spread); at++) {
                if (spreads.item(at) != part) {
                    cores.add(mapping.coreOfPart(spreads.item(at)));
                }
            }
            routeOfSpread[spread] = routes.intern(cores.elements(), cores.size());
        }
        return routes.toLists();
    }

    private static IntArrayList[] senders(Mapping mapping, int[] neurons, int[] routeOfSpread, int routes) {
        Synapses synapses = mapping.network().synapses();
        IntArrayList[] senders = new IntArrayList[routes];
        Arrays.setAll(senders, route -> new IntArrayList());
        for (int neuron : neurons) {
            for (int axon = synapses.firstAxon(neuron); axon < synapses.endAxon(neuron); axon++) {
                senders[routeOfSpread[mapping.graph().spreadOf(synapses.setOf(axon))]].add(
                        mapping.network().numberInModel(neuron));
            }
        }
        return senders;
    }

    /** "0..63 70": two dots, since a spreadsheet takes 1-3 for a date. */
    private static void appendRanges(StringBuilder row, int[] ascending, int length) {
        for (int first = 0; first < length; ) {
            int last = first;
            while (last + 1 < length && ascending[last + 1] == ascending[last] + 1) {
                last++;
            }
            row.append(first == 0 ? "" : " ").append(ascending[first]);
            if (last > first) {
                row.append("..").append(ascending[last]);
            }
            first = last + 1;
        }
    }

    private static String place(Mapping mapping, Mesh mesh, int part) {
        int core = mapping.coreOfPart(part);
        return core + "," + mesh.x(core) + "," + mesh.y(core);
    }

    private static int append(byte[] row, int at, byte[] piece) {
        System.arraycopy(piece, 0, row, at, piece.length);
        return at + piece.length;
    }

    private static int appendDigits(byte[] row, int at, int value) {
        int end = at + 1;
        for (int rest = value; rest >= 10; rest /= 10) {
            end++;
        }
        for (int i = end - 1, rest = value; i >= at; i--, rest /= 10) {
            row[i] = (byte) ('0' + rest % 10);
        }
        return end;
    }

    private static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}

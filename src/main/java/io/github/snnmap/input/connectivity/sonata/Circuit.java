package io.github.snnmap.input.connectivity.sonata;

import io.github.snnmap.input.connectivity.edges.SynapseCollector;
import io.github.snnmap.input.syntax.document.Value;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.input.syntax.file.Spelling;
import io.github.snnmap.input.syntax.hdf5.Hdf5;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.NetworkBuilder;
import io.github.snnmap.network.Population;
import io.github.snnmap.network.RateOrigin;
import io.github.snnmap.text.Words;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Reads the node and edge files of a circuit config. Every node is a neuron; edges stream in slices. */
final class Circuit {
    private static final AttributeFilter.Condition ZERO =
            new AttributeFilter.Condition(number -> number == 0, text -> false);

    private final ConfigFile config;
    private final ReadContext context;
    private final NetworkBuilder builder;
    private final Map<String, Nodes> nodes = new LinkedHashMap<>();
    private final SynapseCollector synapses = new SynapseCollector();
    private final List<NodePopulation> populations = new ArrayList<>();
    private long neurons;

    /** Reads one population, which {@code entry} lists and its file calls {@code name}. */
    @FunctionalInterface
    private interface PopulationReader {
        void read(Value entry, Hdf5 hdf, String name, Group group);
    }

    /** {@code ids} and {@code rows} are empty where each node's id is its row. */
    private record Nodes(Population population, LongArrayList ids, Long2IntOpenHashMap rows) {
        int rowOf(long id) {
            if (!ids.isEmpty()) {
                return rows.getOrDefault(id, -1);
            }
            return id >= 0 && id < population.size() ? (int) id : -1;
        }
    }

    private Circuit(ConfigFile config, String name, ReadContext context) {
        this.config = config;
        this.context = context;
        builder = new NetworkBuilder(name);
    }

    static Circuit read(ConfigFile config, String name, ReadContext context) {
        Circuit circuit = new Circuit(config, name, context);
        Value networks = config.root().get("networks");
        circuit.forEachPopulation(networks, "nodes", circuit::readNodes);
        if (circuit.neurons == 0) {
            throw networks.fault("the circuit has no nodes. List its node files under networks.nodes.");
        }
        circuit.forEachPopulation(networks, "edges", circuit::readEdges);
        return circuit;
    }

    List<NodePopulation> populations() {
        return populations;
    }

    private void forEachPopulation(Value networks, String kind, PopulationReader reader) {
        for (Value entry : ConfigFile.given(networks, kind).map(Value::list).orElse(List.of())) {
            if (ConfigFile.isEnabled(entry)) {
                Hdf5.read(config.resolve(entry.get(kind + "_file")), "a SONATA " + kind + " file", context, hdf -> {
                    chosen(entry, hdf, kind).forEach((name, group) -> reader.read(entry, hdf, name, group));
                    return true;
                });
            }
        }
    }

    /** All populations of a file, or those that a Blue Brain config lists. */
    private static Map<String, Group> chosen(Value entry, Hdf5 hdf, String kind) {
        Map<String, Group> groups = Hdf5.findGroup(hdf.root(), kind)
                .map(Hdf5::groupsIn)
                .orElseThrow(() -> hdf.fault(
                        hdf.root(), "there is no group /" + kind + ". Check the config's " + kind + "_file."));
        Optional<Value> listed = ConfigFile.given(entry, "populations");
        if (listed.isEmpty()) {
            return groups;
        }
        Collection<String> names = listed.get().isList()
                ? listed.get().list().stream().map(Value::text).toList()
                : listed.get().entries().keySet();
        Map<String, Group> chosen = new LinkedHashMap<>();
        for (String name : names) {
            chosen.put(
                    name,
                    Optional.ofNullable(groups.get(name))
                            .orElseThrow(() -> listed.get().fault(Words.unknown("population", name, groups.keySet()))));
        }
        return chosen;
    }

    private void readNodes(Value entry, Hdf5 hdf, String groupName, Group group) {
        String name = Spelling.name(groupName);
        Optional<Dataset> idColumn = Hdf5.findDataset(group, "node_id");
        long size = hdf.length(idColumn.orElseGet(() -> hdf.dataset(group, "node_type_id")));
        neurons += size;
        if (neurons > NetworkBuilder.MAX_NEURONS) {
            throw hdf.fault(
                    group,
                    "the circuit passes the limit of " + Words.count(NetworkBuilder.MAX_NEURONS)
                            + " nodes. Map a part of it.");
        }
        if (nodes.containsKey(name)) {
            throw hdf.fault(
                    group, "an earlier file also has a population '" + name + "'. List it once, or rename one.");
        }
        LongArrayList ids = new LongArrayList();
        idColumn.ifPresent(column -> {
            for (long from = 0, step = Hdf5.rowsPerSlice(column); from < size; from += step) {
                ids.addElements(ids.size(), hdf.ids(column, from, (int) Math.min(step, size - from)));
            }
        });
        if (IntStream.range(0, ids.size()).allMatch(row -> ids.getLong(row) == row)) {
            ids.clear();
            ids.trim();
        }
        Long2IntOpenHashMap rows = new Long2IntOpenHashMap(ids.size());
        for (int row = 0; row < ids.size(); row++) {
            rows.put(ids.getLong(row), row);
            if (rows.size() <= row) {
                throw hdf.fault(
                        group,
                        "row " + row + " repeats the node_id " + ids.getLong(row)
                                + ". Give each node an id of its own.");
            }
        }
        Population population = builder.addPopulation(name, (int) size, RateOrigin.ASSUMED);
        nodes.put(name, new Nodes(population, ids, rows));
        populations.add(new NodePopulation(population, config, entry, groupName));
    }

    private void readEdges(Value entry, Hdf5 hdf, String name, Group group) {
        Dataset sourceIds = hdf.dataset(group, "source_node_id");
        Dataset targetIds = hdf.dataset(group, "target_node_id");
        Nodes sources = nodesOf(hdf, sourceIds);
        Nodes targets = nodesOf(hdf, targetIds);
        long length = hdf.length(sourceIds);
        if (hdf.length(targetIds) != length) {
            throw hdf.fault(
                    group,
                    "it has " + Words.count(length, "source") + " and " + Words.count(hdf.length(targetIds), "target")
                            + ". Write the file again.");
        }
        BitSet withoutContacts = new AttributeFilter(hdf, group, "edge", length)
                .select("nsyns", ZERO, TypesTable.column(config, entry, "edge", name, "nsyns", context))
                .orElseGet(BitSet::new);
        for (long from = 0, step = Hdf5.rowsPerSlice(sourceIds); from < length; from += step) {
            context.progress().report("loading " + name, (double) from / length);
            int count = (int) Math.min(step, length - from);
            long[] sourceSlice = hdf.ids(sourceIds, from, count);
            long[] targetSlice = hdf.ids(targetIds, from, count);
            for (int i = 0; i < count; i++) {
                int source = neuron(hdf, sourceIds, from + i, sources, sourceSlice[i]);
                int target = neuron(hdf, targetIds, from + i, targets, targetSlice[i]);
                if (from + i >= withoutContacts.length() || !withoutContacts.get((int) from + i)) {
                    synapses.add(source, target);
                }
            }
        }
    }

    private Nodes nodesOf(Hdf5 hdf, Dataset ids) {
        String name = Hdf5.attribute(ids, "node_population")
                .or(() -> nodes.size() == 1 ? nodes.keySet().stream().findFirst() : Optional.empty())
                .orElseThrow(() -> hdf.fault(
                        ids,
                        "the attribute 'node_population' is missing, so these ids could be any population's. Add it."));
        return Optional.ofNullable(nodes.get(Spelling.name(name)))
                .orElseThrow(() -> hdf.fault(
                        ids,
                        Words.unknown("node population", name, nodes.keySet())
                                + " List its nodes in the config, or disable these edges."));
    }

    private static int neuron(Hdf5 hdf, Dataset ids, long edge, Nodes among, long id) {
        int row = among.rowOf(id);
        if (row < 0) {
            throw hdf.fault(
                    ids,
                    "row " + edge + " names node " + id + ", which is not among the "
                            + Words.count(among.population().size()) + " of '"
                            + among.population().name() + "'. Check that the node and edge files belong together.");
        }
        return among.population().first() + row;
    }

    Network build() {
        if (nodes.values().stream().anyMatch(population -> !population.ids().isEmpty())) {
            builder.nameNeurons(nodes.values().stream()
                    .flatMap(own -> IntStream.range(0, own.population().size())
                            .mapToObj(row -> Long.toString(
                                    own.ids().isEmpty() ? row : own.ids().getLong(row))))
                    .toList());
        }
        synapses.drainInto(builder, neuron -> neuron, neuron -> neuron, neuron -> NetworkBuilder.ASSUMED_RATE);
        return builder.build();
    }
}

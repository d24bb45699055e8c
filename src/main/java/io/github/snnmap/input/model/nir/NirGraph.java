package io.github.snnmap.input.model.nir;

import io.github.snnmap.input.model.nir.NirNode.Role;
import io.github.snnmap.input.syntax.file.Spelling;
import io.github.snnmap.input.syntax.hdf5.Hdf5;
import io.github.snnmap.text.Words;
import io.jhdf.api.Group;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Flattens a NIR file's nested graphs into one list of linked nodes. */
final class NirGraph {
    static final String INPUT = "Input";
    static final String OUTPUT = "Output";
    static final String THRESHOLD = "Threshold";
    static final Set<String> INTEGRATORS = Set.of("I", "LI", "CubaLI");
    static final Set<String> WEIGHTED = Set.of("Affine", "Linear", "Conv1d", "Conv2d");

    private static final String GRAPH = "NIRGraph";
    private static final List<String> NEURONS = List.of("LIF", "CubaLIF", "IF", "LI", "CubaLI", "I", THRESHOLD);
    private static final List<String> LINKS =
            List.of("Affine", "Linear", "Conv1d", "Conv2d", "SumPool2d", "AvgPool2d", "Flatten", "Scale", "Delay");
    private static final int MAX_DEPTH = 32;
    private static final int MAX_NODES = 100_000;

    private final Hdf5 file;
    private final Map<String, NirNode> nodes = new LinkedHashMap<>();

    /** One graph's own nodes and subgraphs, by the names that its edges use. */
    private record Namespace(Group group, Map<String, NirNode> nodes, Map<String, Namespace> subgraphs) {}

    private NirGraph(Hdf5 file) {
        this.file = file;
    }

    static Optional<Group> find(Hdf5 file) {
        return Hdf5.findGroup(file.root(), "node")
                .filter(group -> Hdf5.findGroup(group, "nodes").isPresent());
    }

    static List<NirNode> read(Hdf5 file) {
        Group root = find(file)
                .orElseThrow(() -> file.fault(
                        file.root(),
                        "there is no graph under /node/nodes, so this HDF5 file is not a NIR graph."
                                + " Write a NIRGraph with nir.write; for SONATA, name the JSON config instead."));
        NirGraph graph = new NirGraph(file);
        graph.countNodes(root, 0, new HashMap<>());
        graph.readNamespace(root, "", 0);
        return List.copyOf(graph.nodes.values());
    }

    /**
     * The nodes and subgraphs in a graph once it is flattened. HDF5 lets one subgraph stand in many places, so a small
     * file can hold billions; each is therefore visited once, and its count kept under its address.
     */
    private int countNodes(Group graph, int depth, Map<Long, Integer> counted) {
        Integer known = counted.get(graph.getAddress());
        if (known != null) {
            return known;
        }
        requireWithinLimits(graph, depth, 0);
        int count = 0;
        for (Group child : childrenOf(graph).values()) {
            count += 1 + (Hdf5.findGroup(child, "nodes").isPresent() ? countNodes(child, depth + 1, counted) : 0);
            requireWithinLimits(graph, depth, count);
        }
        counted.put(graph.getAddress(), count);
        return count;
    }

    private void requireWithinLimits(Group graph, int depth, int count) {
        if (depth > MAX_DEPTH || count > MAX_NODES) {
            throw file.fault(
                    graph,
                    "the graph passes the limit of " + MAX_DEPTH + " levels or " + Words.count(MAX_NODES, "node")
                            + ". Flatten it.");
        }
    }

    private static Map<String, Group> childrenOf(Group graph) {
        return Hdf5.findGroup(graph, "nodes").map(Hdf5::groupsIn).orElse(Map.of());
    }

    private Namespace readNamespace(Group group, String prefix, int depth) {
        requireWithinLimits(group, depth, nodes.size());
        Namespace namespace = new Namespace(group, new TreeMap<>(), new TreeMap<>());
        childrenOf(group).forEach((name, child) -> {
            if (name.equals("metadata") && Hdf5.findDataset(child, "type").isEmpty()) {
                return;
            }
            String type = String.join("", file.texts(file.dataset(child, "type")));
            if (type.equals(GRAPH)) {
                namespace.subgraphs().put(name, readNamespace(child, prefix + name + ".", depth + 1));
                return;
            }
            NirNode node = new NirNode(file, child, Spelling.name(prefix + name), type, roleOf(child, type, depth));
            namespace.nodes().put(name, node);
            if (nodes.put(node.name, node) != null) {
                throw node.fault("two nodes are called " + node + " once subgraphs are flattened. Rename one.");
            }
        });
        List<String> ends = file.texts(file.dataset(group, "edges"));
        if (ends.size() % 2 != 0) {
            throw file.fault(group, "'edges' must be pairs of names. Export the model again.");
        }
        for (int i = 0; i < ends.size(); i += 2) {
            NirNode from = resolve(namespace, ends.get(i), OUTPUT);
            NirNode to = resolve(namespace, ends.get(i + 1), INPUT);
            from.feed(to);
        }
        return namespace;
    }

    private Role roleOf(Group node, String type, int depth) {
        if (type.equals(INPUT) || type.equals(OUTPUT)) {
            return depth > 0 ? Role.PORT : type.equals(INPUT) ? Role.POPULATION : Role.SINK;
        }
        if (NEURONS.contains(type) || LINKS.contains(type)) {
            return NEURONS.contains(type) ? Role.POPULATION : Role.LINK;
        }
        List<String> known = Stream.of(NEURONS, LINKS, List.of(INPUT, OUTPUT, GRAPH))
                .flatMap(List::stream)
                .toList();
        throw file.fault(node, Words.unknown("node type", type, known));
    }

    /** A dot is part of a plain name first, and a path into a subgraph only failing that. */
    private NirNode resolve(Namespace namespace, String name, String portType) {
        NirNode plain = namespace.nodes().get(name);
        if (plain != null) {
            return plain;
        }
        Namespace whole = namespace.subgraphs().get(name);
        if (whole != null) {
            List<NirNode> ports = whole.nodes().values().stream()
                    .filter(node -> node.type.equals(portType))
                    .toList();
            if (ports.size() != 1) {
                throw file.fault(
                        namespace.group(),
                        "an edge names the subgraph '" + name + "', which has "
                                + Words.count(ports.size(), portType + " node") + ". Name one of its nodes, as in '"
                                + name + ".input'." + (ports.size() > 1 ? " " + Cuts.REMEDY : ""));
            }
            return ports.get(0);
        }
        for (Map.Entry<String, Namespace> subgraph : namespace.subgraphs().entrySet()) {
            if (name.startsWith(subgraph.getKey() + ".")) {
                return resolve(
                        subgraph.getValue(), name.substring(subgraph.getKey().length() + 1), portType);
            }
        }
        List<String> names = Stream.concat(namespace.nodes().keySet().stream(), namespace.subgraphs().keySet().stream())
                .toList();
        throw file.fault(
                namespace.group(),
                "an edge names a node that this graph lacks. " + Words.unknown("node", name, names)
                        + " Correct the edge and export the model again.");
    }
}

package io.github.snnmap.input.model.nir;

import io.github.snnmap.input.model.graph.StoredWeights;
import io.github.snnmap.input.model.nir.NirNode.Role;
import io.github.snnmap.input.recording.sheet.RateSheet;
import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.input.syntax.hdf5.Hdf5;
import io.github.snnmap.layers.Layer;
import io.github.snnmap.layers.LayerGraph;
import io.github.snnmap.network.Expansion;
import io.github.snnmap.network.Network;
import io.github.snnmap.text.UserException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Reads a NIR file. Two neurons have a synapse where a path of non-zero weights joins them. */
public final class NirReader {
    private NirReader() {}

    public static boolean recognises(Hdf5 file) {
        return NirGraph.find(file).isPresent();
    }

    public static RateSheet read(Path file, String name, ReadContext context) {
        List<NirNode> nodes = Hdf5.read(file, "a NIR graph", context, hdf -> resolve(NirGraph.read(hdf), context));
        Network network = Expansion.of(translate(nodes), name, message -> Faults.in(file, message), context.progress());
        if (nodes.stream().anyMatch(node -> NirGraph.WEIGHTED.contains(node.type))) {
            StoredWeights.warnIfUnconnected(network, file, context);
        }
        RateSheet sheet = new RateSheet(network);
        for (NirNode node : nodes) {
            Roles.thresholdOf(node).ifPresent(threshold -> sheet.nameThreshold(threshold.name, node.name));
        }
        return sheet;
    }

    private static List<NirNode> resolve(List<NirNode> nodes, ReadContext context) {
        Optional<String> cut = Cuts.find(nodes);
        cut.ifPresent(context::warn);
        try {
            List<NirNode> ordered = Roles.settle(OpenEnds.close(nodes, context));
            BatchAxis.inferShapes(ordered, context);
            return ordered;
        } catch (UserException fault) {
            // Sizes often clash behind a cut, and correcting them would only hide it.
            throw cut.map(cause -> new UserException(cause + " If the graph is meant so: " + fault.getMessage(), fault))
                    .orElse(fault);
        }
    }

    private static LayerGraph translate(List<NirNode> nodes) {
        LayerGraph graph = new LayerGraph();
        Map<NirNode, Layer> layers = new LinkedHashMap<>();
        for (NirNode node : nodes) {
            if (node.role == Role.POPULATION) {
                // An I with its Threshold is an IF, written out.
                String type = node.type.equals("I") && Roles.thresholdOf(node).isPresent() ? "IF" : node.type;
                layers.put(
                        node, graph.addPopulation(node.name, node.outputShape()).typed(type));
            } else if (node.passesOn() && node.hasShape()) {
                layers.put(node, node.link().map(graph::addLink).orElseGet(() -> graph.addSum(node.outputShape())));
            }
        }
        layers.forEach((node, layer) ->
                node.sources.stream().map(layers::get).filter(Objects::nonNull).forEach(layer::feedFrom));
        return graph;
    }
}

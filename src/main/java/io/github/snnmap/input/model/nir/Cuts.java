package io.github.snnmap.input.model.nir;

import io.github.snnmap.input.model.graph.Doubts;
import io.github.snnmap.input.model.nir.NirNode.Role;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds where an exporter may have lost an edge. NIRTorch follows tensors from module to module, so any other operation
 * ends its trace. A graph written by hand can look the same and be meant so, which is why this is never a refusal.
 */
final class Cuts {
    static final String REMEDY = "The exporters of snnTorch, sinabs and Rockpool lose an edge wherever forward() does"
            + " anything between two layers, such as x.view(), flatten, dropout or a + b. Use nn.Flatten for the first"
            + " two, take dropout out, and export again. For a sum or a second branch, put the lost edges into"
            + " graph.edges before nir.write, and remove the Input and the edges to the Output that stand in for them.";

    private static final String ADDED = "input_";

    private Cuts() {}

    /** What the user should be told, if the graph looks cut. Call it before any Output becomes a readout. */
    static Optional<String> find(List<NirNode> nodes) {
        List<NirNode> inputs = nodes.stream().filter(NirNode::isTopInput).toList();
        List<NirNode> added = inputs.stream().filter(Cuts::isAddedByNir).toList();
        // An exporter names the true Input itself; where NIR added all of them, the graph was written by hand.
        List<NirNode> phantoms = added.size() < inputs.size() ? added : List.of();
        Set<NirNode> fed = NirNode.downstream(inputs, node -> true);
        // A traced Input always leads to a layer. Where it does not, as in Nengo's graphs, loops drive themselves.
        boolean traced = fed.stream().anyMatch(node -> !node.isTopInput() && node.role != Role.SINK);
        List<NirNode> unfed = nodes.stream()
                .filter(node -> !inputs.isEmpty() && !fed.contains(node) && (traced || node.sources.isEmpty()))
                .filter(node -> node.role == Role.POPULATION || NirGraph.WEIGHTED.contains(node.type))
                .toList();
        List<String> signs = new ArrayList<>();
        if (!phantoms.isEmpty()) {
            signs.add("NIR puts an Input such as " + listed(phantoms) + " before a node that nothing feeds, here "
                    + listed(phantoms.stream()
                            .flatMap(input -> input.targets.stream())
                            .toList())
                    + ", and its values count as neurons");
        }
        if (!unfed.isEmpty()) {
            signs.add("nothing feeds " + listed(unfed) + " from an Input");
        }
        if (signs.isEmpty()) {
            return Optional.empty();
        }
        List<NirNode> ends = nodes.stream()
                .filter(node -> !node.targets.isEmpty())
                .filter(node -> node.targets.stream().allMatch(target -> target.role == Role.SINK))
                .toList();
        if (ends.size() > 1) {
            signs.add(listed(ends) + " feed only an Output");
        }
        NirNode first = phantoms.isEmpty() ? unfed.get(0) : phantoms.get(0);
        return Optional.of(first.located("the graph looks cut: " + String.join("; ", signs)
                + ". Unless the model is meant so, its neurons and synapses are wrong. " + REMEDY));
    }

    /** {@code infer_types} calls the Input that it puts before NODE input_NODE, or input_NODE_0 if that is taken. */
    private static boolean isAddedByNir(NirNode input) {
        if (input.targets.size() != 1 || !input.name.startsWith(ADDED)) {
            return false;
        }
        NirNode target = input.targets.iterator().next();
        String stem = input.name.substring(ADDED.length());
        return target.sources.size() == 1
                && Stream.of(stem, stem.replaceFirst("_\\d+$", ""))
                        .anyMatch(name -> target.name.equals(name) || target.name.startsWith(name + "."));
    }

    private static String listed(List<NirNode> nodes) {
        return Doubts.listed(nodes.stream().map(NirNode::toString).toList());
    }
}

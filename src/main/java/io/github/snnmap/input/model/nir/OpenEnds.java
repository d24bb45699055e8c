package io.github.snnmap.input.model.nir;

import io.github.snnmap.input.model.nir.NirNode.Role;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.layers.geometry.Shapes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Gives a graph that has no Input or no Output the ones that it implies, so that its outer weights are not lost. */
final class OpenEnds {
    private OpenEnds() {}

    static List<NirNode> close(List<NirNode> nodes, ReadContext context) {
        List<NirNode> closed = new ArrayList<>(nodes);
        Set<String> names = nodes.stream().map(node -> node.name).collect(Collectors.toCollection(HashSet::new));
        boolean hasInput = nodes.stream().anyMatch(NirNode::isTopInput);
        boolean hasOutput = nodes.stream().anyMatch(node -> node.role == Role.SINK);
        for (NirNode node : nodes) {
            if (!hasInput && node.passesOn() && node.sources.isEmpty() && !node.targets.isEmpty()) {
                NirNode input = node.impliedPort(freeName("input", names), NirGraph.INPUT, inputShape(node));
                input.feed(node);
                closed.add(input);
                context.warn(node.located("the graph has no Input, so the population " + input + " of "
                        + Shapes.text(input.declaredShape()) + " was put before " + node + "."));
            }
            if (!hasOutput && node.passesOn() && node.targets.isEmpty() && !node.sources.isEmpty()) {
                NirNode output = node.impliedPort(freeName("output", names), NirGraph.OUTPUT, List.of());
                node.feed(output);
                closed.add(output);
            }
        }
        return closed;
    }

    /** From the first node that tells it, as long as those before pass their values on unchanged. */
    private static List<Integer> inputShape(NirNode first) {
        Set<NirNode> visited = new HashSet<>();
        for (NirNode node = first;
                visited.add(node);
                node = node.targets.iterator().next()) {
            List<Integer> shape = switch (node.type) {
                case "Affine", "Linear" -> NirLinks.matrixInputShape(node);
                case "Conv1d" -> NirLinks.convolutionInputShape(node, 1);
                case "Conv2d" -> NirLinks.convolutionInputShape(node, 2);
                case "Flatten" -> node.integers("input_type");
                case "SumPool2d", "AvgPool2d", NirGraph.INPUT, NirGraph.OUTPUT -> List.of();
                default -> node.largestShape();
            };
            if (!shape.isEmpty() && shape.stream().allMatch(extent -> extent > 0)) {
                return shape;
            }
            if (node.targets.isEmpty() || node.type.endsWith("1d") || node.type.endsWith("2d")) {
                break;
            }
        }
        throw first.fault("the graph has no Input, and the size of what enters " + first
                + " cannot be told. Connect it to an Input.");
    }

    private static String freeName(String stem, Set<String> taken) {
        String name = stem;
        for (int number = 2; !taken.add(name); number++) {
            name = stem + "_" + number;
        }
        return name;
    }
}

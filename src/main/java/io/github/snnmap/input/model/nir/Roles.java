package io.github.snnmap.input.model.nir;

import io.github.snnmap.input.model.nir.NirNode.Role;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Settles which nodes hold neurons, and puts the nodes in the order in which spikes flow. */
final class Roles {
    private Roles() {}

    /** The nodes, layer by layer. A link comes after every link that feeds it. */
    static List<NirNode> settle(List<NirNode> nodes) {
        List<NirNode> ordered = flowOrder(nodes);
        Set<NirNode> weighted = new HashSet<>();
        for (NirNode node : ordered) {
            boolean fedByWeights = node.sources.stream().anyMatch(weighted::contains);
            if (node.passesOn() && (fedByWeights || NirGraph.WEIGHTED.contains(node.type))) {
                weighted.add(node);
            }
        }
        for (NirNode node : ordered) {
            if (node.role == Role.SINK && node.sources.stream().anyMatch(weighted::contains)) {
                node.role = Role.POPULATION;
            }
        }
        ordered.forEach(node -> thresholdOf(node).ifPresent(threshold -> threshold.role = Role.LINK));
        return flowOrder(nodes);
    }

    /** The Threshold with which this node, if it is an integrator, makes one population. */
    static Optional<NirNode> thresholdOf(NirNode integrator) {
        NirNode node = integrator;
        while (NirGraph.INTEGRATORS.contains(integrator.type) && node.targets.size() == 1) {
            node = node.targets.iterator().next();
            if (node.sources.size() != 1 || node.role != Role.PORT) {
                return Optional.of(node)
                        .filter(last -> last.sources.size() == 1 && last.type.equals(NirGraph.THRESHOLD));
            }
        }
        return Optional.empty();
    }

    /** Kahn's algorithm. Where only cycles remain, it goes on from a population that spikes have already reached. */
    private static List<NirNode> flowOrder(List<NirNode> nodes) {
        Map<NirNode, Integer> waiting = new HashMap<>();
        nodes.forEach(node -> waiting.put(node, node.sources.size()));
        Deque<NirNode> ready =
                nodes.stream().filter(node -> node.sources.isEmpty()).collect(Collectors.toCollection(ArrayDeque::new));
        Set<NirNode> reached = new LinkedHashSet<>();
        Set<NirNode> order = new LinkedHashSet<>();
        while (order.size() < nodes.size()) {
            NirNode node = ready.isEmpty() ? cycleBreaker(nodes, reached, order) : ready.poll();
            if (!order.add(node)) {
                continue;
            }
            node.targets.stream()
                    .sorted(Comparator.comparing(target -> target.name))
                    .forEach(target -> {
                        if (waiting.merge(target, -1, Integer::sum) == 0) {
                            ready.add(target);
                        } else {
                            reached.add(target);
                        }
                    });
        }
        return List.copyOf(order);
    }

    private static NirNode cycleBreaker(List<NirNode> nodes, Set<NirNode> reached, Set<NirNode> done) {
        reached.removeAll(done);
        return Stream.concat(reached.stream(), nodes.stream())
                .filter(node -> !node.passesOn() && !done.contains(node))
                .findFirst()
                .orElseThrow(() -> {
                    List<NirNode> stuck =
                            nodes.stream().filter(node -> !done.contains(node)).toList();
                    return stuck.get(0)
                            .fault("there is a loop with no neuron in it, among " + stuck
                                    + ". Put a neuron in the loop, or remove an edge.");
                });
    }
}

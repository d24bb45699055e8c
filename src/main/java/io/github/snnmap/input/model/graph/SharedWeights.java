package io.github.snnmap.input.model.graph;

import io.github.snnmap.layers.Layer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Looks at weights that serve several layers. On different inputs they are a shared encoder, whose copies are neurons
 * of their own. On one input they may be a loop over time that the reader has not folded.
 */
final class SharedWeights {
    /** How far the sources of one population are followed, which keeps the check linear. */
    private static final int MOST_VISITS = 200;

    private final Map<Layer, Use> uses = new LinkedHashMap<>();

    /** {@code inputs} has a bit for each input of the model that the operand depends on. */
    private record Use(Site site, Object weights, long inputs) {}

    void add(Layer result, Site site, Object weights, long inputs) {
        uses.put(result, new Use(site, weights, inputs));
    }

    /** A layer that applies weights again to values from the same input. */
    Optional<Site> firstRepeat() {
        Map<Object, Long> served = new HashMap<>();
        for (Use use : uses.values()) {
            long earlier = served.getOrDefault(use.weights(), 0L);
            if ((earlier & use.inputs()) != 0) {
                return Optional.of(use.site());
            }
            served.put(use.weights(), earlier | use.inputs());
        }
        return Optional.empty();
    }

    /** Refuses populations that take over the state of an earlier copy of themselves. */
    void refuseLoops(List<Layer> populations) {
        if (uses.values().stream().map(Use::weights).distinct().count() == uses.size()) {
            return;
        }
        Set<Layer> spent = new HashSet<>();
        Map<Layer, Set<Object>> weightsOf = new HashMap<>();
        for (Layer population : populations) {
            List<Layer> terms = uses.containsKey(population) ? List.of(population) : nearest(population);
            List<Layer> drives = terms.stream().filter(uses::containsKey).toList();
            Map<Object, Long> copies = drives.stream()
                    .collect(Collectors.groupingBy(drive -> use(drive).weights(), Collectors.counting()));
            for (Layer drive : drives) {
                Object weights = use(drive).weights();
                boolean keepsMembrane = spent.contains(drive) && copies.getOrDefault(weights, 0L) > 1;
                boolean hearsItself = copies.size() > 1
                        && nearest(drive).stream()
                                .anyMatch(source ->
                                        weightsOf.getOrDefault(source, Set.of()).contains(weights));
                if (keepsMembrane || hearsItself) {
                    throw use(drive)
                            .site()
                            .fault("its weights serve several layers that hand on their state, as in a"
                                    + " model that is unrolled over time, and these cannot be folded into one with certainty."
                                    + ModelOptions.EXPORT_ONE_STEP
                                    + " If the copies are no steps of time, add 'timeAxis: none' in a descriptor.");
                }
            }
            spent.addAll(drives);
            weightsOf.put(population, copies.keySet());
        }
    }

    private Use use(Layer result) {
        return Objects.requireNonNull(uses.get(result));
    }

    /** The populations and results of weights that a layer adds up. */
    private List<Layer> nearest(Layer layer) {
        List<Layer> found = new ArrayList<>();
        Set<Layer> visited = new HashSet<>();
        Deque<Layer> open = new ArrayDeque<>(List.of(layer));
        while (!open.isEmpty() && visited.size() < MOST_VISITS) {
            for (Layer source : open.poll().sources()) {
                if (visited.add(source)) {
                    (source.isPopulation() || uses.containsKey(source) ? found : open).add(source);
                }
            }
        }
        return found;
    }
}

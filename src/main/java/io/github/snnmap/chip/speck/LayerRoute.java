package io.github.snnmap.chip.speck;

import io.github.snnmap.layers.Convolution;
import io.github.snnmap.layers.Layer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * One way of the spikes of an input or a layer, through any poolings, to the next layer or out of the network.
 *
 * @param steps all that follows the source, the end too
 */
record LayerRoute(Layer source, List<Layer> steps) {
    /** Sums of sums have more routes than could be followed, and a layer that fits has two short ones at most. */
    static final int MOST_STEPS = 256;

    /** Empty if they take more than {@link #MOST_STEPS} in all. */
    static Optional<List<LayerRoute>> allFrom(Layer source, Predicate<Layer> isEnd) {
        List<LayerRoute> found = new ArrayList<>();
        List<LayerRoute> open = new ArrayList<>(List.of(new LayerRoute(source, List.of())));
        for (int at = 0; at < open.size(); at++) {
            LayerRoute route = open.get(at);
            if (at > 0 && (isEnd.test(route.end()) || route.end().consumers().isEmpty())) {
                found.add(route);
            } else {
                route.end().consumers().forEach(next -> open.add(route.then(next)));
            }
            if (open.size() > MOST_STEPS) {
                return Optional.empty();
            }
        }
        return Optional.of(found);
    }

    static boolean hasWeights(Layer step) {
        return step.link() instanceof Convolution kernel && kernel.isWeighted();
    }

    Layer end() {
        return steps.isEmpty() ? source : steps.get(steps.size() - 1);
    }

    List<Layer> weights() {
        return steps.stream().filter(LayerRoute::hasWeights).toList();
    }

    /** The steps before the first weights, which are the source's work. */
    List<Layer> departure() {
        return steps.stream().takeWhile(step -> !hasWeights(step)).toList();
    }

    /** The steps behind the last weights. */
    List<Layer> arrival() {
        int last = IntStream.range(0, steps.size())
                .filter(at -> hasWeights(steps.get(at)))
                .max()
                .orElse(-1);
        return steps.subList(last + 1, steps.size());
    }

    private LayerRoute then(Layer next) {
        List<Layer> longer = new ArrayList<>(steps);
        longer.add(next);
        return new LayerRoute(source, longer);
    }
}

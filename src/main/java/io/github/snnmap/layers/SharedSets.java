package io.github.snnmap.layers;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells which neurons of a population must have the same destinations, so that their paths are followed only once:
 * those that enter each link behind the population in the same class, as all channels of a pixel enter a convolution.
 * This only saves time. Equal sets that it misses are still found when they are stored.
 */
final class SharedSets {
    private static final int MAX_STEPS = 8;
    private static final int MAX_ROUTES = 64;
    private static final int LOST = -1;

    private final int size;
    private final Reached scratch = new Reached();
    /** The route with the most classes comes first. */
    private final Route[] routes;
    /** For each class of the first route, from {@link #LOST} on: the latest element that was traced, plus one. */
    private int[] traced = {};

    private int[] sets = {};

    /** Links that move a value without fanning it out, then one that does or, if that is null, a population. */
    private final class Route {
        final int classCount;
        private final Link[] steps;
        private final @Nullable Link last;

        Route(List<Link> steps, @Nullable Link last, int classCount) {
            this.steps = steps.toArray(Link[]::new);
            this.last = last;
            this.classCount = classCount;
        }

        int classOf(int element) {
            int moved = element;
            for (Link step : steps) {
                scratch.clear();
                step.reach(moved, 0, scratch);
                if (scratch.isEmpty()) {
                    return LOST;
                }
                moved = scratch.getInt(0);
            }
            return last == null ? moved : last.classOf(moved);
        }
    }

    SharedSets(Layer population) {
        size = population.size();
        List<Route> found = new ArrayList<>();
        addRoutes(population, List.of(), found);
        found.sort(Comparator.comparingInt(route -> -route.classCount));
        routes = found.toArray(Route[]::new);
    }

    private void addRoutes(Layer from, List<Link> steps, List<Route> found) {
        for (Layer outlet : from.outlets()) {
            Link link = outlet.link;
            if (link == null) {
                found.add(new Route(steps, null, outlet.size()));
            } else if (!link.isSingleValued() || steps.size() == MAX_STEPS || found.size() >= MAX_ROUTES) {
                Link last = link instanceof Convolution convolution && !outlet.isPopulation()
                        ? convolution.seenThrough(outlet.outlets().stream()
                                .<@Nullable Link>map(next -> next.link)
                                .toList())
                        : link;
                found.add(new Route(steps, last, last.classCount()));
            } else {
                List<Link> longer =
                        Stream.concat(steps.stream(), Stream.of(link)).toList();
                if (outlet.isPopulation()) {
                    found.add(new Route(longer, null, outlet.size()));
                } else {
                    addRoutes(outlet, longer, found);
                }
            }
        }
    }

    /** About how many different sets the population has. */
    int expectedCount() {
        return routes.length == 0 ? 0 : Math.min(size, routes[0].classCount);
    }

    /** The set of an element: that of an earlier one like it, or else the one that {@code trace} gives. */
    int setOf(int element, IntUnaryOperator trace) {
        if (routes.length == 0 || routes[0].classCount >= size) {
            return trace.applyAsInt(element);
        }
        if (traced.length == 0) {
            traced = new int[routes[0].classCount + 1];
            sets = new int[traced.length];
        }
        int slot = routes[0].classOf(element) - LOST;
        if (traced[slot] == 0 || !agreeOnOtherRoutes(element, traced[slot] - 1)) {
            traced[slot] = element + 1;
            sets[slot] = trace.applyAsInt(element);
        }
        return sets[slot];
    }

    private boolean agreeOnOtherRoutes(int element, int other) {
        for (int i = 1; i < routes.length; i++) {
            if (routes[i].classOf(element) != routes[i].classOf(other)) {
                return false;
            }
        }
        return true;
    }
}

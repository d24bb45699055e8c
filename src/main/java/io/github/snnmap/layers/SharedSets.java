package io.github.snnmap.layers;

import io.github.snnmap.collect.IntLists;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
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

    /** Links that move a value without fanning it out, then one that does or, if that is null, a population. */
    private final class Route {
        final int classCount;
        private final Link[] steps;
        private final @Nullable Link last;
        /** The layer of the last link, or the population. */
        private final Layer outlet;

        Route(List<Link> steps, @Nullable Link last, Layer outlet) {
            this.outlet = outlet;
            this.steps = steps.toArray(Link[]::new);
            this.last = last;
            classCount = last == null ? outlet.size() : last.classCount();
        }

        int classOf(int element) {
            int moved = moved(element);
            return last == null || moved == LOST ? moved : last.classOf(moved);
        }

        int[] classes() {
            int[] classes = new int[size];
            Arrays.setAll(classes, this::classOf);
            return classes;
        }

        long maskClassCount() {
            return 1 + (last instanceof Convolution kernel ? kernel.maskClassCount() : 1);
        }

        long maskClassOf(int element) {
            int moved = moved(element);
            return moved == LOST ? 0 : 1 + (last instanceof Convolution kernel ? kernel.maskClassOf(moved) : 0);
        }

        private int moved(int element) {
            int moved = element;
            for (Link step : steps) {
                scratch.clear();
                step.reach(moved, 0, scratch);
                if (scratch.isEmpty()) {
                    return LOST;
                }
                moved = scratch.getInt(0);
            }
            return moved;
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
                found.add(new Route(steps, null, outlet));
            } else if (!link.isSingleValued() || steps.size() == MAX_STEPS || found.size() >= MAX_ROUTES) {
                Link last = link instanceof Convolution convolution && !outlet.isPopulation()
                        ? convolution.seenThrough(outlet.outlets().stream()
                                .<@Nullable Link>map(next -> next.link)
                                .toList())
                        : link;
                found.add(new Route(steps, last, outlet));
            } else {
                List<Link> longer =
                        Stream.concat(steps.stream(), Stream.of(link)).toList();
                if (outlet.isPopulation()) {
                    found.add(new Route(longer, null, outlet));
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

    /**
     * The set of each element: that of an earlier one like it, or else the one that {@code trace} gives. Tracing has a loop of its own, or a
     * new JVM would spend a second on compiling it into the loops over all elements.
     */
    int[] setsOf(IntUnaryOperator trace) {
        int[] leaders = new int[size];
        if (routes.length == 0 || routes[0].classCount >= size) {
            Arrays.setAll(leaders, element -> element);
        } else {
            for (int route = 0; route < routes.length; route++) {
                follow(routes[route].classes(), route == 0, leaders);
            }
        }
        int[] sets = new int[size];
        for (int element : distinct(leaders)) {
            sets[element] = trace.applyAsInt(element);
        }
        return IntLists.lookedUp(leaders, size, sets);
    }

    /** Gives each element the latest leader of its class, among those that have been alike so far; on the first route, among all. */
    private void follow(int[] classes, boolean first, int[] leaders) {
        int[] latest = new int[size + 1];
        for (int element = 0; element < size; element++) {
            int alike = first ? classes[element] - LOST : leaders[element];
            if (latest[alike] == 0 || classes[latest[alike] - 1] != classes[element]) {
                latest[alike] = element + 1;
            }
            leaders[element] = latest[alike] - 1;
        }
    }

    private static int[] distinct(int[] leaders) {
        IntArrayList found = new IntArrayList();
        for (int element = 0; element < leaders.length; element++) {
            if (leaders[element] == element) {
                found.add(element);
            }
        }
        return found.toIntArray();
    }

    /** Whether two elements are sure to have the same set. */
    boolean areAlike(int element, int other) {
        for (Route route : routes) {
            if (route.classOf(element) != route.classOf(other)) {
                return false;
            }
        }
        return routes.length > 0;
    }

    /** Whether {@link #maskClassOf} holds: each route has populations of its own, right behind its kernel. */
    boolean hasMaskClasses() {
        Set<Layer> ends = new HashSet<>();
        double classes = 1;
        for (Route route : routes) {
            boolean direct = route.outlet.isPopulation();
            if (!(route.last == null || route.last instanceof Convolution)
                    || !(direct
                            ? ends.add(route.outlet)
                            : route.outlet.outlets().stream().allMatch(end -> end.link == null && ends.add(end)))) {
                return false;
            }
            classes *= (double) route.maskClassCount();
        }
        return classes < 0x1p62;
    }

    /** Elements of one class have their zero weights at the same places among their destinations. */
    long maskClassOf(int element) {
        long combined = 0;
        for (Route route : routes) {
            combined = combined * route.maskClassCount() + route.maskClassOf(element);
        }
        return combined;
    }
}

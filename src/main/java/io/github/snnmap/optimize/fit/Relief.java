package io.github.snnmap.optimize.fit;

import io.github.snnmap.cluster.ClusterGraph;
import io.github.snnmap.cluster.PartLoads;
import io.github.snnmap.collect.IntLists;
import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.hardware.Resource;
import io.github.snnmap.network.Wiring;
import io.github.snnmap.optimize.cost.Metropolis;
import io.github.snnmap.optimize.problem.Problem;
import io.github.snnmap.run.Rng;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;

/**
 * Moves neurons among a fixed number of parts until none is overloaded. No limit is hard: each load of each part has a weight, which
 * rises while it is over its limit and falls back otherwise, and a neuron goes where it adds least to the weighted loads. So
 * neurons can pass through full parts, which under hard limits block nearly every move. A load below its limit costs too, which
 * gathers neurons with the same inputs and so makes room before any is needed. Single-use.
 */
final class Relief {
    private static final List<Resource> COUNTED =
            List.of(Resource.NEURONS, Resource.SYNAPSES, Resource.AXONS, Resource.OUTBOUND);
    private static final int NEURONS = 0;
    private static final int SYNAPSES = 1;
    private static final int AXONS = 2;
    private static final int ROUTES = 3;
    private static final int KINDS = 4;

    /** What a load costs more above its limit than below, while all neurons move and once only those of overloaded parts do. */
    private static final float HARDNESS = 1;

    private static final float MENDING_HARDNESS = 2;

    /** As a share of the limit; see {@link #stiffnesses}. */
    private static final double GIVE = 0.05;

    // The factors on a weight in each round.
    private static final float RISE = 1.03f;
    private static final float MENDING_RISE = 1.2f;
    private static final float FALL = 0.99f;

    /** As a share of the mean part's weights, so that a limit that seldom binds is not forgotten. */
    private static final float LEAST_WEIGHT = 0.02f;

    // The first and the last noise on a move's cost, in what a typical set costs. More only undoes the start.
    private static final float HOT = 0.6f;
    private static final float COLD = 0.1f;

    /** The work of mending, as a share of that of the sweeps before it. */
    private static final double MENDING_SHARE = 0.5;

    /** The neurons visited for each part between two changes of the weights. */
    private static final int VISITS_PER_ROUND = 8;

    /** Parts that share nothing with a neuron, and are offered to it all the same. */
    private static final int STRANGERS = 6;

    private final ClusterGraph graph;
    private final Wiring wiring;
    private final PinZones zones;
    private final int[] zoneOfPart;
    private final int parts;
    private final Rng rng;
    private final PartLoads held;
    private final long[] limits;

    /** For each kind of load, 1 over what a typical move adds to it; 0 where it has no limit. */
    private final float[] scales = new float[KINDS];

    /** For each kind, 1 over the overload at which its cost has doubled. Without that, all neurons may gather in one part. */
    private final float[] stiffnesses = new float[KINDS];

    // At part * KINDS + kind.
    private final long[] loads;
    private final float[] weights;

    /** For each set, what its senders' parts pay for one more part that hears it. */
    private final float[] routePrices;

    /** For each pin, and last for no pin, the parts that it allows. */
    private final int[][] allowed;

    // Of the neuron at hand: the parts on offer, and for each the axons and route prices that it has already.
    private final int[] offered;
    private final int[] heardAxons;
    private final float[] heardPrices;

    /** How many parts heard each of its sets before it moved. */
    private final int[] before;

    private final int[] overloadsOfPart;
    private int overloads;

    private float hardness = HARDNESS;

    private long work;

    /** A neuron whose label is not a part that its pin allows is put where it fits best. Each pin must allow some part. */
    Relief(Problem problem, PinZones zones, int[] zoneOfPart, int[] labels, Rng rng) {
        graph = problem.neurons();
        wiring = problem.network().listSynapses();
        this.zones = zones;
        this.zoneOfPart = zoneOfPart;
        this.rng = rng;
        parts = zoneOfPart.length;
        limits = COUNTED.stream().mapToLong(problem.target().limits()::of).toArray();
        held = new PartLoads(graph, problem.target().limits());
        loads = new long[parts * KINDS];
        weights = new float[loads.length];
        routePrices = new float[graph.setCount()];
        offered = new int[parts + 1];
        heardAxons = new int[parts];
        overloadsOfPart = new int[parts];
        before = new int[graph.inbound().longestSize()];
        heardPrices = new float[parts];
        int pins = problem.network().pins().size();
        allowed = IntStream.rangeClosed(0, pins)
                .mapToObj(pin -> IntStream.range(0, parts)
                        .filter(part -> pin == pins || zones.allows(zoneOfPart[part], pin))
                        .toArray())
                .toArray(int[][]::new);
        double axonsOfSet = (double) wiring.axonCount() / Math.max(1, wiring.setCount());
        // Routes count singly: priced by the set, those of a dense layer's senders would drown in the noise.
        double[] typical = {1, Math.max(1, (double) wiring.synapseCount() / wiring.neuronCount()), axonsOfSet, 1};
        for (int kind = 0; kind < KINDS; kind++) {
            scales[kind] = limits[kind] == CoreLimits.UNLIMITED || typical[kind] == 0 ? 0 : (float) (1 / typical[kind]);
            stiffnesses[kind] = (float) (1 / (GIVE * limits[kind]));
        }
        for (int cell = 0; cell < weights.length; cell++) {
            weights[cell] = scales[cell % KINDS];
        }
        load(labels);
    }

    private void load(int[] labels) {
        IntStream.range(0, parts).forEach(part -> held.openPart());
        IntArrayList homeless = new IntArrayList();
        for (int neuron = 0; neuron < labels.length; neuron++) {
            if (labels[neuron] >= 0 && zones.allows(zoneOfPart[labels[neuron]], zones.pinOf(neuron))) {
                enter(neuron, labels[neuron]);
            } else {
                homeless.add(neuron);
            }
        }
        priceRoutes();
        homeless.forEach(neuron -> enter(neuron, cheapestPart(neuron, 0)));
    }

    /** Whether every limit holds in the end. It stops as soon as they do, or when its work passes a test. */
    boolean run(int sweeps, LongPredicate isTooMuchWork) {
        int[] order = rng.permutation(graph.nodeCount());
        int round = Math.min(order.length, Math.max(VISITS_PER_ROUND * parts, order.length / 64));
        long visits = (long) sweeps * order.length;
        long start = work;
        for (long visit = 0; visit < visits && overloads > 0 && !isTooMuchWork.test(work); ) {
            float noise = (float) Metropolis.temperature(HOT, COLD, (double) visit / visits);
            reweigh(RISE);
            for (long end = visit + round; visit < end && overloads > 0; visit++) {
                visit(order[(int) (visit % order.length)], noise);
            }
        }
        // Few overloads are left, so only the neurons of those parts move.
        hardness = MENDING_HARDNESS;
        for (long end = work + (long) (MENDING_SHARE * (work - start));
                work < end && overloads > 0 && !isTooMuchWork.test(work);
                work += order.length) {
            reweigh(MENDING_RISE);
            for (int at = 0; at < order.length && overloads > 0; at++) {
                if (overloadsOfPart[held.partOf(order[at])] > 0) {
                    visit(order[at], COLD);
                }
            }
        }
        return overloads == 0;
    }

    private void visit(int neuron, float noise) {
        int part = cheapestPart(neuron, noise);
        if (part != held.partOf(neuron)) {
            leave(neuron);
            enter(neuron, part);
        }
    }

    int[] labels() {
        return IntStream.range(0, graph.nodeCount()).map(held::partOf).toArray();
    }

    /** In table look-ups. */
    long work() {
        return work;
    }

    /** Weights keep their mean, so that the noise keeps its meaning however many loads are over their limits. */
    private void reweigh(float rise) {
        double sum = 0;
        for (int cell = 0; cell < weights.length; cell++) {
            int kind = cell % KINDS;
            weights[cell] *= loads[cell] > limits[kind] ? rise : FALL;
            sum += scales[kind] == 0 ? 0 : weights[cell] / scales[kind];
        }
        float factor = (float) (parts / sum);
        for (int cell = 0; cell < weights.length; cell++) {
            weights[cell] = Math.max(weights[cell] * factor, LEAST_WEIGHT * scales[cell % KINDS]);
        }
        priceRoutes();
        work += 4L * weights.length;
    }

    private void priceRoutes() {
        if (scales[ROUTES] == 0) {
            return;
        }
        Arrays.fill(routePrices, 0);
        int axons = wiring.firstAxon(wiring.neuronCount());
        for (int axon = 0; axon < axons; axon++) {
            int cell = held.partOf(wiring.source(axon)) * KINDS + ROUTES;
            if (cell >= 0) {
                routePrices[wiring.setOf(axon)] += weights[cell] * (loads[cell] > limits[ROUTES] ? 1 + hardness : 1);
            }
        }
        work += 2L * axons;
    }

    private int cheapestPart(int neuron, float noise) {
        int home = held.partOf(neuron);
        int count = 0;
        int axons = 0;
        int axonsOfItsOwn = 0;
        float pricesOfItsOwn = 0;
        IntLists inbound = graph.inbound();
        for (int at = inbound.start(neuron), end = inbound.end(neuron); at < end; at++) {
            int set = inbound.item(at);
            int setAxons = graph.axons(set);
            float price = routePrices[set];
            axons += setAxons;
            int receivers = held.receiverCount(set);
            for (int i = 0; i < receivers; i++) {
                int part = held.receiver(set, i);
                offered[count] = part;
                count += heardAxons[part] == 0 ? 1 : 0;
                heardAxons[part] += setAxons;
                heardPrices[part] += price;
                if (part == home && held.pins(set, i) == 1) {
                    axonsOfItsOwn += setAxons;
                    pricesOfItsOwn += price;
                }
            }
            work += 8 + receivers;
        }
        long synapses = graph.synapses(neuron);
        long routes = routesOf(neuron);
        int best = home;
        float least = home == PartLoads.UNASSIGNED
                ? Float.POSITIVE_INFINITY
                : cost(home, NEURONS, -1, 1)
                        + cost(home, SYNAPSES, -synapses, synapses)
                        + cost(home, AXONS, -axonsOfItsOwn, axonsOfItsOwn)
                        + cost(home, ROUTES, -routes, routes)
                        + pricesOfItsOwn
                        - heardPrices[home]
                        + noise * Metropolis.allowance(rng.nextLong());
        int pin = zones.pinOf(neuron);
        int[] strangers = allowed[pin == PinZones.NO_PIN ? allowed.length - 1 : pin];
        for (int i = 0; i < count + STRANGERS; i++) {
            int part = i < count ? offered[i] : strangers[rng.nextInt(strangers.length)];
            float cost = cost(part, NEURONS, 0, 1)
                    + cost(part, SYNAPSES, 0, synapses)
                    + cost(part, AXONS, 0, axons - heardAxons[part])
                    + cost(part, ROUTES, 0, routes)
                    - heardPrices[part];
            if (cost < least && part != home && zones.allows(zoneOfPart[part], pin)) {
                cost += noise * Metropolis.allowance(rng.nextLong());
                best = cost < least ? part : best;
                least = Math.min(least, cost);
            }
        }
        for (int i = 0; i < count; i++) {
            heardAxons[offered[i]] = 0;
            heardPrices[offered[i]] = 0;
        }
        work += 6L * (count + STRANGERS);
        return best;
    }

    /** Of adding to one of a part's loads, once that has been shifted by what the neuron itself adds now. */
    private float cost(int part, int kind, long shift, long added) {
        long over = loads[part * KINDS + kind] + shift + added - limits[kind];
        if (over <= 0) {
            return weights[part * KINDS + kind] * added;
        }
        float beyond = Math.min(added, over);
        return weights[part * KINDS + kind]
                * (added + hardness * beyond * (1 + (over - beyond / 2) * stiffnesses[kind]));
    }

    private long routesOf(int neuron) {
        long routes = 0;
        for (int axon = wiring.firstAxon(neuron); axon < wiring.endAxon(neuron); axon++) {
            routes += held.receiverCount(wiring.setOf(axon));
        }
        return routes;
    }

    private void enter(int neuron, int part) {
        recount(neuron, -1, part);
    }

    private void leave(int neuron) {
        recount(neuron, held.partOf(neuron), -1);
    }

    private void recount(int neuron, int from, int to) {
        int part = Math.max(from, to);
        int sign = to < 0 ? -1 : 1;
        IntLists inbound = graph.inbound();
        change(part, ROUTES, to < 0 ? -routesOf(neuron) : 0);
        for (int at = inbound.start(neuron), i = 0; at < inbound.end(neuron); at++) {
            before[i++] = held.receiverCount(inbound.item(at));
        }
        if (to < 0) {
            held.remove(neuron);
        } else {
            change(part, ROUTES, routesOf(neuron));
            held.add(neuron, to);
        }
        IntLists axons = wiring.setAxons();
        for (int at = inbound.start(neuron), i = 0; at < inbound.end(neuron); at++, i++) {
            int set = inbound.item(at);
            work += 8 + before[i] / 2;
            for (int axon = axons.start(set);
                    scales[ROUTES] > 0 && held.receiverCount(set) != before[i] && axon < axons.end(set);
                    axon++) {
                int sender = wiring.comesFromHost(axons.item(axon))
                        ? PartLoads.UNASSIGNED
                        : held.partOf(wiring.source(axons.item(axon)));
                if (sender != PartLoads.UNASSIGNED) {
                    change(sender, ROUTES, sign);
                }
                work += 4;
            }
        }
        change(part, NEURONS, sign);
        change(part, SYNAPSES, sign * graph.synapses(neuron));
        change(part, AXONS, held.axons(part) - loads[part * KINDS + AXONS]);
    }

    private void change(int part, int kind, long amount) {
        int cell = part * KINDS + kind;
        int before = loads[cell] > limits[kind] ? 1 : 0;
        loads[cell] += amount;
        int change = (loads[cell] > limits[kind] ? 1 : 0) - before;
        overloads += change;
        overloadsOfPart[part] += change;
    }
}

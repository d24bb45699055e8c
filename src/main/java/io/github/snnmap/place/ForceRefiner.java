package io.github.snnmap.place;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.collect.WeightedLists;
import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.hardware.PacketCost;
import io.github.snnmap.hardware.Routing;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.run.Run;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The paper's force-directed refinement: swap neighbouring cores, or step onto an empty one, strongest force first,
 * while that lowers the energy.
 */
public final class ForceRefiner {
    /** The paper saw up to 1,500 iterations before convergence. */
    public static final int DEFAULT_ITERATIONS = 10_000;

    private static final int[] STEP_X = {1, -1, 0, 0};
    private static final int[] STEP_Y = {0, 0, 1, -1};
    private static final int DIRECTIONS = 4;
    private static final int EMPTY = -1;
    private static final double TOLERANCE = 1e-9;

    private final WeightedLists links;
    private final Mesh mesh;
    private final PacketCost cost;
    private final int[] xs;
    private final int[] ys;
    private final int[] partOnCore;
    private final double[] totals;

    /** For each part and direction, the traffic with parts that lie further that way. */
    private final double[] ahead;

    private ForceRefiner(WeightedLists links, Mesh mesh, PacketCost cost, int[] cores) {
        this.links = links;
        this.mesh = mesh;
        this.cost = cost;
        xs = Arrays.stream(cores).map(mesh::x).toArray();
        ys = Arrays.stream(cores).map(mesh::y).toArray();
        partOnCore = new int[mesh.coreCount()];
        Arrays.fill(partOnCore, EMPTY);
        totals = new double[cores.length];
        ahead = new double[DIRECTIONS * cores.length];
        for (int part = 0; part < cores.length; part++) {
            partOnCore[cores[part]] = part;
            totals[part] = links.rowSum(part);
            recount(part);
        }
    }

    /** The result never takes more energy than the start. */
    public static Mapping refine(Mapping start, Target target, int maxIterations, Run run) {
        ForceRefiner refiner = new ForceRefiner(
                start.graph().traffic().symmetric(), target.mesh(), target.packetEnergy(), start.placement());
        int firstSwaps = 0;
        for (int iteration = 0; iteration < maxIterations && !run.shouldStop(); iteration++) {
            int swaps = refiner.iterate();
            if (swaps == 0) {
                break;
            }
            firstSwaps = Math.max(firstSwaps, swaps);
            run.progress().report("refining", 1 - (double) swaps / firstSwaps);
        }
        Mapping refined = new Mapping(
                start.graph(),
                IntStream.range(0, start.partCount())
                        .map(part -> target.mesh().core(refiner.xs[part], refiner.ys[part]))
                        .toArray());
        // Forces follow single packets, so they can lengthen a multicast tree.
        boolean worse = target.routing() != Routing.UNICAST
                && new Metrics(refined, target).get(Metric.ENERGY) > new Metrics(start, target).get(Metric.ENERGY);
        return worse ? start : refined;
    }

    private int iterate() {
        IntArrayList moves = new IntArrayList();
        DoubleArrayList negatedGains = new DoubleArrayList();
        for (int move = 0; move < ahead.length; move++) {
            double gain = gain(move / DIRECTIONS, move % DIRECTIONS);
            if (gain > 0) {
                moves.add(move);
                negatedGains.add(-gain);
            }
        }
        int[] order = IntStream.range(0, moves.size()).toArray();
        DoubleArrays.radixSortIndirect(order, negatedGains.toDoubleArray(), true);
        int swaps = 0;
        for (int index : order) {
            int part = moves.getInt(index) / DIRECTIONS;
            int direction = moves.getInt(index) % DIRECTIONS;
            if (gain(part, direction) > 0) {
                swap(part, direction);
                swaps++;
            }
        }
        return swaps;
    }

    /** The energy that a swap saves, or 0 where it saves none. */
    private double gain(int part, int direction) {
        int x = xs[part] + STEP_X[direction];
        int y = ys[part] + STEP_Y[direction];
        if (!mesh.isLive(x, y)) {
            return 0;
        }
        int other = partOnCore[mesh.core(x, y)];
        double force = 2 * ahead[DIRECTIONS * part + direction] - totals[part] * (1 + TOLERANCE);
        if (other != EMPTY) {
            force += 2 * ahead[DIRECTIONS * other + (direction ^ 1)] - totals[other] * (1 + TOLERANCE);
            // The two stay as far apart as they were.
            int link = force > 0 ? links.lists().find(part, other) : -1;
            force -= link >= 0 ? 2 * links.weight(link) : 0;
        }
        double step =
                Math.abs(cost.alongX(x) - cost.alongX(xs[part])) + Math.abs(cost.alongY(y) - cost.alongY(ys[part]));
        return Math.max(0, force) * step;
    }

    private void swap(int part, int direction) {
        int from = mesh.core(xs[part], ys[part]);
        int to = mesh.core(xs[part] + STEP_X[direction], ys[part] + STEP_Y[direction]);
        int other = partOnCore[to];
        partOnCore[to] = part;
        partOnCore[from] = other;
        step(part, direction);
        if (other != EMPTY) {
            step(other, direction ^ 1);
        }
    }

    /** Moves a part by one core. Forces change only for partners in the row or column that it leaves or enters. */
    private void step(int part, int direction) {
        int[] along = direction < 2 ? xs : ys;
        int from = along[part];
        int to = from + STEP_X[direction] + STEP_Y[direction];
        for (int at = links.start(part), end = links.end(part); at < end; at++) {
            int other = links.item(at);
            if (along[other] == from) {
                ahead[DIRECTIONS * other + direction] += links.weight(at);
                ahead[DIRECTIONS * part + (direction ^ 1)] += links.weight(at);
            } else if (along[other] == to) {
                ahead[DIRECTIONS * other + (direction ^ 1)] -= links.weight(at);
                ahead[DIRECTIONS * part + direction] -= links.weight(at);
            }
        }
        along[part] = to;
    }

    private void recount(int part) {
        for (int at = links.start(part); at < links.end(part); at++) {
            int other = links.item(at);
            if (xs[other] != xs[part]) {
                ahead[DIRECTIONS * part + (xs[other] > xs[part] ? 0 : 1)] += links.weight(at);
            }
            if (ys[other] != ys[part]) {
                ahead[DIRECTIONS * part + (ys[other] > ys[part] ? 2 : 3)] += links.weight(at);
            }
        }
    }
}

package io.github.snnmap.place;

import io.github.snnmap.collect.WeightedLists;
import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.hardware.PacketCost;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.PartGraph;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * TrueNorth's placer, as the paper improves it: parts that hear no other part are spread evenly over the mesh, and each
 * later part takes the core, beside one in use, that is nearest to its placed partners by rate.
 */
public final class MinimumDistancePlacer {
    private static final int UNPLACED = -1;

    private final Mesh mesh;
    private final PacketCost cost;
    private final FreeCores free;
    private final BitSet frontier = new BitSet();
    private final int[] cores;

    private MinimumDistancePlacer(Target target, int parts) {
        mesh = target.mesh();
        cost = target.packetEnergy();
        free = new FreeCores(mesh);
        cores = new int[parts];
        Arrays.fill(cores, UNPLACED);
    }

    /** The core of each part. */
    public static int[] place(PartGraph graph, Target target) {
        MinimumDistancePlacer placer = new MinimumDistancePlacer(target, graph.partCount());
        int[] order = PartOrder.of(graph.traffic());
        WeightedLists links = graph.traffic().symmetric();
        WeightedLists inbound = graph.traffic().transposed(graph.partCount());
        placer.spread(
                IntStream.of(order).filter(part -> inbound.size(part) == 0).toArray());
        for (int part : order) {
            if (placer.cores[part] == UNPLACED) {
                placer.settle(part, placer.takeBestFor(part, links));
            }
        }
        return placer.cores;
    }

    private void spread(int[] inputs) {
        int columns = (int)
                Math.min(inputs.length, Math.ceil(Math.sqrt((double) inputs.length * mesh.width() / mesh.height())));
        for (int i = 0; i < inputs.length; i++) {
            int rows = (inputs.length + columns - 1) / columns;
            int row = i / columns;
            int inRow = Math.min(columns, inputs.length - row * columns);
            settle(
                    inputs[i],
                    free.takeNearest(
                            (mesh.width() - 1) * (i % columns + 1.0) / (inRow + 1),
                            (mesh.height() - 1) * (row + 1.0) / (rows + 1)));
        }
    }

    private int takeBestFor(int part, WeightedLists links) {
        if (frontier.isEmpty()) {
            return free.takeNearest((mesh.width() - 1) / 2.0, (mesh.height() - 1) / 2.0);
        }
        double[] columnCosts = new double[mesh.width()];
        double[] rowCosts = new double[mesh.height()];
        for (int at = links.start(part); at < links.end(part); at++) {
            int core = cores[links.item(at)];
            if (core != UNPLACED) {
                columnCosts[mesh.x(core)] += links.weight(at);
                rowCosts[mesh.y(core)] += links.weight(at);
            }
        }
        weightsToCosts(columnCosts, cost::alongX);
        weightsToCosts(rowCosts, cost::alongY);
        int best = frontier.nextSetBit(0);
        for (int core = best; core >= 0; core = frontier.nextSetBit(core + 1)) {
            if (columnCosts[mesh.x(core)] + rowCosts[mesh.y(core)]
                    < columnCosts[mesh.x(best)] + rowCosts[mesh.y(best)]) {
                best = core;
            }
        }
        free.take(best);
        return best;
    }

    /** Turns the traffic with each line into the cost of standing on it, relative to line 0. */
    private static void weightsToCosts(double[] lines, IntToDoubleFunction along) {
        double slope = -Arrays.stream(lines).sum();
        double cost = 0;
        for (int line = 0; line < lines.length; line++) {
            cost += line == 0 ? 0 : slope * (along.applyAsDouble(line) - along.applyAsDouble(line - 1));
            slope += 2 * lines[line];
            lines[line] = cost;
        }
    }

    private void settle(int part, int core) {
        cores[part] = core;
        frontier.clear(core);
        for (int step = -1; step <= 1; step += 2) {
            offer(mesh.x(core) + step, mesh.y(core));
            offer(mesh.x(core), mesh.y(core) + step);
        }
    }

    private void offer(int x, int y) {
        if (free.isFree(x, y)) {
            frontier.set(mesh.core(x, y));
        }
    }
}

package io.github.snnmap.optimize.layout;

import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.run.Rng;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Spreads points over cores by halving both again and again, so that near points stay near and all cores get as much. */
public final class Bisection {
    private final int[] cores;
    private final int[] columns;
    private final int[] rows;
    private final int[] order;
    private final double[] xs;
    private final double[] ys;
    private final double[] weights;
    private final int[] points;
    private final int[] coreOfPoint;

    private record Piece(int firstCore, int endCore, int firstPoint, int endPoint) {}

    private Bisection(Mesh mesh, int[] cores, double[] xs, double[] ys, IntToDoubleFunction weightOf) {
        this.cores = cores;
        columns = IntStream.of(cores).map(mesh::x).toArray();
        rows = IntStream.of(cores).map(mesh::y).toArray();
        order = IntStream.range(0, cores.length).toArray();
        this.xs = xs;
        this.ys = ys;
        weights = new double[xs.length];
        Arrays.setAll(weights, weightOf);
        points = IntStream.range(0, xs.length).toArray();
        coreOfPoint = new int[xs.length];
    }

    /** The core of each point. With as many points as cores, and equal weights, each gets its own. */
    public static int[] spread(Mesh mesh, int[] cores, double[] xs, double[] ys, IntToDoubleFunction weightOf) {
        Bisection bisection = new Bisection(mesh, cores, xs, ys, weightOf);
        Deque<Piece> open = new ArrayDeque<>(List.of(new Piece(0, cores.length, 0, xs.length)));
        while (!open.isEmpty()) {
            Piece piece = open.pop();
            bisection.split(piece.firstCore, piece.endCore, piece.firstPoint, piece.endPoint, open);
        }
        return bisection.coreOfPoint;
    }

    private void split(int firstCore, int endCore, int firstPoint, int endPoint, Deque<Piece> open) {
        if (endCore - firstCore == 1) {
            for (int at = firstPoint; at < endPoint; at++) {
                coreOfPoint[points[at]] = cores[order[firstCore]];
            }
            return;
        }
        int width = extent(columns, firstCore, endCore);
        int height = extent(rows, firstCore, endCore);
        boolean wide = width >= height;
        int[] along = wide ? columns : rows;
        int line = Integer.MAX_VALUE;
        for (int at = firstCore; at < endCore; at++) {
            line = Math.min(line, along[order[at]] + Math.max(width, height) / 2);
        }
        int middleCore = firstCore;
        for (int at = firstCore; at < endCore; at++) {
            if (along[order[at]] < line) {
                IntArrays.swap(order, at, middleCore++);
            }
        }
        double wanted = weight(firstPoint, endPoint) * (middleCore - firstCore) / (endCore - firstCore);
        int middlePoint = select(wide ? xs : ys, firstPoint, endPoint, wanted);
        open.push(new Piece(firstCore, middleCore, firstPoint, middlePoint));
        open.push(new Piece(middleCore, endCore, middlePoint, endPoint));
    }

    private int extent(int[] along, int firstCore, int endCore) {
        int low = Integer.MAX_VALUE;
        int high = 0;
        for (int at = firstCore; at < endCore; at++) {
            low = Math.min(low, along[order[at]]);
            high = Math.max(high, along[order[at]]);
        }
        return high - low + 1;
    }

    /** Quickselect by weight: brings the lowest points to the front, and returns where they weigh about {@code wanted}. */
    private int select(double[] keys, int first, int end, double wanted) {
        int low = first;
        int high = end;
        double missing = wanted;
        while (low < high) {
            IntArrays.swap(points, low + (int) ((Rng.mix((long) low * end + high) >>> 1) % (high - low)), high - 1);
            int pivot = points[high - 1];
            int middle = low;
            for (int at = low; at < high - 1; at++) {
                int point = points[at];
                if (keys[point] < keys[pivot] || (keys[point] == keys[pivot] && point < pivot)) {
                    IntArrays.swap(points, at, middle++);
                }
            }
            IntArrays.swap(points, middle, high - 1);
            double below = weight(low, middle);
            if (below + weights[pivot] / 2 < missing) {
                missing -= below + weights[pivot];
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private double weight(int first, int end) {
        double weight = 0;
        for (int at = first; at < end; at++) {
            weight += weights[points[at]];
        }
        return weight;
    }
}

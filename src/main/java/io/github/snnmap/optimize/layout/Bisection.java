package io.github.snnmap.optimize.layout;

import io.github.snnmap.hardware.Area;
import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.run.Rng;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Spreads points over cores by halving both again and again, so that near points stay near and all cores get as much. */
public final class Bisection {
    private final Mesh mesh;
    private final int[] cores;
    private final double[] xs;
    private final double[] ys;
    private final IntToDoubleFunction weightOf;
    private final int[] points;
    private final int[] coreOfPoint;

    private Bisection(Mesh mesh, int[] cores, double[] xs, double[] ys, IntToDoubleFunction weightOf) {
        this.mesh = mesh;
        this.cores = cores.clone();
        this.xs = xs;
        this.ys = ys;
        this.weightOf = weightOf;
        points = IntStream.range(0, xs.length).toArray();
        coreOfPoint = new int[xs.length];
    }

    /** The core of each point. With as many points as cores, and equal weights, each gets its own. */
    public static int[] spread(Mesh mesh, int[] cores, double[] xs, double[] ys, IntToDoubleFunction weightOf) {
        Bisection bisection = new Bisection(mesh, cores, xs, ys, weightOf);
        bisection.split(0, cores.length, 0, xs.length);
        return bisection.coreOfPoint;
    }

    private void split(int firstCore, int endCore, int firstPoint, int endPoint) {
        if (endCore - firstCore == 1) {
            for (int at = firstPoint; at < endPoint; at++) {
                coreOfPoint[points[at]] = cores[firstCore];
            }
            return;
        }
        Area bounds = Area.around(mesh, Arrays.copyOfRange(cores, firstCore, endCore));
        boolean wide = bounds.width() >= bounds.height();
        int line = wide ? bounds.x() + bounds.width() / 2 : bounds.y() + bounds.height() / 2;
        int middleCore = firstCore;
        for (int at = firstCore; at < endCore; at++) {
            if ((wide ? mesh.x(cores[at]) : mesh.y(cores[at])) < line) {
                IntArrays.swap(cores, at, middleCore++);
            }
        }
        double wanted = weight(firstPoint, endPoint) * (middleCore - firstCore) / (endCore - firstCore);
        int middlePoint = select(wide ? xs : ys, firstPoint, endPoint, wanted);
        split(firstCore, middleCore, firstPoint, middlePoint);
        split(middleCore, endCore, middlePoint, endPoint);
    }

    /** Quickselect by weight: brings the lowest points to the front, and returns where they weigh about {@code wanted}. */
    private int select(double[] keys, int first, int end, double wanted) {
        int low = first;
        int high = end;
        double missing = wanted;
        while (low < high) {
            IntArrays.swap(
                    points, low + (int) Long.remainderUnsigned(Rng.mix((long) low * end + high), high - low), high - 1);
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
            if (below + weightOf.applyAsDouble(pivot) / 2 < missing) {
                missing -= below + weightOf.applyAsDouble(pivot);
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
            weight += weightOf.applyAsDouble(points[at]);
        }
        return weight;
    }
}

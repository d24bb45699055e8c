package io.github.snnmap.metrics;

import io.github.snnmap.collect.IntLists;
import io.github.snnmap.collect.SetTable;
import io.github.snnmap.collect.WeightedLists;
import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.mapping.Mapping;
import org.apache.commons.math3.util.ArithmeticUtils;

/** Counts the mesh points in the convex hull of each hyperedge between cores. */
final class Locality {
    private final int[] xs;
    private final int[] ys;
    private final int[] hull;

    private Locality(int mostCores) {
        xs = new int[mostCores];
        ys = new int[mostCores];
        hull = new int[2 * mostCores];
    }

    static Means of(Mapping mapping, Mesh mesh) {
        WeightedLists hyperedges = mapping.graph().hyperedges();
        IntLists spreads = mapping.graph().spreads();
        Locality locality = new Locality(mapping.partCount());
        int[] cores = new int[mapping.partCount()];
        Means means = new Means();
        for (int part = 0; part < hyperedges.count(); part++) {
            // Spreads that differ only in the sender's own core are one hyperedge.
            SetTable merged = new SetTable();
            for (int edge = hyperedges.start(part); edge < hyperedges.end(part); edge++) {
                int spread = hyperedges.item(edge);
                int count = 0;
                cores[count++] = mapping.coreOfPart(part);
                for (int at = spreads.start(spread); at < spreads.end(spread); at++) {
                    if (spreads.item(at) != part) {
                        cores[count++] = mapping.coreOfPart(spreads.item(at));
                    }
                }
                int known = merged.count();
                if (count > 1 && merged.intern(cores, count) == known) {
                    means.add((double) locality.pointsInHull(mesh, cores, count));
                }
            }
        }
        return means;
    }

    /** Andrew's monotone chain over ascending cores, then Pick's theorem, which also holds for a mere segment. */
    private long pointsInHull(Mesh mesh, int[] cores, int count) {
        for (int i = 0; i < count; i++) {
            xs[i] = mesh.x(cores[i]);
            ys[i] = mesh.y(cores[i]);
        }
        int size = 0;
        for (int i = 0; i < count; i++) {
            size = extend(size, 1, i);
        }
        int firstChain = size;
        for (int i = count - 2; i >= 0; i--) {
            size = extend(size, firstChain, i);
        }
        long twiceArea = 0;
        long onBorder = 0;
        for (int i = 1; i < size; i++) {
            int from = hull[i - 1];
            int to = hull[i];
            twiceArea += turn(hull[0], from, to);
            onBorder += ArithmeticUtils.gcd(xs[to] - xs[from], ys[to] - ys[from]);
        }
        return (Math.abs(twiceArea) + onBorder) / 2 + 1;
    }

    private int extend(int size, int keep, int point) {
        int kept = size;
        while (kept > keep && turn(hull[kept - 2], hull[kept - 1], point) <= 0) {
            kept--;
        }
        hull[kept] = point;
        return kept + 1;
    }

    private long turn(int a, int b, int c) {
        return (long) (xs[b] - xs[a]) * (ys[c] - ys[a]) - (long) (ys[b] - ys[a]) * (xs[c] - xs[a]);
    }
}

package io.github.snnmap.place;

import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.mapping.PartGraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** The paper's Hilbert placement: lays the parts, in order, along a Hilbert curve. The curve skips what is dead or outside the mesh. */
public final class HilbertPlacer {
    private final Mesh mesh;
    private final int wanted;
    private final IntArrayList curve = new IntArrayList();

    private HilbertPlacer(Mesh mesh, int wanted) {
        this.mesh = mesh;
        this.wanted = wanted;
    }

    /** The core of each part. */
    public static int[] place(PartGraph graph, Mesh mesh) {
        int[] order = PartOrder.of(graph.traffic());
        int[] curve = curve(mesh, order.length);
        int[] cores = new int[order.length];
        for (int i = 0; i < order.length; i++) {
            cores[order[i]] = curve[i];
        }
        return cores;
    }

    /** The first live cores along the curve. */
    static int[] curve(Mesh mesh, int length) {
        HilbertPlacer placer = new HilbertPlacer(mesh, length);
        int side = Integer.highestOneBit(2 * Math.max(mesh.width(), mesh.height()) - 1);
        boolean wide = mesh.width() >= mesh.height();
        placer.walk(0, 0, side, wide ? 1 : 0, wide ? 0 : 1, wide ? 0 : 1, wide ? 1 : 0);
        return placer.curve.toIntArray();
    }

    /** Walks a square from its corner (x, y) to the corner along the unit vector a; b points across. */
    private void walk(int x, int y, int side, int ax, int ay, int bx, int by) {
        int lowestX = Math.min(x, x + (side - 1) * (ax + bx));
        int lowestY = Math.min(y, y + (side - 1) * (ay + by));
        if (curve.size() == wanted || !mesh.contains(lowestX, lowestY)) {
            return;
        }
        if (side == 1) {
            if (mesh.isLive(x, y)) {
                curve.add(mesh.core(x, y));
            }
            return;
        }
        int half = side / 2;
        walk(x, y, half, bx, by, ax, ay);
        walk(x + half * bx, y + half * by, half, ax, ay, bx, by);
        walk(x + half * (ax + bx), y + half * (ay + by), half, ax, ay, bx, by);
        walk(x + (side - 1) * ax + (half - 1) * bx, y + (side - 1) * ay + (half - 1) * by, half, -bx, -by, -ax, -ay);
    }
}

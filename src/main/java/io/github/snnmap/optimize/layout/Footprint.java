package io.github.snnmap.optimize.layout;

import io.github.snnmap.hardware.Area;
import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.hardware.Target;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.stream.IntStream;

/** Chooses which cores a mapping starts on: a compact patch, as cheap to cross as the target allows. */
public final class Footprint {
    private Footprint() {}

    /** The {@code count} live cores in the middle of as few chips as hold them. There must be that many. */
    public static int[] of(Target target, int count) {
        Mesh mesh = target.mesh();
        Area block = fewestChips(mesh, count);
        double height = Math.min(block.height(), Math.max(Math.sqrt(count), (double) count / block.width()));
        int rows = (int) Math.max(1, Math.round(height));
        int columns = Math.min(block.width(), (count + rows - 1) / rows);
        // Aligned to the tiles, so that as few routers as possible are used.
        int left = (block.width() - columns)
                / 2
                / mesh.tile().width()
                * mesh.tile().width();
        int top =
                (block.height() - rows) / 2 / mesh.tile().height() * mesh.tile().height();
        return nearest(mesh, block, new Area(left, top, columns, rows), count);
    }

    /** The {@code count} live cores around the middle of some others. */
    public static int[] around(Mesh mesh, int[] anchors, int count) {
        int x = (int) IntStream.of(anchors).map(mesh::x).average().orElse(0);
        int y = (int) IntStream.of(anchors).map(mesh::y).average().orElse(0);
        return nearest(mesh, Area.of(mesh), new Area(x, y, 1, 1), count);
    }

    /** The {@code count} live cores inside and around a rectangle; its corners are the first to be left out. */
    private static int[] nearest(Mesh mesh, Area block, Area patch, int count) {
        double middleX = patch.x() + (patch.width() - 1) / 2.0;
        double middleY = patch.y() + (patch.height() - 1) / 2.0;
        Area searched = patch;
        while (searched.within(block).liveCores(mesh).count() < count) {
            searched = searched.grown(1 + Math.max(searched.width(), searched.height()) / 8, mesh);
        }
        int[] cores = searched.within(block).liveCores(mesh).toArray();
        double[] distances = IntStream.of(cores)
                .mapToDouble(core -> (patch.contains(mesh.x(core), mesh.y(core)) ? 0 : mesh.coreCount())
                        + Math.abs(mesh.x(core) - middleX)
                        + Math.abs(mesh.y(core) - middleY))
                .toArray();
        int[] order = IntStream.range(0, cores.length).toArray();
        DoubleArrays.radixSortIndirect(order, distances, true);
        return IntStream.of(order).limit(count).map(index -> cores[index]).toArray();
    }

    private static Area fewestChips(Mesh mesh, int count) {
        Area block = new Area(0, 0, mesh.chip().width(), mesh.chip().height());
        while (block.liveCores(mesh).count() < count) {
            boolean widen = block.height() == mesh.height()
                    || (block.width() < mesh.width() && block.width() <= block.height());
            block = new Area(
                    0,
                    0,
                    block.width() + (widen ? mesh.chip().width() : 0),
                    block.height() + (widen ? 0 : mesh.chip().height()));
        }
        return block;
    }
}

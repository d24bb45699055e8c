package io.github.snnmap.hardware;

import io.github.snnmap.network.Pin;
import java.util.stream.IntStream;

/** A rectangle of cores whose lowest corner is (x, y). */
public record Area(int x, int y, int width, int height) {
    /** The nearly square rectangle in the middle of the mesh that has just enough cores. */
    public static Area centred(Mesh mesh, int cores) {
        int side = (int) Math.ceil(Math.sqrt(cores));
        int width = Math.min(mesh.width(), Math.max(side, (cores + mesh.height() - 1) / mesh.height()));
        int height = Math.min(mesh.height(), Math.max(side, (cores + width - 1) / width));
        return new Area((mesh.width() - width) / 2, (mesh.height() - height) / 2, width, height);
    }

    /** The smallest rectangle that holds these cores, of which there must be one. */
    public static Area around(Mesh mesh, int[] cores) {
        int left = Integer.MAX_VALUE;
        int top = Integer.MAX_VALUE;
        int right = 0;
        int bottom = 0;
        for (int core : cores) {
            left = Math.min(left, mesh.x(core));
            right = Math.max(right, mesh.x(core));
            top = Math.min(top, mesh.y(core));
            bottom = Math.max(bottom, mesh.y(core));
        }
        return cores.length == 0 ? new Area(0, 0, 1, 1) : new Area(left, top, right - left + 1, bottom - top + 1);
    }

    public static Area of(Mesh mesh) {
        return new Area(0, 0, mesh.width(), mesh.height());
    }

    public static Area of(Pin pin) {
        return new Area(pin.x(), pin.y(), pin.width(), pin.height());
    }

    /** With a margin on every side, as far as the mesh goes. */
    public Area grown(int margin, Mesh mesh) {
        return new Area(x - margin, y - margin, width + 2 * margin, height + 2 * margin).within(of(mesh));
    }

    /** The overlap, which may be empty. */
    public Area within(Area other) {
        int left = Math.max(x, other.x);
        int top = Math.max(y, other.y);
        return new Area(
                left,
                top,
                Math.max(0, Math.min(x + width, other.x + other.width) - left),
                Math.max(0, Math.min(y + height, other.y + other.height) - top));
    }

    /** Row by row, dead ones too. The area must lie inside the mesh. */
    public IntStream cores(Mesh mesh) {
        return IntStream.range(0, width * height).map(cell -> mesh.core(x + cell % width, y + cell / width));
    }

    /** Those inside the mesh that can take neurons, row by row. */
    public IntStream liveCores(Mesh mesh) {
        return within(of(mesh)).cores(mesh).filter(core -> !mesh.isDead(core));
    }

    public int size() {
        return width * height;
    }

    public boolean contains(int coreX, int coreY) {
        return coreX >= x && coreX - x < width && coreY >= y && coreY - y < height;
    }
}

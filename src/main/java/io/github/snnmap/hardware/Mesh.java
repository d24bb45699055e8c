package io.github.snnmap.hardware;

import java.util.BitSet;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Where the cores are. Every core has its own (x, y) across all chips, and the number {@code y * width + x}. A tile of
 * neighbouring cores may share one router. Immutable.
 */
public final class Mesh {
    /** The most cores along one side, over all chips. */
    public static final int MAX_SIDE = 65_536;

    /** The most cores in all. */
    public static final int MAX_CORES = 1 << 22;

    /** The number of no core. */
    public static final int OFF_MESH = Integer.MAX_VALUE;

    private final Extent chip;
    private final Extent chips;
    private final Extent tile;
    private final BitSet dead;
    private final int width;

    /**
     * @param chip the cores of one chip
     * @param chips the grid of chips
     * @param tile the cores that share a router; it divides {@code chip}
     * @param deadCores the numbers of cores that take no neurons
     */
    public Mesh(Extent chip, Extent chips, Extent tile, BitSet deadCores) {
        this.chip = chip;
        this.chips = chips;
        this.tile = tile;
        dead = (BitSet) deadCores.clone();
        width = chip.width() * chips.width();
    }

    /** Another grid of the same chips. Dead cores keep their positions, which must lie on it. */
    public Mesh withChips(Extent grid) {
        BitSet moved = new BitSet();
        dead.stream().forEach(core -> moved.set(y(core) * chip.width() * grid.width() + x(core)));
        return new Mesh(chip, grid, tile, moved);
    }

    /** With every core dead but the live ones that pass a test. */
    public Mesh only(IntPredicate kept) {
        BitSet closed = (BitSet) dead.clone();
        IntStream.range(0, coreCount()).filter(kept.negate()).forEach(closed::set);
        return new Mesh(chip, chips, tile, closed);
    }

    public Extent chip() {
        return chip;
    }

    public Extent chips() {
        return chips;
    }

    public Extent tile() {
        return tile;
    }

    public int width() {
        return width;
    }

    public int height() {
        return chip.height() * chips.height();
    }

    /** Dead ones included. */
    public int coreCount() {
        return width * height();
    }

    public int liveCoreCount() {
        return coreCount() - dead.cardinality();
    }

    public int core(int x, int y) {
        return y * width + x;
    }

    /** The core at a position that may have been on a larger mesh; if it is not on this one, {@link #OFF_MESH}. */
    public int coreOrOff(int x, int y) {
        return contains(x, y) ? core(x, y) : OFF_MESH;
    }

    public int x(int core) {
        return core % width;
    }

    public int y(int core) {
        return core / width;
    }

    public boolean contains(int x, int y) {
        return x >= 0 && y >= 0 && x < width && y < height();
    }

    /** The number of a core's chip, row by row. */
    public int chipOf(int core) {
        return y(core) / chip.height() * chips.width() + x(core) / chip.width();
    }

    public boolean isDead(int core) {
        return dead.get(core);
    }

    /** Whether there is a core at (x, y) that can take neurons. */
    public boolean isLive(int x, int y) {
        return contains(x, y) && !isDead(core(x, y));
    }

    /** The core that is fewest steps from a centre, of those that pass a test. */
    public OptionalInt nearest(int centre, IntPredicate wanted) {
        for (int distance = 0; distance < width + height(); distance++) {
            for (int across = -distance; across <= distance; across++) {
                for (int side = -1; side <= 1; side += 2) {
                    int x = x(centre) + across;
                    int y = y(centre) + side * (distance - Math.abs(across));
                    if (contains(x, y) && wanted.test(core(x, y))) {
                        return OptionalInt.of(core(x, y));
                    }
                }
            }
        }
        return OptionalInt.empty();
    }

    /** The grid of routers, over all chips. */
    public Extent routers() {
        return new Extent(width / tile.width(), height() / tile.height());
    }

    public int routerX(int core) {
        return x(core) / tile.width();
    }

    public int routerY(int core) {
        return y(core) / tile.height();
    }

    /** The number of a core's router: {@code routerY * routers().width() + routerX}. */
    public int router(int core) {
        return routerY(core) * (width / tile.width()) + routerX(core);
    }
}

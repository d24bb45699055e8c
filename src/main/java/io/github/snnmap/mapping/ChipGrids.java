package io.github.snnmap.mapping;

import io.github.snnmap.hardware.Extent;
import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.network.Network;
import io.github.snnmap.text.UserException;
import io.github.snnmap.text.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The grids for a target with {@code chips: {count: auto}}: the fewest chips first, and of those the squarest. */
public final class ChipGrids {
    /** A longer strip of chips would save one or two, but send packets much further. */
    private static final int MOST_ASPECT = 3;

    private ChipGrids() {}

    /** Just the target itself, if its grid is fixed. */
    public static List<Target> of(Network network, Target target) {
        return target.autoChips()
                ? grids(network, target.mesh()).stream().map(target::withChips).toList()
                : List.of(target);
    }

    /** The smallest grid with room for so many cores. */
    public static Target holding(Network network, Target target, int cores) {
        List<Target> grids = of(network, target);
        return grids.stream()
                .filter(grid -> grid.mesh().liveCoreCount() >= cores)
                .findFirst()
                .orElse(grids.get(grids.size() - 1));
    }

    /** The smallest grid of a mesh's chips that has so many cores, dead ones too. */
    static Optional<Extent> forCores(Network network, Mesh mesh, long cores) {
        return grids(network, mesh).stream()
                .filter(grid -> (long) grid.area() * mesh.chip().area() >= cores)
                .findFirst();
    }

    /** The grid that reaches as far as an assignment does, which spans so many cores. */
    public static Target spanning(Target target, Extent cores) {
        Extent chip = target.mesh().chip();
        Extent grid = new Extent((cores.width() - 1) / chip.width() + 1, (cores.height() - 1) / chip.height() + 1);
        if (!isAllowed(chip, grid)) {
            throw new UserException("The assignment spans " + cores + " cores, and a mesh has at most "
                    + Words.count(Mesh.MAX_CORES) + ". Check its x and y.");
        }
        return target.withChips(grid);
    }

    /** Each grid takes in the network's pins and the dead cores; only if none does is there one that does not. */
    private static List<Extent> grids(Network network, Mesh mesh) {
        Extent chip = mesh.chip();
        List<Extent> grids = new ArrayList<>();
        int[] dead = IntStream.range(0, mesh.coreCount()).filter(mesh::isDead).toArray();
        // No network needs more cores than it has neurons.
        long most = MOST_ASPECT * (((long) network.neuronCount() + dead.length) / chip.area() + 1);
        int right = IntStream.concat(
                        network.pins().stream().mapToInt(pin -> pin.x() + pin.width()),
                        IntStream.of(dead).map(core -> mesh.x(core) + 1))
                .max()
                .orElse(1);
        int bottom = IntStream.concat(
                        network.pins().stream().mapToInt(pin -> pin.y() + pin.height()),
                        IntStream.of(dead).map(core -> mesh.y(core) + 1))
                .max()
                .orElse(1);
        Extent least = new Extent((right - 1) / chip.width() + 1, (bottom - 1) / chip.height() + 1);
        for (int height = least.height(); isAllowed(chip, new Extent(least.width(), height)); height++) {
            for (int width = Math.max(least.width(), (height + MOST_ASPECT - 1) / MOST_ASPECT);
                    width <= Math.max(least.width(), MOST_ASPECT * height)
                            && (long) width * height <= most + least.area()
                            && isAllowed(chip, new Extent(width, height));
                    width++) {
                grids.add(new Extent(width, height));
            }
        }
        grids.sort(Comparator.comparingInt(Extent::area)
                .thenComparingInt(grid -> Math.abs(grid.width() - grid.height()))
                .thenComparingLong(grid -> (long) grid.width() * chip.width() + (long) grid.height() * chip.height()));
        return grids.isEmpty() ? List.of(Extent.ONE) : grids;
    }

    static boolean isAllowed(Extent chip, Extent grid) {
        long width = (long) chip.width() * grid.width();
        long height = (long) chip.height() * grid.height();
        return Math.max(width, height) <= Mesh.MAX_SIDE && width * height <= Mesh.MAX_CORES;
    }
}

package io.github.snnmap.mapping;

import io.github.snnmap.hardware.Extent;
import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.network.Network;
import io.github.snnmap.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Says which legal target has room for a partition. Meshes only grow, so that pins and dead cores keep their places. */
public final class MeshAdvice {
    private MeshAdvice() {}

    /** Such as "the mesh has 126 that are alive". */
    public static String supply(Mesh mesh) {
        return "the mesh has " + Words.count(mesh.liveCoreCount())
                + (mesh.liveCoreCount() < mesh.coreCount() ? " that are alive" : "");
    }

    /** What follows a number of cores, of which so many stay empty. */
    public static String idle(int cores) {
        return cores == 0 ? "" : " (" + Words.count(cores) + " of them idle, as their chips' SDRAM is full)";
    }

    /** A sentence. */
    public static String forCores(Network network, Target target, int cores) {
        Mesh mesh = target.mesh();
        long total = (long) cores + mesh.coreCount() - mesh.liveCoreCount();
        List<String> ways = new ArrayList<>();
        largerChip(mesh, total)
                .ifPresent(chip ->
                        ways.add("a mesh of " + chip + " cores" + (mesh.chips().area() > 1 ? " on each chip" : "")));
        ChipGrids.forCores(network, mesh, total)
                .ifPresent(grid -> ways.add(
                        Words.count(grid.area(), "chip") + " of " + mesh.chip() + " ('chips: {width: " + grid.width()
                                + ", height: " + grid.height() + "}' in a target file, or 'chips: {count: auto}')"));
        ways.add("a target with larger cores");
        return "Use " + String.join(", or ", ways) + ".";
    }

    /** Grows the shorter side, router by router. */
    private static Optional<Extent> largerChip(Mesh mesh, long total) {
        Extent chip = mesh.chip();
        while ((long) chip.area() * mesh.chips().area() < total && ChipGrids.isAllowed(chip, mesh.chips())) {
            chip = chip.width() <= chip.height()
                    ? new Extent(chip.width() + mesh.tile().width(), chip.height())
                    : new Extent(chip.width(), chip.height() + mesh.tile().height());
        }
        return Optional.of(chip).filter(larger -> ChipGrids.isAllowed(larger, mesh.chips()));
    }
}

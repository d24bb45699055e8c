package io.github.snnmap.input.chip;

import io.github.snnmap.hardware.Extent;
import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.input.syntax.document.Value;
import io.github.snnmap.text.Words;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Reads a target's {@code mesh}, {@code chips} and {@code deadCores}. */
final class MeshReader {
    private MeshReader() {}

    /** With {@code autoChips}, the mesh is that of the first chip. */
    static Mesh read(Value target, boolean autoChips) {
        Value mesh = target.get("mesh");
        Extent chip = extent(mesh);
        Extent chips = target.find("chips")
                .filter(grid -> !autoChips)
                .map(MeshReader::extent)
                .orElse(Extent.ONE);
        long width = (long) chip.width() * chips.width();
        long height = (long) chip.height() * chips.height();
        if (Math.max(width, height) > Mesh.MAX_SIDE || width * height > Mesh.MAX_CORES) {
            throw mesh.fault("the mesh is " + width + "x" + height + " cores over all chips. The limit is "
                    + Words.count(Mesh.MAX_CORES, "core") + ", and " + Words.count(Mesh.MAX_SIDE)
                    + " along a side. Describe a part of the machine.");
        }
        Extent tile = mesh.find("coresPerRouter").map(MeshReader::tile).orElse(Extent.ONE);
        if (chip.width() % tile.width() != 0 || chip.height() % tile.height() != 0) {
            throw mesh.fault(
                    "routers of " + tile + " cores do not divide a mesh of " + chip
                            + " cores. Give the mesh's width and height in cores, or the router's as coresPerRouter: {width: W, height: H}.");
        }
        BitSet dead = new BitSet();
        for (Value core : target.find("deadCores")
                .filter(cores -> !cores.isNull())
                .map(Value::list)
                .orElse(List.of())) {
            if (!core.isList() || core.list().size() != 2) {
                throw core.expected("a position [x, y], as in deadCores: [[3, 0], [5, 2]]");
            }
            dead.set(core.list().get(0).count(0, (int) width - 1)
                    + (int) width * core.list().get(1).count(0, (int) height - 1));
        }
        return new Mesh(chip, chips, tile, dead);
    }

    private static Extent extent(Value value) {
        return new Extent(
                value.get("width").count(1, Mesh.MAX_SIDE), value.get("height").count(1, Mesh.MAX_SIDE));
    }

    /** A plain count stands for the squarest rectangle, lying flat. */
    private static Extent tile(Value value) {
        if (value.isMap()) {
            return extent(value.only("width", "height"));
        }
        int cores = value.count(1, Mesh.MAX_SIDE);
        int height = IntStream.rangeClosed(1, (int) Math.sqrt(cores))
                .filter(side -> cores % side == 0)
                .max()
                .orElseThrow();
        return new Extent(cores / height, height);
    }
}

package io.github.snnmap.chip.spinnaker;

import io.github.snnmap.hardware.Extent;
import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.hardware.Target;
import java.util.stream.IntStream;

/**
 * Parts on chips as sPyNNaker's placer puts them: in their order, and on to the next chip when cores or SDRAM run out.
 *
 * @param cores the core of each part, as far as the mesh goes
 * @param taken the cores of the parts, and those left idle on the way, as if the mesh went on
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record ChipFilling(int[] cores, int taken) {
    static ChipFilling of(Target target, long[] sdramOfPart) {
        Mesh mesh = target.mesh();
        long capacity = Sdram.usable(target.limits()).sdram();
        int[] cores = new int[sdramOfPart.length];
        int taken = 0;
        for (int chip = 0, part = 0; part < cores.length; chip++) {
            int[] live = liveCores(mesh, chip);
            int used = 0;
            for (long free = capacity;
                    used < live.length && part < cores.length && (used == 0 || sdramOfPart[part] <= free);
                    part++) {
                free -= sdramOfPart[part];
                cores[part] = live[used++];
            }
            taken += part < cores.length ? live.length : used;
        }
        return new ChipFilling(cores, taken);
    }

    private static int[] liveCores(Mesh mesh, int chip) {
        Extent size = mesh.chip();
        int left = chip % mesh.chips().width() * size.width();
        int top = chip / mesh.chips().width() * size.height();
        return IntStream.range(0, size.area())
                .map(place -> mesh.coreOrOff(left + place % size.width(), top + place / size.width()))
                .filter(core -> core == Mesh.OFF_MESH || !mesh.isDead(core))
                .toArray();
    }
}

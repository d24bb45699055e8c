package io.github.snnmap.chip.speck;

import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.text.UserException;

/** The chip's nine cores. A target states the largest memories, and each core has those or a half or a quarter. */
final class SpeckCores {
    static final int COUNT = 9;

    private static final int[] KERNEL_DIVISORS = {4, 4, 4, 2, 2, 1, 1, 4, 4};
    private static final int[] NEURON_DIVISORS = {1, 1, 1, 2, 2, 4, 4, 4, 4};

    private SpeckCores() {}

    static CoreLimits limitsOf(Target target, int core) {
        CoreLimits highest = target.limits();
        return new CoreLimits(
                part(highest.neurons(), NEURON_DIVISORS[core]),
                CoreLimits.UNLIMITED,
                part(highest.synapses(), KERNEL_DIVISORS[core]));
    }

    private static long part(long limit, int divisor) {
        return limit == CoreLimits.UNLIMITED ? limit : Math.max(1, limit / divisor);
    }

    static void requireOneChip(Target target) {
        Mesh mesh = target.mesh();
        String start = "Target '" + target.name() + "' counts as Speck does (core.counting: speck), ";
        if (target.autoChips() || mesh.chips().area() > 1) {
            throw new UserException(start + "and sinabs loads a network onto one chip. Remove 'chips'.");
        }
        if (mesh.width() != COUNT || mesh.height() != 1) {
            throw new UserException(start + "so its mesh must be " + COUNT + "x1, not " + mesh.width() + "x"
                    + mesh.height() + ". To leave cores out, list them as dead.");
        }
    }
}

package io.github.snnmap.mapping;

import io.github.snnmap.hardware.Mesh;
import org.jspecify.annotations.Nullable;

/**
 * What is known of the fewest cores that a network takes, whatever the size of the mesh.
 *
 * @param fewest keeps every limit and pin; null if no such partition was found
 * @param obstacle the proof, and its remedy, if no number of cores will do
 * @param hindrance a sentence on where the search got stuck
 * @param idle the further cores that {@code fewest} takes, though they stay empty, since their chips' memory is full
 */
public record Packing(
        @Nullable PartGraph fewest,
        CoreBound bound,
        @Nullable String obstacle,
        @Nullable String hindrance,
        int idle) {
    public Packing(@Nullable PartGraph fewest, CoreBound bound, @Nullable String obstacle, @Nullable String hindrance) {
        this(fewest, bound, obstacle, hindrance, 0);
    }

    public Packing(@Nullable PartGraph fewest, CoreBound bound, @Nullable String obstacle) {
        this(fewest, bound, obstacle, null);
    }

    /** No mapping has fewer cores. {@code reason} reads on from that number, as in "by the limit of 1,024 neurons a core". */
    public record CoreBound(long cores, String reason) {}

    /** {@link Integer#MAX_VALUE} if nothing was found. */
    public int cores() {
        return fewest == null ? Integer.MAX_VALUE : fewest.partCount();
    }

    /** The {@link #cores} and the idle ones. */
    public int coresTaken() {
        return cores() + idle;
    }

    /** What both know. */
    public Packing with(Packing other) {
        return new Packing(
                other.cores() < cores() ? other.fewest : fewest,
                other.bound.cores > bound.cores ? other.bound : bound,
                obstacle != null ? obstacle : other.obstacle,
                hindrance,
                other.cores() < cores() ? other.idle : idle);
    }

    public boolean fits(Mesh mesh) {
        return coresTaken() <= mesh.liveCoreCount();
    }
}

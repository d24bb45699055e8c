package io.github.snnmap.plan;

import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.place.ForceRefiner;
import io.github.snnmap.run.Run;
import io.github.snnmap.text.Words;

/** The published refinement, or none. */
public enum Refiner {
    FORCE,
    NONE;

    Mapping refine(Mapping start, Target target, int maxIterations, Run run) {
        return this == NONE ? start : ForceRefiner.refine(start, target, maxIterations, run);
    }

    @Override
    public String toString() {
        return Words.key(this);
    }
}

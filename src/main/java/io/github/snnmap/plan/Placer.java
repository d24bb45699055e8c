package io.github.snnmap.plan;

import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.mapping.PartGraph;
import io.github.snnmap.place.HilbertPlacer;
import io.github.snnmap.place.MinimumDistancePlacer;
import io.github.snnmap.place.SpectralPlacer;
import io.github.snnmap.run.Run;
import io.github.snnmap.text.Words;

/** The published placers. */
public enum Placer {
    HILBERT,
    SPECTRAL,
    MINIMUM_DISTANCE;

    Mapping place(PartGraph graph, Target target, Run run) {
        return new Mapping(
                graph,
                switch (this) {
                    case HILBERT -> HilbertPlacer.place(graph, target.mesh());
                    case SPECTRAL -> new SpectralPlacer(graph, run).place(target.mesh());
                    case MINIMUM_DISTANCE -> MinimumDistancePlacer.place(graph, target);
                });
    }

    @Override
    public String toString() {
        return Words.key(this);
    }
}

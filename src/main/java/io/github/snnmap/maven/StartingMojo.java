package io.github.snnmap.maven;

import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** The parameter of the goals that can go on from an earlier mapping. */
abstract class StartingMojo extends GatedMojo {
    /**
     * An <code>assignment.csv</code> for the default pipeline to start from, or <code>none</code> to map afresh. By default, the
     * mapping that is stored with the baseline for the same target and objective.
     *
     * @since 0.2.0
     */
    @Parameter(property = "snn.start")
    private @Nullable String start;

    @Nullable
    String start() {
        return start;
    }
}

package io.github.snnmap.maven;

import io.github.snnmap.goal.EvaluateGoal;
import io.github.snnmap.goal.Goal;
import io.github.snnmap.goal.log.Log;
import java.io.File;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/**
 * Validates and scores an assignment that was made elsewhere or edited by hand, or places a given partition or given blocks. It writes the
 * same files and checks the same thresholds as <code>map-snn</code>.
 */
@Mojo(name = "evaluate", requiresProject = false, threadSafe = true)
public final class EvaluateMojo extends GatedMojo {
    /**
     * A table with the columns <code>neuron</code>, and <code>x</code> and <code>y</code> or <code>core</code>. The format
     * <code>sanafe</code> takes the last mapping by default.
     */
    @Parameter(property = "snn.assignment")
    private @Nullable File assignment;

    /** A file with one part a line, as hMETIS and KaHyPar write. Its parts are placed, and no neuron changes part. */
    @Parameter(property = "snn.partition")
    private @Nullable File partition;

    /**
     * A table with the columns <code>population</code> and <code>block</code>, as in <code>conv1,8x8x16</code>. Its blocks are
     * placed.
     *
     * @since 0.3.0
     */
    @Parameter(property = "snn.blocks")
    private @Nullable File blocks;

    @Override
    Goal goal(Log log) {
        return new EvaluateGoal(request(), pathOf(assignment), pathOf(partition), pathOf(blocks), log);
    }
}

package io.github.snnmap.maven;

import io.github.snnmap.goal.ExportGoal;
import io.github.snnmap.goal.Goal;
import io.github.snnmap.goal.log.Log;
import java.io.File;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/**
 * Writes each network in another format, with its neurons numbered as in <code>assignment.csv</code>; or a mapping with its target,
 * for the simulator SANA-FE; or <code>snnmap.py</code>, which takes models from Python and results back.
 */
@Mojo(name = "export", requiresProject = false, threadSafe = true)
public final class ExportMojo extends TargetMojo {
    /**
     * <code>snn</code>, <code>axh</code>, <code>hgr</code>, an edge list as <code>csv</code> or <code>tsv</code>,
     * <code>sanafe</code>, or <code>python</code>, which needs no network. By default the extension of <code>output</code>, or else <code>snn</code>.
     */
    @Parameter(property = "snn.format")
    private @Nullable String format;

    /**
     * The file to write, for a single network; it is gzipped if its name ends in <code>.gz</code>. For <code>sanafe</code>, a
     * folder. By default one in the network's folder under <code>outputDirectory</code>; for <code>python</code>,
     * <code>snnmap.py</code> in that directory itself.
     */
    @Parameter(property = "snn.output")
    private @Nullable File output;

    /**
     * A table with the columns <code>neuron</code>, and <code>x</code> and <code>y</code> or <code>core</code>. The format
     * <code>sanafe</code> takes the last mapping by default.
     *
     * @since 0.2.0
     */
    @Parameter(property = "snn.assignment")
    private @Nullable File assignment;

    @Override
    Goal goal(Log log) {
        return new ExportGoal(project(), targetChoice(), format, pathOf(output), pathOf(assignment), log);
    }
}

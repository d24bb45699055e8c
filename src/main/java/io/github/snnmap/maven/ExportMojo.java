package io.github.snnmap.maven;

import io.github.snnmap.goal.ExportGoal;
import io.github.snnmap.goal.Goal;
import io.github.snnmap.goal.Log;
import java.io.File;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** Writes each network in another format, with its neurons numbered as in <code>assignment.csv</code>. */
@Mojo(name = "export", requiresProject = false, threadSafe = true)
public final class ExportMojo extends NetworkMojo {
    /**
     * <code>snn</code>, <code>axh</code>, <code>hgr</code>, or an edge list as <code>csv</code> or <code>tsv</code>. By default
     * the extension of <code>output</code>, or else <code>snn</code>.
     */
    @Parameter(property = "snn.format")
    private @Nullable String format;

    /**
     * The file to write, for a single network; it is gzipped if its name ends in <code>.gz</code>. By default a file in the
     * network's folder under <code>outputDirectory</code>.
     */
    @Parameter(property = "snn.output")
    private @Nullable File output;

    @Override
    Goal goal(Log log) {
        return new ExportGoal(project(), format, pathOf(output), log);
    }
}

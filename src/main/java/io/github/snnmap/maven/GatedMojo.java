package io.github.snnmap.maven;

import io.github.snnmap.goal.request.MappingRequest;
import java.io.File;
import java.nio.file.Path;
import org.apache.maven.plugins.annotations.Parameter;
import org.codehaus.plexus.configuration.PlexusConfiguration;
import org.jspecify.annotations.Nullable;

/** The parameters of the gate. */
abstract class GatedMojo extends PipelineMojo {
    /**
     * The gate: <code>&lt;threshold&gt;</code> elements, each with a <code>metric</code> and any of <code>min</code>,
     * <code>max</code> and <code>maxRegression</code> (such as <code>2%</code>). <code>network</code> and <code>target</code>
     * narrow one down, and a <code>level</code> of <code>warning</code> makes it only warn.
     */
    @Parameter
    private @Nullable PlexusConfiguration thresholds;

    /** Whether a violated threshold fails the build. */
    @Parameter(property = "snn.failOnViolation", defaultValue = "true")
    private boolean failOnViolation = true;

    /**
     * Whether a network that does not fit a target, or its budget, fails the build. If not, it is a row of the results, and its
     * thresholds are not checked.
     *
     * @since 0.4.0
     */
    @Parameter(property = "snn.failOnMisfit", defaultValue = "true")
    private boolean failOnMisfit = true;

    /** The baseline's file. By default <code>snn-baseline.json</code> beside the POM. */
    @Parameter(property = "snn.baseline")
    private @Nullable File baseline;

    /**
     * A second baseline file to show changes against, such as that of the base branch. It gates nothing.
     *
     * @since 0.4.0
     */
    @Parameter(property = "snn.reference")
    private @Nullable File reference;

    MappingRequest request() {
        return new MappingRequest(
                project(),
                targetChoice(),
                pipelineSettings(),
                Elements.of(thresholds),
                failOnViolation,
                failOnMisfit,
                baseline == null ? Path.of("snn-baseline.json") : baseline.toPath(),
                pathOf(reference),
                pluginVersion());
    }
}

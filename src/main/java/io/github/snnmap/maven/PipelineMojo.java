package io.github.snnmap.maven;

import io.github.snnmap.goal.request.PipelineSettings;
import io.github.snnmap.place.ForceRefiner;
import org.apache.maven.plugins.annotations.Parameter;
import org.codehaus.plexus.configuration.PlexusConfiguration;
import org.jspecify.annotations.Nullable;

/** The parameters of the pipeline. */
abstract class PipelineMojo extends TargetMojo {
    /** How hard the default pipeline works: <code>fast</code>, <code>balanced</code> or <code>best</code>. */
    @Parameter(property = "snn.effort", defaultValue = "balanced")
    private String effort = "balanced";

    /**
     * The metric to minimise. On a target that states its cores' <code>work</code>, <code>energyDelayProduct</code>,
     * <code>stepTime</code> or <code>stepEnergy</code>, which are the chip's own time and energy. On any, <code>coresUsed</code> or a
     * metric of the traffic between cores, such as <code>energy</code>. By default that of the target file, or else
     * <code>energyLatencyProduct</code>.
     */
    @Parameter(property = "snn.objective")
    private @Nullable String objective;

    /**
     * Bounds within which the objective is minimised, such as <code>coresUsed=60,stepTime=8000</code>: any of <code>coresUsed</code>,
     * <code>chipsUsed</code>, <code>stepTime</code> and <code>worstStepTime</code>, with times in ns or with a unit. It takes the place
     * of the target file's budget; <code>none</code> drops that.
     *
     * @since 0.4.0
     */
    @Parameter(property = "snn.budget")
    private @Nullable String budget;

    /**
     * A published partitioner: <code>sequential</code>, <code>ordered</code>, <code>overlap</code>, <code>hierarchical</code> or
     * <code>edgemap</code>. Once any stage is named, the default pipeline does not run, and <code>overlap</code>,
     * <code>spectral</code> and <code>force</code> fill in. Several names with commas, or <code>all</code>, make an ensemble.
     */
    @Parameter(property = "snn.partitioner")
    private @Nullable String partitioner;

    /** A published placer, or several: <code>hilbert</code>, <code>spectral</code> or <code>minimum-distance</code>. */
    @Parameter(property = "snn.placer")
    private @Nullable String placer;

    /** A published refiner, or both: <code>force</code> or <code>none</code>. */
    @Parameter(property = "snn.refiner")
    private @Nullable String refiner;

    /**
     * An ensemble: <code>&lt;candidate&gt;</code> elements with a <code>partitioner</code>, <code>placer</code> and
     * <code>refiner</code> each. They run in parallel, and the best by <code>objective</code> is kept. A stage that is named
     * directly takes their place.
     */
    @Parameter
    private @Nullable PlexusConfiguration candidates;

    /** The most iterations of the refiner <code>force</code>. */
    @Parameter(property = "snn.forceIterations", defaultValue = "10000")
    private int forceIterations = ForceRefiner.DEFAULT_ITERATIONS;

    /**
     * Stops improving each mapping, and its choice of chips and blocks, after this time, such as <code>30s</code> or <code>5m</code>, and keeps the best so far. A
     * run that is cut short says so, and is not repeatable.
     */
    @Parameter(property = "snn.timeLimit")
    private @Nullable String timeLimit;

    /** The seed of all random choices. The same input and seed give the same bytes. */
    @Parameter(property = "snn.seed", defaultValue = "1")
    private long seed = 1;

    /** The most threads to use; 0 means one for each processor. It never changes a result. */
    @Parameter(property = "snn.threads", defaultValue = "0")
    private int threads;

    PipelineSettings pipelineSettings() {
        return new PipelineSettings(
                effort,
                objective,
                budget,
                partitioner,
                placer,
                refiner,
                Elements.of(candidates),
                forceIterations,
                timeLimit,
                seed,
                threads);
    }
}

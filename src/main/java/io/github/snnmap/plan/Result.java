package io.github.snnmap.plan;

import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.metrics.StageFigures;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A mapping, and how it came about.
 *
 * @param method the pipeline, in words
 * @param stages the published stages that made it, if any did
 * @param paperBaseline the figures of {@link Stages#PAPER_BASELINE}, where they were cheap to get
 * @param cutShort whether the time limit left work undone
 * @param start null where the run had no mapping to start from
 */
public record Result(
        Metrics metrics,
        String method,
        @Nullable Stages stages,
        List<StageFigures> steps,
        @Nullable StageFigures paperBaseline,
        boolean cutShort,
        @Nullable StartFacts start) {
    /** Of a run that was neither cut short nor given a start. */
    public Result(
            Metrics metrics,
            String method,
            @Nullable Stages stages,
            List<StageFigures> steps,
            @Nullable StageFigures paperBaseline) {
        this(metrics, method, stages, steps, paperBaseline, false, null);
    }

    public Result withStart(StartFacts facts) {
        return new Result(metrics, method, stages, steps, paperBaseline, cutShort, facts);
    }

    public Result finished(Metrics measured, boolean struck) {
        return new Result(measured, method, stages, steps, paperBaseline, struck, start);
    }

    public Mapping mapping() {
        return metrics.mapping();
    }
}

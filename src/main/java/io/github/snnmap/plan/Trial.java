package io.github.snnmap.plan;

import io.github.snnmap.run.Timings;
import org.jspecify.annotations.Nullable;

/** One candidate pipeline's result, or the reason why it has none. The default pipeline has no stages. */
public record Trial(
        @Nullable Stages stages,
        @Nullable Result result,
        @Nullable String refusal,
        Timings timings) {}

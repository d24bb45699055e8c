package io.github.snnmap.goal.mapper;

import io.github.snnmap.hardware.Target;
import io.github.snnmap.pipeline.Pipeline;
import io.github.snnmap.plan.Result;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** How a goal comes by a mapping. */
public interface Method {
    /** What decides the result beside the network, the target and the plan; empty if it must never be used again. */
    Optional<String> configuration(String network, Target target);

    /** The files, other than the network's, that it depends on. */
    List<Path> inputs(String network, Target target);

    /** Gives the pipeline a definite grid of chips. */
    void settleGrid(Pipeline pipeline);

    Result apply(Pipeline pipeline);
}

package io.github.snnmap.goal.mapper;

import io.github.snnmap.hardware.Target;
import io.github.snnmap.network.Network;
import io.github.snnmap.pipeline.Pipeline;
import io.github.snnmap.plan.Plan;
import io.github.snnmap.plan.Result;
import io.github.snnmap.run.Run;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** How a goal comes by a mapping. */
public interface Method {
    /** What decides the result beside the network, the target and the plan; empty if it must never be used again. */
    Optional<String> configuration(String network, Target target);

    /** The files, other than the network's, that it depends on. */
    List<Path> inputs(String network, Target target);

    /** The target with a definite grid of chips. */
    Target fitted(Network network, Target target, Plan plan, Run run);

    Result apply(Pipeline pipeline, Network network, Target target, Plan plan);
}

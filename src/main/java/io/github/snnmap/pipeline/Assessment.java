package io.github.snnmap.pipeline;

import io.github.snnmap.hardware.Resource;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.PartGraph;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Whether and how a network fits.
 *
 * @param leastCores for some limits, the fewest cores that each allows
 * @param fewest the partition on which the verdict rests, if there is one
 * @param description what the toolchain says of it, where it fits
 */
public record Assessment(
        Target grid,
        Map<Resource, Long> leastCores,
        @Nullable PartGraph fewest,
        List<String> description,
        String verdict) {}

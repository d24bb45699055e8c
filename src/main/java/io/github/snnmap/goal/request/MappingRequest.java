package io.github.snnmap.goal.request;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The parameters of the goals that leave a mapping's files behind, as the user wrote them.
 *
 * @param baseline the baseline's file
 * @param reference that of a second one, to show changes against
 */
public record MappingRequest(
        Project project,
        TargetChoice targets,
        PipelineSettings pipeline,
        Element thresholds,
        boolean failOnViolation,
        boolean failOnMisfit,
        Path baseline,
        @Nullable Path reference,
        String pluginVersion) {}

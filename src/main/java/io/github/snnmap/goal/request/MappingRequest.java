package io.github.snnmap.goal.request;

import java.nio.file.Path;

/**
 * The parameters of the goals that leave a mapping's files behind, as the user wrote them.
 *
 * @param baseline the baseline's file
 */
public record MappingRequest(
        Project project,
        TargetChoice targets,
        PipelineSettings pipeline,
        Element thresholds,
        boolean failOnViolation,
        Path baseline,
        String pluginVersion) {}

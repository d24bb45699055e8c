package io.github.snnmap.results;

import io.github.snnmap.mapping.ChipTable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a toolchain says of a mapping.
 *
 * @param noteOnPlacement stands in the place of the mesh's picture, unless it is null
 */
public record ChipFacts(
        List<String> description,
        List<ChipTable> tables,
        @Nullable String noteOnPlacement) {}

package io.github.snnmap.optimize.start;

import io.github.snnmap.mapping.PartGraph;

/** A partition that keeps every limit, under the name that the report gives it. */
public record Start(String name, PartGraph graph) {}

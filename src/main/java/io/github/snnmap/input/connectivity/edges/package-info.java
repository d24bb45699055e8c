/** Networks that are given synapse by synapse. */
@NullMarked
package io.github.snnmap.input.connectivity.edges;

import org.jspecify.annotations.NullMarked;

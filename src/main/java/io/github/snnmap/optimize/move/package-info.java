/** Moves neurons, and groups of them, between placed cores. */
@NullMarked
package io.github.snnmap.optimize.move;

import org.jspecify.annotations.NullMarked;

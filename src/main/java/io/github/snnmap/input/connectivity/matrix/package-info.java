/** Connectivity matrices, dense and sparse. */
@NullMarked
package io.github.snnmap.input.connectivity.matrix;

import org.jspecify.annotations.NullMarked;

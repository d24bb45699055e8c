/** Connectivity matrices, dense and sparse. */
@NullMarked
package io.github.snnmap.input.matrix;

import org.jspecify.annotations.NullMarked;

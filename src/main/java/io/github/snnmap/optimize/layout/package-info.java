/** Gives each part of a fixed partition its core. */
@NullMarked
package io.github.snnmap.optimize.layout;

import org.jspecify.annotations.NullMarked;

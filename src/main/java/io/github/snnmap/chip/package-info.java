/** Picks the toolchain of a target. Each chip has its rules in a package of its own below this one. */
@NullMarked
package io.github.snnmap.chip;

import org.jspecify.annotations.NullMarked;

/** What a toolchain supplies, and the two that belong to no chip. */
@NullMarked
package io.github.snnmap.toolchain;

import org.jspecify.annotations.NullMarked;

/** SynSense's Speck, as sinabs loads it. */
@NullMarked
package io.github.snnmap.chip.speck;

import org.jspecify.annotations.NullMarked;

/** Loihi as nengo-loihi loads it: blocks, shared weights, and memory in words. */
@NullMarked
package io.github.snnmap.chip.nengo;

import org.jspecify.annotations.NullMarked;

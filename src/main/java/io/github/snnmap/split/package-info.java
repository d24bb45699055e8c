/** Gives neurons with more inputs than a core takes a tree of relays. */
@NullMarked
package io.github.snnmap.split;

import org.jspecify.annotations.NullMarked;

/** Translates Lava-DL networks into the graph of layers. */
@NullMarked
package io.github.snnmap.input.model.lava;

import org.jspecify.annotations.NullMarked;

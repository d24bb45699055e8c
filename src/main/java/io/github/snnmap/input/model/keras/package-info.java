/** Translates Keras models, .h5 and .keras, into the graph of layers. */
@NullMarked
package io.github.snnmap.input.model.keras;

import org.jspecify.annotations.NullMarked;

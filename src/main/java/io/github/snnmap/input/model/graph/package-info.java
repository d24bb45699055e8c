/** The operations of a trained model, and the rules for where its neurons stand. */
@NullMarked
package io.github.snnmap.input.model.graph;

import org.jspecify.annotations.NullMarked;

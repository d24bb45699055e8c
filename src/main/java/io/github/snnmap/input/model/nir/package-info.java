/** The Neuromorphic Intermediate Representation. */
@NullMarked
package io.github.snnmap.input.model.nir;

import org.jspecify.annotations.NullMarked;

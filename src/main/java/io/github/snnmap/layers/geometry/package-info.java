/** Shapes, and the ways in which a layer can join its inputs to its outputs along one axis. */
@NullMarked
package io.github.snnmap.layers.geometry;

import org.jspecify.annotations.NullMarked;

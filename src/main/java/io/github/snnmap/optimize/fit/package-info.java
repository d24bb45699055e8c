/** The search for the fewest cores, neuron by neuron. It alone decides that no mapping was found. */
@NullMarked
package io.github.snnmap.optimize.fit;

import org.jspecify.annotations.NullMarked;

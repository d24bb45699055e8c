/** The searches behind the default pipeline: neuron by neuron, and in blocks. */
@NullMarked
package io.github.snnmap.search;

import org.jspecify.annotations.NullMarked;

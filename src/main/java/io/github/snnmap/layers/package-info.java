/** The graph of layers that models and descriptors translate into, and the paths of spikes through it. */
@NullMarked
package io.github.snnmap.layers;

import org.jspecify.annotations.NullMarked;

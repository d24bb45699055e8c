/** What a toolchain supplies, and the two that belong to no chip, with their searches: neuron by neuron, and in blocks. */
@NullMarked
package io.github.snnmap.search;

import org.jspecify.annotations.NullMarked;

/** SpiNNaker 1, as sPyNNaker loads it: runs of neurons that keep the tick. */
@NullMarked
package io.github.snnmap.chip.spinnaker;

import org.jspecify.annotations.NullMarked;

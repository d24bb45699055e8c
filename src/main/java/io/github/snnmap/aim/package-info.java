/** The names of the metrics, and the bounds on them that a search must keep. */
@NullMarked
package io.github.snnmap.aim;

import org.jspecify.annotations.NullMarked;

/** The partitions from which the search starts. */
@NullMarked
package io.github.snnmap.optimize.start;

import org.jspecify.annotations.NullMarked;

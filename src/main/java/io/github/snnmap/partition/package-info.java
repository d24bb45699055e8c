/** The paper's partitioners, one class ending in Partitioner for each, and their helpers. Our own starting partitions are in {@code optimize.start}. */
@NullMarked
package io.github.snnmap.partition;

import org.jspecify.annotations.NullMarked;

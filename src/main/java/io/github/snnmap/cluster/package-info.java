/** Neurons in groups, and the loads of parts: what the published partitioners and our search both build on. */
@NullMarked
package io.github.snnmap.cluster;

import org.jspecify.annotations.NullMarked;

/** Recordings as arrays of activity: .npy and NIRData. */
@NullMarked
package io.github.snnmap.input.recording.arrays;

import org.jspecify.annotations.NullMarked;

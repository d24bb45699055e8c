/** Recordings as lists of spikes or of rates: tables and SONATA. */
@NullMarked
package io.github.snnmap.input.recording.spikes;

import org.jspecify.annotations.NullMarked;

/** What a descriptor says of a recording. */
@NullMarked
package io.github.snnmap.input.recording.entry;

import org.jspecify.annotations.NullMarked;

/** Enters a descriptor's recordings into a sheet, each with the reader that it needs. */
@NullMarked
package io.github.snnmap.input.recording;

import org.jspecify.annotations.NullMarked;

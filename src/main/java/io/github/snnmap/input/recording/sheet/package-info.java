/** The rates and steps that have been gathered for a network's populations. */
@NullMarked
package io.github.snnmap.input.recording.sheet;

import org.jspecify.annotations.NullMarked;

/** The mojos, which turn Maven's parameters into a goal's request. No other package knows of Maven. */
@NullMarked
package io.github.snnmap.maven;

import org.jspecify.annotations.NullMarked;

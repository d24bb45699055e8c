/** What a build stores of each mapping, where, and whether that is still current. */
@NullMarked
package io.github.snnmap.results;

import org.jspecify.annotations.NullMarked;

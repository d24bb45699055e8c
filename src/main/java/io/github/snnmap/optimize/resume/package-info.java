/** Carries an earlier mapping over to a network or target that has changed, moving few neurons. */
@NullMarked
package io.github.snnmap.optimize.resume;

import org.jspecify.annotations.NullMarked;

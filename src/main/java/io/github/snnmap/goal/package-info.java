/** What each goal does, from a request of plain values. It knows nothing of Maven. */
@NullMarked
package io.github.snnmap.goal;

import org.jspecify.annotations.NullMarked;

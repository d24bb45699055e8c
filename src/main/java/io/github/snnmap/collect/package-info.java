/** Lists, sets and heaps in flat primitive arrays. */
@NullMarked
package io.github.snnmap.collect;

import org.jspecify.annotations.NullMarked;

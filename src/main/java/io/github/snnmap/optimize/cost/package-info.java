/** What the search minimises, the prices by which it follows that, and the rule that accepts a move. */
@NullMarked
package io.github.snnmap.optimize.cost;

import org.jspecify.annotations.NullMarked;

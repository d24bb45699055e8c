/** Chooses one block shape for each population, for targets whose cores hold one block each. */
@NullMarked
package io.github.snnmap.optimize.block;

import org.jspecify.annotations.NullMarked;

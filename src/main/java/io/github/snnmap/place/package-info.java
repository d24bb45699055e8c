/** The paper's placers and its refiner, and their helpers. Our own placement is in {@code optimize.layout}. */
@NullMarked
package io.github.snnmap.place;

import org.jspecify.annotations.NullMarked;

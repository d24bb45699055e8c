/** What all phases of the search share: the problem, the work that each may do, and the candidates that they hand on. */
@NullMarked
package io.github.snnmap.optimize.problem;

import org.jspecify.annotations.NullMarked;

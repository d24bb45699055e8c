/** The search for objectives that the busiest core decides: it shares the cores out by load, and anneals against a sample of steps. */
@NullMarked
package io.github.snnmap.optimize.balance;

import org.jspecify.annotations.NullMarked;

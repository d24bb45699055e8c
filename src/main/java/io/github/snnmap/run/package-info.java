/** What an algorithm runs with: threads, a seed, and a listener for its progress. */
@NullMarked
package io.github.snnmap.run;

import org.jspecify.annotations.NullMarked;

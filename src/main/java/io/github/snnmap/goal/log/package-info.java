/** What a goal tells the user while it runs. */
@NullMarked
package io.github.snnmap.goal.log;

import org.jspecify.annotations.NullMarked;

/** Text in rows and columns. */
@NullMarked
package io.github.snnmap.input.table;

import org.jspecify.annotations.NullMarked;

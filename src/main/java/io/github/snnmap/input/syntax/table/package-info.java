/** Text in rows and columns. */
@NullMarked
package io.github.snnmap.input.syntax.table;

import org.jspecify.annotations.NullMarked;

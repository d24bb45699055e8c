/** Arrays of numbers in binary, as NumPy stores them. */
@NullMarked
package io.github.snnmap.input.syntax.array;

import org.jspecify.annotations.NullMarked;

/** Arrays of numbers in binary, as NumPy stores them. */
@NullMarked
package io.github.snnmap.input.array;

import org.jspecify.annotations.NullMarked;
